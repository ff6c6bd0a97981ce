package org.layph.formats.internal;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.layph.formats.internal.records.JsonInput;
import org.layph.formats.internal.table.ColumnNames;
import org.layph.formats.internal.table.DirectionColumns;
import org.layph.formats.internal.table.WeightChoice;
import org.layph.formats.internal.text.Decimals;
import org.layph.formats.internal.text.Fields;
import org.layph.formats.internal.text.Lines;
import org.layph.formats.internal.text.ReadFacts;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import tools.jackson.core.JsonToken;

/** Parses updates from JSON objects, one a line or in an array, such as {@code {"op": "add", "source": 1, "target": 2}}. */
final class JsonUpdates implements UpdateParser {
    private static final int MOST_LAYOUTS = 1000;

    /** Which key holds what, for records with one set of keys. A key is empty where there is none. */
    private record Layout(String operation, String source, String target, String weight) {}

    private final Lines lines;
    private final JsonInput json;
    private final Decimals decimals;
    private final Map<Set<String>, Layout> layouts = new HashMap<>();
    private Map<String, JsonInput.Cell> cells = Map.of();

    JsonUpdates(Lines lines) {
        this.lines = lines;
        json = new JsonInput(lines);
        decimals = new Fields(lines).decimals();
    }

    @Override
    public boolean advance() {
        JsonToken token = json.next();
        while (token == JsonToken.START_ARRAY || token == JsonToken.END_ARRAY) {
            token = json.next();
        }
        cells = token == null ? Map.of() : json.record();
        return token != null;
    }

    @Override
    public Step parse(UpdateBatch.Builder batch) {
        if (layouts.size() > MOST_LAYOUTS) {
            layouts.clear();
        }
        Layout layout = layouts.computeIfAbsent(Set.copyOf(cells.keySet()), this::layoutOf);
        String word = requireNonNull(cells.get(layout.operation())).text();
        Operation operation = word.equalsIgnoreCase("features") ? Operation.FEATURES : Operation.of(word);
        if (operation == Operation.UNKNOWN) {
            throw UpdateParser.unknown(lines, word);
        }
        if (operation == Operation.COMMIT) {
            return Step.COMMIT;
        }
        VertexId source = json.id(cells.get(layout.source()), "the source or vertex");
        JsonInput.Cell weight = cells.get(layout.weight());
        boolean weighted = weight != null
                && weight.kind() != JsonInput.Kind.NULL
                && !lines.settings().unweighted();
        if (operation == Operation.FEATURES) {
            batch.setFeatures(source, features());
        } else if (layout.target().isEmpty() && weight == null && operation != Operation.SET) {
            if (operation == Operation.ADD) {
                batch.addVertex(source);
            } else {
                batch.removeVertex(source);
            }
        } else {
            VertexId target = json.id(cells.get(layout.target()), "the target");
            double value = weighted
                    ? decimals.parse(requireNonNull(weight).isPresent() ? weight.text() : Fields.NESTED, "the weight")
                    : 1;
            edge(batch, operation, source, target, weighted ? OptionalDouble.of(value) : OptionalDouble.empty());
        }
        return Step.UPDATE;
    }

    private void edge(
            UpdateBatch.Builder batch, Operation operation, VertexId source, VertexId target, OptionalDouble weight) {
        if (operation == Operation.DELETE) {
            weight.ifPresentOrElse(
                    value -> batch.removeEdge(source, target, value), () -> batch.removeEdge(source, target));
        } else if (operation == Operation.ADD) {
            batch.addEdge(source, target, Fields.accepted(lines, weight.orElse(1)));
        } else if (weight.isPresent() || lines.settings().unweighted()) {
            batch.setEdge(source, target, Fields.accepted(lines, weight.orElse(1)));
        } else {
            throw lines.error("a weight change needs a source, a target and a weight");
        }
    }

    private double[] features() {
        JsonInput.Cell features = cells.get("features");
        if (features == null
                || features.kind() != JsonInput.Kind.NUMBERS
                || features.text().isEmpty()) {
            throw lines.error("f needs a vertex, and an array of numbers called features");
        }
        return Arrays.stream(features.text().split(",", -1))
                .mapToDouble(text -> decimals.parse(text, "a feature"))
                .toArray();
    }

    /** An id names a vertex only in a record without ends, since an edge may have an id of its own. */
    private Layout layoutOf(Set<String> keys) {
        List<String> sorted = keys.stream().sorted().toList();
        ColumnNames names = new ColumnNames(sorted);
        DirectionColumns.checkUnused(lines, names);
        int operation = sorted.contains("op") ? sorted.indexOf("op") : names.operation();
        if (operation < 0) {
            throw lines.error("the update has no operation; give it an op of add, delete, update or commit");
        }
        int source = names.source() < 0 && names.target() < 0 ? names.vertex() : names.source();
        Optional<String> weight = WeightChoice.among(lines, keys)
                .or(() -> keys.stream().filter("weight"::equals).findFirst());
        Layout layout = new Layout(
                sorted.get(operation),
                source < 0 ? "" : sorted.get(source),
                names.target() < 0 ? "" : sorted.get(names.target()),
                weight.orElse(""));
        List<String> used = List.of(layout.operation(), layout.source(), layout.target(), layout.weight(), "features");
        List<String> unused = sorted.stream().filter(key -> !used.contains(key)).toList();
        if (!unused.isEmpty() && source >= 0 && layout.target().isEmpty()) {
            throw lines.error("the update has no target, and unknown keys: " + ReadFacts.list(unused));
        }
        if (!unused.isEmpty()) {
            lines.notice("unused", lines.number(), "passing over " + ReadFacts.list(unused));
        }
        return layout;
    }
}
