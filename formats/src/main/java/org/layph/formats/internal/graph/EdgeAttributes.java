package org.layph.formats.internal.graph;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.layph.formats.internal.WeightUse;
import org.layph.formats.internal.fault.InputFault;
import org.layph.formats.internal.output.TextOutput;
import org.layph.formats.internal.table.WeightChoice;
import org.layph.formats.internal.text.Decimals;
import org.layph.formats.internal.text.Fields;
import org.layph.formats.internal.text.Lines;
import org.layph.formats.internal.text.ReadFacts;

/** The attributes of edges that could be the weight. All are held to the end, so that no edge's position decides among them. */
final class EdgeAttributes {
    private static final int MOST_NAMES = 4096;

    /** One attribute's value for each edge so far, with NaN where the edge has none. */
    private final class Column {
        private final DoubleArrayList values = new DoubleArrayList();
        private final Decimals decimals = new Fields(lines).decimals();
        private double byDefault = Double.NaN;
        private boolean hasNumber;

        /** The first bad value. It matters only if this attribute is chosen. */
        private @Nullable InputFault fault;

        /** Returns the weight, or NaN after noting a fault. An earlier value for the same edge must agree. */
        double parse(String name, String text, double earlier) {
            hasNumber |= Decimals.isNumber(text);
            try {
                double value = Fields.accepted(lines, decimals.parse(text, "the " + name));
                if (!Double.isNaN(earlier) && earlier != value) {
                    throw lines.error(
                            "the " + name + " has two values, " + TextOutput.format(earlier) + " and " + text);
                }
                return value;
            } catch (InputFault bad) {
                fault = fault == null ? bad : fault;
                return Double.NaN;
            }
        }

        double own(int edge) {
            return edge < values.size() ? values.getDouble(edge) : Double.NaN;
        }
    }

    private final Lines lines;
    private final Map<String, Optional<Column>> columns = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    EdgeAttributes(Lines lines) {
        this.lines = lines;
    }

    /** Notes that some edge has this attribute, and returns whether its values are needed. */
    boolean wants(String name) {
        return column(name).isPresent();
    }

    private Optional<Column> column(String name) {
        if (columns.size() > MOST_NAMES) {
            throw lines.error("the edges have more than " + MOST_NAMES + " different attributes");
        }
        return columns.computeIfAbsent(
                name,
                absent -> WeightChoice.isCandidate(lines.settings(), name)
                        ? Optional.of(new Column())
                        : Optional.empty());
    }

    void put(int edge, String name, String text) {
        column(name).filter(column -> !isMissing(text)).ifPresent(column -> {
            while (column.values.size() <= edge) {
                column.values.add(Double.NaN);
            }
            column.values.set(edge, column.parse(name, text, column.own(edge)));
        });
    }

    void setDefault(String name, String text) {
        column(name)
                .filter(column -> !isMissing(text))
                .ifPresent(column -> column.byDefault = column.parse(name, text, column.byDefault));
    }

    private boolean isMissing(String text) {
        return text.isEmpty()
                || Objects.requireNonNullElse(lines.settings().rules().missing(), Set.of())
                        .contains(text);
    }

    /** Chooses the attribute, and returns each edge's weight. */
    IntToDoubleFunction weights(int edges) {
        Map<String, Column> candidates = new TreeMap<>();
        columns.forEach((name, column) -> column.filter(some ->
                        some.hasNumber || (some.fault != null && WeightChoice.isCertain(lines.settings(), name)))
                .ifPresent(some -> candidates.put(name, some)));
        Optional<String> choice = WeightChoice.among(lines, candidates.keySet());
        if (!lines.settings().unweighted()) {
            columns.keySet().stream()
                    .filter(name -> !choice.equals(Optional.of(name)))
                    .forEach(lines.facts()::passOver);
        }
        String wanted = lines.settings().columns().weight();
        if (choice.isEmpty() && wanted != null && edges > 0 && !lines.settings().unweighted()) {
            throw lines.error(
                    0,
                    "--weight-column " + Lines.quote(wanted) + " names no attribute of any edge"
                            + (columns.isEmpty() ? "" : "; they have " + ReadFacts.list(columns.keySet())));
        }
        if (choice.isEmpty()) {
            return edge -> 1;
        }
        Column chosen = requireNonNull(candidates.remove(choice.get()));
        if (chosen.fault != null) {
            throw chosen.fault;
        }
        lines.facts().use(ReadFacts.Role.WEIGHT, choice.get());
        if (Double.isNaN(chosen.byDefault)) {
            checkGaps(choice.get(), chosen, candidates, edges);
        }
        double otherwise = Double.isNaN(chosen.byDefault) ? 1 : chosen.byDefault;
        return edge -> Double.isNaN(chosen.own(edge)) ? otherwise : chosen.own(edge);
    }

    /** An attribute that stands only where the chosen one does not may be the same weight under another name. */
    private void checkGaps(String name, Column chosen, Map<String, Column> others, int edges) {
        long gaps = IntStream.range(0, edges)
                .filter(edge -> Double.isNaN(chosen.own(edge)))
                .count();
        if (gaps == 0) {
            return;
        }
        others.forEach((otherName, other) -> {
            boolean apart = !other.values.isEmpty()
                    && IntStream.range(0, edges)
                            .allMatch(edge -> Double.isNaN(chosen.own(edge)) || Double.isNaN(other.own(edge)));
            if (apart && lines.settings().rules().weightUse() != WeightUse.NONE) {
                throw lines.error(
                        0,
                        "some edges have " + Lines.quote(name) + " and others " + Lines.quote(otherName)
                                + "; name the weight with --weight-column");
            }
        });
        lines.notice(
                "missing",
                0,
                gaps + " of " + edges + " edges have no " + Lines.quote(name) + ", and every missing weight is 1");
    }
}
