package org.layph.formats.internal.table;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.layph.formats.internal.ReadSettings;
import org.layph.formats.internal.fault.InputFault;
import org.layph.formats.internal.text.Lines;
import org.layph.formats.internal.text.Times;

/** Decides which column is the source, target, weight and time. Columns count from 0, and -1 is none. */
final class ColumnChoice {
    static final int NONE = -1;

    private static final int ROWS_TO_SEE_ORDER = 20;

    private final Lines lines;
    private final TableSample sample;
    private final ColumnNames header;
    private int source;
    private int target;
    private int weight;
    private int time;

    ColumnChoice(Lines lines, TableSample sample, Preamble preamble, boolean needsTime) {
        this.lines = lines;
        this.sample = sample;
        this.header = sample.header();
        ReadSettings.Columns wanted = lines.settings().columns();
        source = resolve(wanted.source(), "--source-column");
        target = resolve(wanted.target(), "--target-column");
        weight = resolve(wanted.weight(), "--weight-column");
        time = resolve(wanted.time(), "--time-column");
        chooseEnds();
        if (time == NONE) {
            time = preamble.isKonect() && sample.width() > 3 && isFree(3) ? 3 : findTime(needsTime);
        }
        if (lines.settings().unweighted()) {
            weight = NONE;
        } else if (weight == NONE) {
            weight = sample.hasHeader() ? namedWeight(needsTime) : unnamedWeight(preamble.isKonect());
        }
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
        source = source == NONE && isFree(header.source()) ? header.source() : source;
        target = target == NONE && isFree(header.target()) ? header.target() : target;
        if (sample.hasHeader() && (source == NONE || target == NONE)) {
            int first = source == NONE ? firstFree(0) : source;
            int second = target != NONE ? target : firstFree(source == NONE ? first + 1 : 0);
            boolean otherwiseNamed = IntStream.of(
                            header.weight(), header.time(), header.names().indexOf(""))
                    .anyMatch(column -> column == first || column == second);
            boolean halfNamed = (source == NONE) != (target == NONE) && sample.width() > 2;
            if (otherwiseNamed || halfNamed || header.names().get(0).equalsIgnoreCase("id")) {
                throw error("cannot tell the source and target among the columns " + describe(header.names())
                        + "; name them with --source-column and --target-column");
            }
            if (sample.width() > 2) {
                notice(
                        "ends",
                        "columns " + (first + 1) + " and " + (second + 1)
                                + " were taken for source and target; --source-column and --target-column pick others");
            }
        }
        source = source == NONE ? firstFree(0) : source;
        target = target == NONE ? firstFree(0) : target;
        if (source == target) {
            throw error("--source-column and --target-column name the same column");
        }
    }

    private int findTime(boolean needed) {
        if (isFree(header.time())) {
            return header.time();
        }
        for (int column = 0; column < sample.width(); column++) {
            List<String> cells = sample.column(column);
            long times = cells.stream().filter(Times::looksLikeTime).count();
            if (isFree(column) && column != header.weight() && 10 * times >= 9L * cells.size() && times > 0) {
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
        if (isFree(header.weight())) {
            return header.weight();
        }
        int[] numeric = IntStream.range(0, sample.width())
                .filter(column -> isFree(column)
                        && sample.isNumeric(column)
                        && column < header.names().size())
                .filter(column -> !header.names().get(column).matches("(?i)|~?id|.*[ _:]id|key|index"))
                .toArray();
        if (numeric.length == 0) {
            if (!needsTime
                    && time != NONE
                    && sample.isNumeric(time)
                    && lines.settings().columns().time() == null) {
                notice(
                        "time",
                        "column " + (time + 1) + " is a time, so every weight is 1; --weight-column " + (time + 1)
                                + " makes it the weight");
            }
            return NONE;
        }
        String name = Lines.quote(header.names().get(numeric[0]));
        if (sample.width() == 3) {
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
            column = firstFree(column + 1);
        }
        List<String> cells = sample.column(column);
        if (cells.isEmpty()) {
            return time == NONE ? column : NONE;
        }
        if (!konect
                && IntStream.range(column + 1, sample.width()).anyMatch(this::isFree)
                && !cells.get(0).startsWith("{")) {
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
        return column >= 0 && column != source && column != target && column != weight && column != time;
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
        return new InputFault(lines.input().name(), sample.firstLine(), reason);
    }
}
