package org.layph.formats.internal.text;

import java.text.Normalizer;
import java.util.regex.Pattern;

/**
 * Reads the numbers of one file, with a decimal point or a decimal comma. The first number that can be read only one way
 * settles which; one that could be read both ways before then, such as 1,234, is an error.
 */
public final class Decimals {
    private static final String EXPONENT = "(?:[eEdD][+-]?\\d++)?";
    private static final Pattern POINT = Pattern.compile("[+-]?(?:\\d++\\.?\\d*+|\\.\\d++)" + EXPONENT);
    private static final Pattern COMMA = Pattern.compile("[+-]?\\d*+,\\d++" + EXPONENT);
    private static final Pattern GROUPED_POINT =
            Pattern.compile("[+-]?[1-9]\\d{0,2}(?:[, '’]\\d{3}){1,6}(?:\\.\\d++)?");
    private static final Pattern GROUPED_COMMA = Pattern.compile("[+-]?[1-9]\\d{0,2}(?:[. '’]\\d{3}){1,6}(?:,\\d++)?");

    private final Lines lines;
    private boolean comma;
    private boolean point;

    /** Whether a number such as 1.234 has been taken to have a decimal point, for want of a sign to the contrary. */
    private boolean assumedPoint;

    Decimals(Lines lines) {
        this.lines = lines;
        Boolean given = lines.settings().decimalComma();
        comma = given != null && given;
        point = given != null && !given;
    }

    /** Whether the text is one or more of the digits 0 to 9. */
    public static boolean isDigits(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return !text.isEmpty();
    }

    /** Whether the text is a number in either convention. */
    public static boolean isNumber(String text) {
        if (isDigits(text)) {
            return true;
        }
        String plain = plain(text);
        return fitsPoint(plain) || fitsComma(plain);
    }

    public boolean usesComma() {
        return comma;
    }

    public void assumePoint() {
        assumedPoint = true;
    }

    /** Lets a number further down settle the convention for those before it. */
    public void learn(String text) {
        String plain = plain(text);
        if (!comma && !point && fitsPoint(plain) != fitsComma(plain)) {
            comma = fitsComma(plain) && !assumedPoint;
            point = fitsPoint(plain);
        }
    }

    public double parse(String text, String what) {
        String plain = plain(text);
        learn(plain);
        boolean asPoint = fitsPoint(plain);
        if (!asPoint && !fitsComma(plain)) {
            throw lines.error(
                    text.isEmpty()
                            ? what + " is missing"
                            : what + " must be a finite number, not " + Lines.quote(text));
        }
        if (comma ? !fitsComma(plain) : !asPoint) {
            throw lines.error(
                    what + " " + Lines.quote(text) + " does not fit the decimal " + (comma ? "comma" : "point")
                            + " of the other numbers; write all one way, and say which with --decimal comma or --decimal point");
        }
        if (!comma && !point && plain.indexOf(',') >= 0) {
            throw lines.error(what + " " + Lines.quote(text)
                            + " is ambiguous; say --decimal comma, or --decimal point if the comma marks thousands")
                    .needingDecision();
        }
        assumedPoint |= !comma && plain.indexOf('.') >= 0;
        double value = Double.parseDouble(bare(plain));
        if (!Double.isFinite(value)) {
            throw lines.error(what + " " + Lines.quote(text) + " is too large");
        }
        return value;
    }

    private String bare(String plain) {
        StringBuilder bare = new StringBuilder(plain.length());
        for (int i = 0; i < plain.length(); i++) {
            char next = plain.charAt(i);
            if (next == (comma ? ',' : '.')) {
                bare.append('.');
            } else if (Character.isLetter(next)) {
                bare.append('e');
            } else if (Character.isDigit(next) || next == '-' || next == '+') {
                bare.append(next);
            }
        }
        return bare.toString();
    }

    private static boolean fitsPoint(String text) {
        return POINT.matcher(text).matches() || GROUPED_POINT.matcher(text).matches();
    }

    private static boolean fitsComma(String text) {
        return (text.indexOf('.') < 0 && POINT.matcher(text).matches())
                || COMMA.matcher(text).matches()
                || GROUPED_COMMA.matcher(text).matches();
    }

    /** Full-width digits, no-break spaces and the typographic minus become their ASCII forms. */
    private static String plain(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= 0x80) {
                StringBuilder plain = new StringBuilder();
                text.chars()
                        .forEach(next ->
                                plain.append(Character.getType(next) == Character.OTHER_NUMBER ? '?' : (char) next));
                return Normalizer.normalize(plain, Normalizer.Form.NFKC)
                        .replace('−', '-')
                        .strip();
            }
        }
        return text.strip();
    }
}
