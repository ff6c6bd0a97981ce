package org.layph.cli.internal.options;

import java.nio.charset.Charset;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.layph.cli.internal.terminal.Spelling;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of options, and refuses bad ones without naming Java's classes. */
public final class Converters {
    private Converters() {}

    public static <T> T convert(String text, Function<String, T> parser) {
        try {
            return parser.apply(text);
        } catch (IllegalArgumentException refusal) {
            throw new TypeConversionException(refusal.getMessage());
        }
    }

    /** Reads a constant by its name in any case, with hyphens for underscores. */
    public static <E extends Enum<E>> E constant(String text, E[] constants) {
        List<String> names = Arrays.stream(constants).map(Converters::nameOf).toList();
        return constants[names.indexOf(oneOf(text, names))];
    }

    public static String nameOf(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException unknown) {
            throw new TypeConversionException("unknown encoding '" + name + "'; try UTF-8, UTF-16LE or windows-1252");
        }
    }

    private static String oneOf(String text, List<String> names) {
        String wanted = text.toLowerCase(Locale.ROOT);
        if (!names.contains(wanted)) {
            throw new TypeConversionException("'" + text + "' is not one of " + String.join(", ", names)
                    + Spelling.suggestion(text, names).orElse(""));
        }
        return wanted;
    }

    /** The answers to {@code --header}. */
    public enum Answer {
        YES,
        NO
    }

    /** The answers to {@code --decimal}. */
    public enum DecimalMark {
        COMMA,
        POINT
    }

    /** One character, or a name for one that is hard to type. */
    static final class Delimiter implements ITypeConverter<Character> {
        @Override
        public Character convert(String text) {
            return switch (text.toLowerCase(Locale.ROOT)) {
                case "tab", "\\t" -> '\t';
                case "space" -> ' ';
                case "comma" -> ',';
                case "semicolon" -> ';';
                default -> {
                    if (text.length() != 1) {
                        throw new TypeConversionException("'" + text + "' is not one character, 'tab' or 'space'");
                    }
                    yield text.charAt(0);
                }
            };
        }
    }

    /** The answers to {@code --id-spaces}. */
    public enum IdSpaces {
        SEPARATE,
        SHARED
    }

    /** Reads and writes the short name of a unit of time. */
    public static final class TimeUnits implements ITypeConverter<ChronoUnit> {
        private static final List<String> NAMES = List.of("s", "ms", "us", "ns", "m", "h", "d", "w", "y");
        private static final List<ChronoUnit> UNITS = List.of(
                ChronoUnit.SECONDS,
                ChronoUnit.MILLIS,
                ChronoUnit.MICROS,
                ChronoUnit.NANOS,
                ChronoUnit.MINUTES,
                ChronoUnit.HOURS,
                ChronoUnit.DAYS,
                ChronoUnit.WEEKS,
                ChronoUnit.YEARS);

        @Override
        public ChronoUnit convert(String text) {
            return UNITS.get(NAMES.indexOf(oneOf(text, NAMES)));
        }

        public static String nameOf(ChronoUnit unit) {
            return NAMES.get(UNITS.indexOf(unit));
        }
    }

    /** A span of time. Without a unit, its amount is in the unit of the time column. */
    record Span(double amount, Optional<Duration> duration) {
        static final class Parser implements ITypeConverter<Span> {
            private static final Pattern FORM = Pattern.compile("(\\d+\\.?\\d*(?:e\\d+)?)([mun]s|[smhdwy]|)");

            @Override
            public Span convert(String text) {
                Matcher parts = FORM.matcher(text);
                if (!parts.matches() || Double.parseDouble(parts.group(1)) == 0) {
                    throw new TypeConversionException(
                            "'" + text + "' is not a span of time such as 500, 90s, 15m, 12h, 7d or 2w");
                }
                double amount = Double.parseDouble(parts.group(1));
                if (parts.group(2).isEmpty()) {
                    return new Span(amount, Optional.empty());
                }
                Duration unit = new TimeUnits().convert(parts.group(2)).getDuration();
                double seconds = Math.min(1e18, amount * (double) unit.getSeconds() + amount * unit.getNano() / 1e9);
                return new Span(amount, Optional.of(Duration.ofSeconds((long) seconds, Math.round(seconds % 1 * 1e9))));
            }
        }
    }

    /**
     * Integers from one to another, both included.
     *
     * @param min the least
     * @param max the greatest
     */
    public record Range(int min, int max) {
        /** Reads {@code MIN:MAX}. */
        public static final class Parser implements ITypeConverter<Range> {
            private static final Pattern FORM = Pattern.compile("(-?\\d{1,9})(?::|,|\\.\\.)(-?\\d{1,9})");

            @Override
            public Range convert(String text) {
                Matcher parts = FORM.matcher(text);
                if (!parts.matches()) {
                    throw new TypeConversionException("'" + text + "' is not a range of integers such as 1:100");
                }
                return new Range(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
            }
        }
    }
}
