package org.layph.formats.internal.table;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.layph.formats.internal.ReadSettings;
import org.layph.formats.internal.WeightUse;
import org.layph.formats.internal.fault.InputFault;
import org.layph.formats.internal.text.Decimals;
import org.layph.formats.internal.text.Lines;
import org.layph.formats.internal.text.ReadFacts;
import org.layph.formats.internal.text.Times;

/** Decides which column is the source, target, weight and time. Columns count from 0, and -1 is none. */
final class ColumnChoice {
    static final int NONE = -1;

    private static final int ROWS_TO_SEE_ORDER = 20;
    private static final int MOST_COMPARED = 8;

    private final Lines lines;
    private final TableSample sample;
    private final ColumnNames header;
    private final Set<Integer> reserved = new HashSet<>();
    private int source;
    private int target;
    private int weight;
    private int time;

    ColumnChoice(Lines lines, TableSample sample, Preamble preamble, DirectionColumns directions, boolean needsTime) {
        this.lines = lines;
        this.sample = sample;
        this.header = sample.header();
        ReadSettings.Columns wanted = lines.settings().columns();
        boolean dictionaries = !sample.dictionaries().isEmpty();
        source = resolve(wanted.source(), "--source-column");
        target = resolve(wanted.target(), "--target-column");
        weight = dictionaries ? 2 : resolve(wanted.weight(), "--weight-column");
        time = resolve(wanted.time(), "--time-column");
        reserved.addAll(List.of(directions.flag(), directions.reverseCost()));
        chooseEnds();
        if (time == NONE) {
            time = preamble.isKonect() && sample.width() > 3 && isFree(3) ? 3 : findTime(needsTime);
        }
        reserved.add(directions.cost());
        if (lines.settings().unweighted()) {
            weight = NONE;
        } else if (weight == NONE && directions.cost() != NONE) {
            weight = directions.cost();
        } else if (weight == NONE) {
            weight = sample.hasHeader() ? namedWeight(needsTime) : unnamedWeight(preamble.isKonect());
        }
        describe(dictionaries);
    }

    private void describe(boolean dictionaries) {
        ReadFacts facts = lines.facts();
        facts.use(ReadFacts.Role.SOURCE, header.label(source));
        facts.use(ReadFacts.Role.TARGET, header.label(target));
        if (weight != NONE && weight < sample.width() && !dictionaries) {
            facts.use(ReadFacts.Role.WEIGHT, header.label(weight));
        }
        if (time != NONE) {
            facts.use(ReadFacts.Role.TIME, header.label(time));
        }
        // A user who asks for no weights knows that the column after the ends is not read.
        int expected = lines.settings().unweighted() && sample.width() == 3 ? firstFree(0) : NONE;
        IntStream.range(0, sample.width())
                .filter(column -> isFree(column) && column != expected)
                .mapToObj(header::label)
                .forEach(facts::passOver);
    }

    int source() {
        return source;
    }

    int target() {
        return target;
    }

    int weight() {
        return weight;
    }

    int time() {
        return time;
    }

    private int resolve(@Nullable String wanted, String flag) {
        if (wanted == null) {
            return NONE;
        }
        int column = header.named(wanted);
        if (column < 0 && wanted.matches("[1-9]\\d{0,3}")) {
            column = Integer.parseInt(wanted) - 1;
        }
        if (column < 0 || (column >= sample.width() && sample.width() > 0)) {
            String known = sample.hasHeader()
                    ? "the columns are " + describe(header.names())
                    : "there are " + sample.width() + " columns, numbered from 1, and no header";
            throw error(flag + " " + Lines.quote(wanted) + " names no column; " + known);
        }
        return column;
    }

    private void chooseEnds() {
        if (source == NONE && target == NONE && header.ends().size() > 1) {
            throw unclearEnds();
        }
        source = source == NONE && isFree(header.source()) ? header.source() : source;
        target = target == NONE && isFree(header.target()) ? header.target() : target;
        if (sample.hasHeader() && (source == NONE || target == NONE)) {
            chooseUnnamedEnds();
        } else if (source == NONE && target == NONE && time == NONE && sample.width() > 2) {
            judgeFirstColumn();
        }
        source = source == NONE ? firstFree(0) : source;
        target = target == NONE ? firstFree(0) : target;
        if (source == target) {
            throw error("--source-column and --target-column name the same column");
        }
    }

    /** Takes the first columns that the header does not call something else. */
    private void chooseUnnamedEnds() {
        List<EndColumns.Pair> numbered = EndColumns.numbered(header.keys());
        int[] free = IntStream.range(0, Math.max(2, sample.width()))
                .filter(column -> isFree(column) && !isNamedOtherwise(column))
                .toArray();
        if (source == NONE
                && target == NONE
                && !numbered.isEmpty()
                && (numbered.size() == 1 || numbered.get(0).source() == 0)) {
            free = new int[] {numbered.get(0).source(), numbered.get(0).target()};
        } else if (source == NONE && target == NONE) {
            boolean leads = free.length >= 2 && free[1] == 1;
            if (free.length < 2
                    || header.names().get(0).equalsIgnoreCase("id")
                    || (!leads && sample.isNumeric(free[0]) != sample.isNumeric(free[1]))
                    || othersShareNames(free)) {
                throw unclearEnds();
            }
        } else if (free.length != 1) {
            throw unclearEnds();
        }
        target = target == NONE ? free[source == NONE ? 1 : 0] : target;
        source = source == NONE ? free[0] : source;
        if (sample.width() > 2) {
            notice(
                    "ends",
                    "columns " + (source + 1) + " and " + (target + 1)
                            + " were taken for source and target; --source-column and --target-column pick others");
        }
    }

    private boolean isNamedOtherwise(int column) {
        return column < header.names().size()
                && (header.isRowIndex(column)
                        || column == header.time()
                        || sample.holdsDates(column)
                        || (WeightChoice.isWeightLike(header.names().get(column)) && sample.isNumeric(column)));
    }

    /** Whether the first two columns have no name in common while another two do, as in subject, relation and object. */
    private boolean othersShareNames(int[] columns) {
        int[] first = Arrays.copyOf(columns, Math.min(columns.length, MOST_COMPARED));
        return !shareNames(first[0], first[1])
                && Arrays.stream(first)
                        .anyMatch(one -> Arrays.stream(first)
                                .anyMatch(other -> one < other && one <= first[1] && shareNames(one, other)));
    }

    private boolean shareNames(int one, int other) {
        return !sample.isNumeric(one) && !Collections.disjoint(Set.copyOf(sample.present(one)), sample.present(other));
    }

    /** Without a header, the first column may be a time or a row's number, and not the source. */
    private void judgeFirstColumn() {
        int next = sample.column(1).stream().anyMatch(Times::isClock) ? 2 : 1;
        List<String> first = sample.column(0);
        if (sample.holdsDates(0)
                && !sample.holdsDates(next)
                && sample.width() > next + 1
                && sample.isNumeric(next) == sample.isNumeric(next + 1)) {
            time = 0;
            reserved.add(next - 1);
            lines.facts().noteChoice();
        } else if (!first.isEmpty()
                && first.stream().allMatch(cell -> Times.looksLikeTime(cell) && !Times.isDate(cell))
                && sample.column(1).stream().noneMatch(Times::looksLikeTime)
                && sample.isNumeric(1) == sample.isNumeric(2)
                && sample.column(2).stream().noneMatch(Times::looksLikeTime)) {
            throw error("column 1 may be a time or the source; say --time-column 1, or --source-column 1");
        } else if (mayNumberRows(first)) {
            String doubt =
                    "column 1 may be the source or number the rows; --source-column and --target-column settle it";
            if (sample.width() > 3 && sample.column(3).stream().noneMatch(Times::looksLikeTime)) {
                throw error(doubt);
            }
            if (first.size() >= ROWS_TO_SEE_ORDER) {
                notice("index", doubt);
            }
        }
    }

    /** The sources of a path or a ring count up too, but then so do its targets. */
    private boolean mayNumberRows(List<String> first) {
        List<String> second = sample.column(1);
        return first.size() > 2
                && second.size() > 2
                && sample.column(2).stream().allMatch(cell -> Decimals.isDigits(cell) || !Decimals.isNumber(cell))
                && IntStream.of(0, 1)
                        .anyMatch(base -> ColumnNames.countsFrom(base, first)
                                && !ColumnNames.countsFrom(base + 1, second.subList(0, second.size() - 1)));
    }

    private InputFault unclearEnds() {
        return error("cannot tell the source and target among the columns " + describe(header.names())
                + "; name them with --source-column and --target-column");
    }

    private int findTime(boolean needed) {
        if (isFree(header.time())) {
            return header.time();
        }
        for (int column = 0; column < sample.width(); column++) {
            List<String> cells = sample.column(column);
            long times = cells.stream().filter(Times::looksLikeTime).count();
            if (isFree(column)
                    && !(column < header.names().size()
                            && WeightChoice.isWeightLike(header.names().get(column)))
                    && 10 * times >= 9L * cells.size()
                    && times > 0) {
                if (!needed
                        && !lines.settings().unweighted()
                        && weight == NONE
                        && column == firstFree(0)
                        && !Times.isDate(cells.get(0))) {
                    notice(
                            "time",
                            "column " + (column + 1) + " looks like a time, so it is not the weight; --weight-column "
                                    + (column + 1) + " makes it one, and --time-column " + (column + 1)
                                    + " confirms the guess");
                }
                return column;
            }
        }
        return NONE;
    }

    private int namedWeight(boolean needsTime) {
        List<String> names = header.names();
        List<Integer> candidates = IntStream.range(0, names.size())
                .filter(column -> isFree(column) && WeightChoice.isCandidate(lines.settings(), names.get(column)))
                .filter(column -> WeightChoice.isCertain(lines.settings(), names.get(column))
                        || sample.present(column).isEmpty()
                        || sample.present(column).stream().anyMatch(cell -> cell.matches(".{0,3}\\d.*")))
                .boxed()
                .toList();
        if (!candidates.isEmpty()) {
            return WeightChoice.among(lines, candidates.stream().map(names::get).toList())
                    .map(names::indexOf)
                    .orElse(NONE);
        }
        int[] numeric = IntStream.range(0, sample.width())
                .filter(column -> isFree(column)
                        && sample.isNumeric(column)
                        && column < header.names().size())
                .filter(column ->
                        !header.isRowIndex(column) && !names.get(column).matches("(?i)~?id|.*[ _:]id|key"))
                .toArray();
        if (numeric.length == 0) {
            if (!needsTime
                    && time != NONE
                    && sample.isNumeric(time)
                    && lines.settings().columns().time() == null) {
                if (lines.settings().rules().weightUse() == WeightUse.LENGTH
                        && header.keys().get(time).matches("t|time(s|secs?|seconds)?")
                        && sample.column(time).stream().noneMatch(Times::looksLikeTime)) {
                    throw error("the column " + Lines.quote(names.get(time))
                            + " may be how long an edge takes, or when it arose; say --weight-column or --time-column");
                }
                notice(
                        "time",
                        "column " + (time + 1) + " is a time, so every weight is 1; --weight-column " + (time + 1)
                                + " makes it the weight");
            }
            return NONE;
        }
        String name = Lines.quote(header.names().get(numeric[0]));
        if (IntStream.range(0, sample.width())
                        .filter(column -> !header.isRowIndex(column))
                        .count()
                == 3) {
            notice("weight", "the column " + name + " was taken for the weight; --no-weights ignores it");
            return numeric[0];
        }
        notice(
                "weight",
                "no column is called weight, so every weight is 1; --weight-column picks one, such as " + name);
        return NONE;
    }

    private int unnamedWeight(boolean konect) {
        int column = firstFree(0);
        if (time != NONE && column == time + 1 && sample.column(column).stream().anyMatch(Times::isClock)) {
            reserved.add(column);
            column = firstFree(column + 1);
        }
        List<String> cells = sample.column(column);
        if (cells.isEmpty()) {
            return time == NONE ? column : NONE;
        }
        if (!konect && IntStream.range(column + 1, sample.width()).anyMatch(this::isFree)) {
            notice(
                    "columns",
                    "column " + (column + 1) + " of " + sample.width()
                            + " was taken for the weight; --weight-column picks another, and --no-weights none");
        } else if (!konect && time == NONE && mightBeTime(cells)) {
            notice(
                    "time",
                    "column " + (column + 1) + " was taken for the weight but may be a time; --time-column "
                            + (column + 1) + " or --weight-column " + (column + 1) + " settles it");
        }
        return column;
    }

    /** Years, dates such as 20240131, some epoch times, or a counter that never goes down. */
    private static boolean mightBeTime(List<String> cells) {
        if (cells.stream().allMatch(cell -> cell.matches("(19|20)\\d\\d([01]\\d([0-3]\\d(\\d{4,6})?)?)?"))
                || 2 * cells.stream().filter(Times::looksLikeTime).count() > cells.size()) {
            return true;
        }
        if (cells.size() < ROWS_TO_SEE_ORDER || !cells.stream().allMatch(cell -> cell.matches("\\d{1,19}(\\.\\d+)?"))) {
            return false;
        }
        double[] values = cells.stream().mapToDouble(Double::parseDouble).toArray();
        return values[0] < values[values.length - 1]
                && IntStream.range(1, values.length).allMatch(row -> values[row - 1] <= values[row]);
    }

    private boolean isFree(int column) {
        return column >= 0
                && column != source
                && column != target
                && column != weight
                && column != time
                && !reserved.contains(column);
    }

    private int firstFree(int from) {
        int column = from;
        while (!isFree(column)) {
            column++;
        }
        return column;
    }

    private static String describe(List<String> names) {
        return names.stream().limit(20).map(Lines::quote).collect(Collectors.joining(", "));
    }

    private void notice(String kind, String message) {
        lines.notice(kind, 0, message);
    }

    private InputFault error(String reason) {
        return lines.error(sample.firstLine(), reason);
    }
}
