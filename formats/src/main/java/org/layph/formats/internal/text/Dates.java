package org.layph.formats.internal.text;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads dates that are not ISO. All results are seconds since 1970, in UTC unless the text has an offset, or NaN. */
public final class Dates {
    private static final Pattern CLOCK = Pattern.compile(
            "(?i)(?:[T ,:]|\\bat\\b)++(\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)?(?:\\h?([ap])\\.?m\\b\\.?)? ?(?:Z|UTC|GMT)?([+-]\\d\\d(?::?\\d\\d)?)?");
    private static final Pattern DECORATION =
            Pattern.compile("(?i)^(mon|tue|wed|thu|fri|sat|sun)[a-z]*+,? |(?<=\\d)(st|nd|rd|th)\\b");
    private static final Pattern SEPARATORS = Pattern.compile("[-/., ]++");
    private static final Pattern WITH_MONTH_NAME =
            Pattern.compile("(?i)(.*[ -])?(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*+\\.?[ -]\\d.*");
    private static final int LONGEST = 60;

    /** A year of two digits lies in the hundred years from this one. */
    private static final int FIRST_YEAR = 1970;

    private static final Map<String, String> STRFTIME = Map.ofEntries(
            Map.entry("Y", "uuuu"),
            Map.entry("y", "uu"),
            Map.entry("m", "M"),
            Map.entry("d", "d"),
            Map.entry("b", "MMM"),
            Map.entry("B", "MMMM"),
            Map.entry("a", "EEE"),
            Map.entry("H", "H"),
            Map.entry("I", "h"),
            Map.entry("M", "mm"),
            Map.entry("S", "ss"),
            Map.entry("f", "SSSSSS"),
            Map.entry("p", "a"),
            Map.entry("z", "[XXX][XX]"),
            Map.entry("Z", "z"));

    /** An order of day, month and year. Each number is a position among the three. */
    public enum Order {
        DAY_FIRST(0, 1, 2, "d/M/yyyy"),
        MONTH_FIRST(1, 0, 2, "M/d/yyyy"),
        YEAR_FIRST(2, 1, 0, "yy-M-d");

        private final int day;
        private final int month;
        private final int year;
        private final String pattern;

        Order(int day, int month, int year, String pattern) {
            this.day = day;
            this.month = month;
            this.year = year;
            this.pattern = pattern;
        }

        public String pattern() {
            return pattern;
        }
    }

    private Dates() {}

    /** Reads a date that needs no order to be given: it is ISO, or has the name of its month. */
    public static double unambiguous(String text) {
        double iso = Times.seconds(text);
        if (!Double.isNaN(iso)
                || text.length() > LONGEST
                || !WITH_MONTH_NAME.matcher(text).matches()) {
            return iso;
        }
        return Arrays.stream(Order.values())
                .mapToDouble(order -> seconds(text, order))
                .filter(seconds -> !Double.isNaN(seconds))
                .findFirst()
                .orElse(Double.NaN);
    }

    public static double seconds(String text, Order order) {
        if (text.length() > LONGEST) {
            return Double.NaN;
        }
        Matcher clock = CLOCK.matcher(text);
        boolean timed = clock.find();
        String date = timed ? text.substring(0, clock.start()) + text.substring(clock.end()) : text;
        String[] parts =
                SEPARATORS.split(DECORATION.matcher(date).replaceAll("").strip(), -1);
        if (parts.length == 2 && order == Order.YEAR_FIRST && parts[0].length() == 4 && !date.contains(".")) {
            parts = new String[] {parts[0], parts[1], "1"};
        }
        if (parts.length != 3 || !isCustomary(date, parts, order)) {
            return Double.NaN;
        }
        try {
            int year = Integer.parseInt(parts[order.year]);
            year = parts[order.year].length() == 2 ? FIRST_YEAR + Math.floorMod(year - FIRST_YEAR, 100) : year;
            LocalDate day = LocalDate.of(year, month(parts[order.month]), Integer.parseInt(parts[order.day]));
            return (double) day.toEpochSecond(LocalTime.MIDNIGHT, ZoneOffset.UTC) + (timed ? secondOfDay(clock) : 0);
        } catch (DateTimeException | NumberFormatException impossible) {
            return Double.NaN;
        }
    }

    /** No one puts a numbered month first between dots, or a short year first but between dashes and numbers. */
    private static boolean isCustomary(String date, String[] parts, Order order) {
        int yearDigits = parts[order.year].length();
        boolean numbered = parts[order.month].matches("\\d+");
        return switch (order) {
            case DAY_FIRST -> yearDigits == 4 || yearDigits == 2;
            case MONTH_FIRST -> (yearDigits == 4 || yearDigits == 2) && !(numbered && date.contains("."));
            case YEAR_FIRST -> yearDigits == 4 || (yearDigits == 2 && numbered && date.contains("-"));
        };
    }

    private static int month(String text) {
        String name = text.toUpperCase(Locale.ROOT);
        return Arrays.stream(Month.values())
                .filter(month -> name.length() >= 3 && month.name().startsWith(name))
                .mapToInt(Month::getValue)
                .findFirst()
                .orElseGet(() -> Integer.parseInt(text));
    }

    private static double secondOfDay(Matcher clock) {
        int hour = Integer.parseInt(clock.group(1));
        if (clock.group(5) != null) {
            hour = ChronoField.CLOCK_HOUR_OF_AMPM.checkValidIntValue(hour) % 12
                    + (clock.group(5).equalsIgnoreCase("p") ? 12 : 0);
        }
        LocalTime time = LocalTime.of(
                hour, Integer.parseInt(clock.group(2)), clock.group(3) == null ? 0 : Integer.parseInt(clock.group(3)));
        return time.toSecondOfDay()
                + (clock.group(4) == null ? 0 : Double.parseDouble("0." + clock.group(4)))
                - (clock.group(6) == null ? 0 : ZoneOffset.of(clock.group(6)).getTotalSeconds());
    }

    /** Takes a pattern of Java or of strftime. Days and months may have one digit or two. */
    public static DateTimeFormatter formatter(String pattern) {
        String java = pattern;
        if (pattern.contains("%")) {
            java = Pattern.compile("%(.)|[a-zA-Z]+")
                    .matcher(pattern)
                    .replaceAll(part -> part.group(1) == null
                            ? "'" + part.group() + "'"
                            : Optional.ofNullable(STRFTIME.get(part.group(1)))
                                    .orElseThrow(() -> new IllegalArgumentException(
                                            "the time format has the unknown field " + part.group())));
            java = java.replaceAll("(?<=[a-zA-Z])M(?=d)", "MM")
                    .replaceAll("(?<=MM)d(?!d)", "dd")
                    .replaceAll("(?<=dd)H", "HH");
        }
        // People write YYYY and DD for what Java calls yyyy and dd, and mean no week-based year or day of the year.
        java = java.replaceAll("[yY](?=[^']*+('[^']*+'[^']*+)*+$)", "u")
                .replaceAll("(?<!D)DD(?!D)", "dd")
                .replaceAll("(?<![a-zA-Z])([dMHh])\\1(?![a-zA-Z])", "$1");
        try {
            return new DateTimeFormatterBuilder()
                    .parseCaseInsensitive()
                    .appendPattern(java)
                    .toFormatter(Locale.ENGLISH)
                    .withResolverStyle(ResolverStyle.STRICT);
        } catch (IllegalArgumentException malformed) {
            throw new IllegalArgumentException(
                    "'" + pattern + "' is no time format such as dd/MM/yyyy HH:mm", malformed);
        }
    }

    /** A pattern without a day stands for the first of its month or year. */
    public static double seconds(String text, DateTimeFormatter format) {
        try {
            TemporalAccessor parsed = format.parse(text);
            LocalDate date = parsed.query(TemporalQueries.localDate());
            LocalTime time = parsed.query(TemporalQueries.localTime());
            if ((date == null && parsed.isSupported(ChronoField.DAY_OF_MONTH))
                    || (time == null && parsed.isSupported(ChronoField.MINUTE_OF_HOUR))) {
                return Double.NaN;
            }
            if (date == null) {
                date = LocalDate.of(
                        parsed.get(ChronoField.YEAR),
                        parsed.isSupported(ChronoField.MONTH_OF_YEAR) ? parsed.get(ChronoField.MONTH_OF_YEAR) : 1,
                        1);
            }
            ZonedDateTime moment = ZonedDateTime.of(
                    date,
                    Objects.requireNonNullElse(time, LocalTime.MIDNIGHT),
                    Objects.requireNonNullElse(parsed.query(TemporalQueries.zone()), ZoneOffset.UTC));
            return (double) moment.toEpochSecond() + moment.getNano() / 1e9;
        } catch (DateTimeException unfit) {
            return Double.NaN;
        }
    }
}
