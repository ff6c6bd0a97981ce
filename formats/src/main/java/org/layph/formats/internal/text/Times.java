package org.layph.formats.internal.text;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Recognises and reads points in time. */
public final class Times {
    private static final Pattern ISO = Pattern.compile(
            "(\\d{4})[-/](\\d\\d?)[-/](\\d\\d?)(?:[Tt ](\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)?"
                    + " ?(?:[Zz]|UTC|([+-]\\d\\d(?::?\\d\\d)?))?(?:\\[[\\w/+-]+])?)?");
    private static final Pattern OTHER_DATE =
            Pattern.compile("\\d\\d?([-/.]) ?\\d\\d?\\1 ?\\d{2,4}\\b.*|\\d\\d?[ -]\\p{L}{3,9}[ -]\\d{2,4}\\b.*");
    private static final Pattern LONG_NUMBER = Pattern.compile("\\d{9,19}([.,]\\d+)?|\\d\\.\\d+[eE]\\+?\\d\\d?");
    private static final Pattern CLOCK = Pattern.compile("\\d\\d?:\\d\\d.*");

    /** Seconds since 1970 from 1980 to 2065, and the same in milli-, micro- and nanoseconds. */
    private static final double EARLIEST = 3.15e8;

    private static final double LATEST = 3e9;

    private static final List<ChronoUnit> EPOCH_UNITS =
            List.of(ChronoUnit.SECONDS, ChronoUnit.MILLIS, ChronoUnit.MICROS, ChronoUnit.NANOS);

    private Times() {}

    public static boolean isDate(String text) {
        if (Decimals.isDigits(text)) {
            return false;
        }
        return ISO.matcher(text).matches()
                || OTHER_DATE.matcher(text).matches()
                || !Double.isNaN(Dates.unambiguous(text));
    }

    public static boolean isClock(String text) {
        return CLOCK.matcher(text).matches();
    }

    public static boolean looksLikeTime(String text) {
        return isDate(text)
                || (LONG_NUMBER.matcher(text).matches() && looksLikeTime(Double.parseDouble(text.replace(',', '.'))));
    }

    public static boolean looksLikeTime(double number) {
        return epochUnit(number).isPresent();
    }

    /** The unit in which the number, counted from 1970, falls between 1980 and 2065. */
    public static Optional<ChronoUnit> epochUnit(double number) {
        double perSecond = 1;
        for (ChronoUnit unit : EPOCH_UNITS) {
            if (number >= EARLIEST * perSecond && number <= LATEST * perSecond) {
                return Optional.of(unit);
            }
            perSecond *= 1000;
        }
        return Optional.empty();
    }

    /** Seconds since 1970 of an ISO 8601 date, in UTC unless it has an offset; NaN for any other text. */
    public static double seconds(String text) {
        Matcher date = ISO.matcher(text);
        if (!date.matches()) {
            return Double.NaN;
        }
        try {
            OffsetDateTime time = OffsetDateTime.of(
                    LocalDate.of(part(date, 1), part(date, 2), part(date, 3)),
                    LocalTime.of(part(date, 4), part(date, 5), part(date, 6)),
                    date.group(8) == null ? ZoneOffset.UTC : ZoneOffset.of(date.group(8)));
            return (double) time.toEpochSecond()
                    + (date.group(7) == null ? 0 : Double.parseDouble("0." + date.group(7)));
        } catch (DateTimeException impossible) {
            return Double.NaN;
        }
    }

    private static int part(Matcher date, int group) {
        return date.group(group) == null ? 0 : Integer.parseInt(date.group(group));
    }
}
