package org.layph.formats.internal.table;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.layph.formats.internal.fault.InputFault;
import org.layph.formats.internal.output.TextOutput;
import org.layph.formats.internal.text.Dates;
import org.layph.formats.internal.text.Decimals;
import org.layph.formats.internal.text.Fields;
import org.layph.formats.internal.text.Lines;
import org.layph.formats.internal.text.Times;

/**
 * The times of a table, one for each row. The order of day and month, and the unit of numbers, are settled by all rows
 * together, so that the order of the rows does not matter.
 */
public final class TimeColumn {
    private static final int EARLIEST_YEAR = 1800;
    private static final int LATEST_YEAR = 2100;
    private static final Map<String, ChronoUnit> UNIT_IN_NAME = Map.of(
            "s|secs?|seconds?",
            ChronoUnit.SECONDS,
            "ms|millis(econds?)?",
            ChronoUnit.MILLIS,
            "us|micros(econds?)?",
            ChronoUnit.MICROS,
            "ns|nanos(econds?)?",
            ChronoUnit.NANOS,
            "min(ute)?s?",
            ChronoUnit.MINUTES,
            "hours?",
            ChronoUnit.HOURS,
            "days?",
            ChronoUnit.DAYS,
            "weeks?",
            ChronoUnit.WEEKS,
            "years?|yr",
            ChronoUnit.YEARS);

    /** The time of each row, and what the times count. The unit is null if nothing shows it. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Settled(double[] times, @Nullable ChronoUnit unit) {}

    private final Lines lines;
    private final String name;
    private final @Nullable DateTimeFormatter format;

    /** The times so far, until the first date that is not ISO. */
    private final DoubleArrayList plain = new DoubleArrayList();

    /** From that date on, the times so far under each order that has fitted every row. */
    private final Map<Dates.Order, DoubleArrayList> byOrder = new EnumMap<>(Dates.Order.class);

    private boolean dated;
    private int rows;

    TimeColumn(Lines lines, String name) {
        this.lines = lines;
        this.name = name;
        String pattern = lines.settings().rules().timeFormat();
        format = pattern == null ? null : Dates.formatter(pattern);
    }

    /** Whether the text is to be read as a date, and not as a number. */
    boolean isDate(String text) {
        return format != null || Times.isDate(text) || !Decimals.isNumber(text);
    }

    void addNumber(double time) {
        requireKind(false, TextOutput.format(time));
        plain.add(time + 0.0);
        rows++;
    }

    void addDate(String text) {
        double seconds = format != null ? Dates.seconds(text, format) : Dates.unambiguous(text);
        Map<Dates.Order, Double> readings = new EnumMap<>(Dates.Order.class);
        if (Double.isNaN(seconds) && format == null) {
            for (Dates.Order order : byOrder.isEmpty() ? EnumSet.allOf(Dates.Order.class) : byOrder.keySet()) {
                readings.put(order, Dates.seconds(text, order));
            }
            readings.values().removeIf(reading -> reading.isNaN());
        }
        if (Double.isNaN(seconds) && readings.isEmpty()) {
            throw lines.error(
                    text.isEmpty()
                            ? "the time is missing"
                            : "the time " + Lines.quote(text)
                                    + (format != null
                                            ? " does not fit --time-format"
                                            : " is not a valid date"
                                                    + (byOrder.isEmpty() ? "" : " in the order of the rows before")
                                                    + "; --time-format gives a pattern"));
        }
        requireKind(true, text);
        if (!readings.isEmpty()) {
            readings.keySet().forEach(order -> byOrder.computeIfAbsent(order, absent -> plain.clone()));
            byOrder.keySet().retainAll(readings.keySet());
        }
        if (byOrder.isEmpty()) {
            plain.add(seconds);
        }
        byOrder.forEach((order, times) -> times.add((double) readings.getOrDefault(order, seconds)));
        rows++;
    }

    private void requireKind(boolean date, String text) {
        if (rows > 0 && date != dated) {
            throw lines.error(
                    "the time must be a " + (dated ? "date" : "number") + " like the first, not " + Lines.quote(text));
        }
        dated = date;
    }

    /** The number of times so far. */
    public int size() {
        return rows;
    }

    public Settled settle() {
        if (Set.copyOf(byOrder.values()).size() > 1) {
            throw lines.error(
                    0,
                    "no date shows the order of day and month; give it with --time-format, such as "
                            + byOrder.keySet().stream()
                                    .map(Dates.Order::pattern)
                                    .collect(Collectors.joining(" or ")));
        }
        byOrder.keySet().stream()
                .findFirst()
                .ifPresent(order -> lines.notice(
                        "order",
                        0,
                        "the dates were read in the order " + order.pattern() + "; --time-format gives another"));
        double[] times = byOrder.values().stream().findFirst().orElse(plain).toDoubleArray();
        ChronoUnit given = lines.settings().rules().timeUnit();
        if (dated || given != null) {
            return new Settled(times, dated ? ChronoUnit.SECONDS : given);
        }
        if (times.length > 0 && Arrays.stream(times).noneMatch(time -> Double.isNaN(compactDate(time)))) {
            lines.notice(
                    "compact",
                    0,
                    "times like " + TextOutput.format(times[0])
                            + " were read as dates; --time-unit keeps them numbers");
            return new Settled(Arrays.stream(times).map(TimeColumn::compactDate).toArray(), ChronoUnit.SECONDS);
        }
        return new Settled(times, unitOf(times));
    }

    /** Reads yyyyMMdd, perhaps followed by HHmm or HHmmss. Ten digits are left to be seconds since 1970. */
    private static double compactDate(double number) {
        String digits = TextOutput.format(number);
        return digits.matches("(19|20)\\d{6}(\\d{4}(\\d\\d)?)?")
                ? Times.seconds((digits + "000000").replaceFirst("(.{4})(..)(..)(..)(..)(..).*", "$1-$2-$3 $4:$5:$6"))
                : Double.NaN;
    }

    private @Nullable ChronoUnit unitOf(double[] times) {
        Set<ChronoUnit> epochs = EnumSet.noneOf(ChronoUnit.class);
        Arrays.stream(times).forEach(time -> Times.epochUnit(time).ifPresent(epochs::add));
        List<String> words = ColumnNames.words(name);
        Optional<ChronoUnit> named = UNIT_IN_NAME.entrySet().stream()
                .filter(unit -> !words.isEmpty() && words.get(words.size() - 1).matches(unit.getKey()))
                .map(Map.Entry::getValue)
                .findFirst();
        if (named.isPresent() && (epochs.isEmpty() || named.get().compareTo(ChronoUnit.SECONDS) <= 0)) {
            return named.get();
        }
        if (epochs.size() > 1) {
            throw lines.error(
                    0,
                    "some times look like "
                            + epochs.stream()
                                    .map(unit -> unit.toString().toLowerCase(Locale.ROOT))
                                    .collect(Collectors.joining(" and others like "))
                            + "; say which with --time-unit");
        }
        boolean years = times.length > 0
                && Arrays.stream(times)
                        .allMatch(time -> time >= EARLIEST_YEAR && time <= LATEST_YEAR && time == Math.rint(time));
        return epochs.stream().findFirst().orElse(years ? ChronoUnit.YEARS : null);
    }

    /** Notes in the facts what these first cells suggest, for a reading that does not use the times. */
    void describe(List<String> cells) {
        try {
            if (!cells.isEmpty() && cells.stream().allMatch(this::isDate)) {
                lines.facts().setTimeUnit(ChronoUnit.SECONDS);
                return;
            }
            Decimals decimals = new Fields(lines).decimals();
            double[] times = cells.stream()
                    .filter(Decimals::isNumber)
                    .mapToDouble(cell -> decimals.parse(cell, "the time"))
                    .toArray();
            lines.facts()
                    .setTimeUnit(Optional.ofNullable(lines.settings().rules().timeUnit())
                            .orElseGet(() -> unitOf(times)));
        } catch (InputFault unclear) {
            lines.notice("unit", 0, unclear.reason());
        }
    }
}
