package org.layph.formats.internal.text;

import java.math.BigDecimal;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import org.layph.formats.internal.fault.InputFault;

/** Integers that were written as floats: {@code 7.0} by pandas, {@code 1e+05} by R, {@code 7.0e+00} by NumPy. */
public final class WholeNumbers {
    private static final Pattern WITH_POINT = Pattern.compile("(0|-?[1-9]\\d{0,17})\\.0+");

    /** Without a point or a sign, as in 1e5, it could be a hexadecimal name. */
    private static final Pattern WITH_EXPONENT = Pattern.compile("-?\\d(\\.\\d{1,30}[eE][-+]?|[eE][-+])\\d{1,2}");

    private static final Pattern BARE_EXPONENT = Pattern.compile("[1-9][eE]\\d{1,2}");

    /** Spreadsheets cut an integer of twelve digits or more down to six. */
    private static final Pattern CUT_BY_SPREADSHEET = Pattern.compile("\\d([.,]\\d{1,5})?E\\+(1[1-9]|[2-9]\\d)");

    private static final BigDecimal LARGEST_EXACT = BigDecimal.valueOf(1L << 53);

    private WholeNumbers() {}

    /** Whether a name must be quoted, so as not to be read as a number. */
    public static boolean isFloat(String text) {
        return WITH_POINT.matcher(text).matches()
                || WITH_EXPONENT.matcher(text).matches()
                || BARE_EXPONENT.matcher(text).matches()
                || CUT_BY_SPREADSHEET.matcher(text).matches();
    }

    /**
     * Returns the integer, or nothing if the text is not one in these forms.
     *
     * @param amongNumbers whether the text cannot be meant as a name
     * @throws InputFault if digits of the integer may have been lost, since different ids would then be merged
     */
    public static OptionalLong parse(Lines lines, String text, boolean amongNumbers) {
        if (text.isEmpty()
                || text.charAt(0) > '9'
                || !isFloat(text)
                || (!amongNumbers && BARE_EXPONENT.matcher(text).matches())) {
            return OptionalLong.empty();
        }
        BigDecimal value = new BigDecimal(text.replace(',', '.')).stripTrailingZeros();
        if (CUT_BY_SPREADSHEET.matcher(text).matches()
                || (!WITH_POINT.matcher(text).matches() && value.abs().compareTo(LARGEST_EXACT) > 0)) {
            throw lines.error("the id " + Lines.quote(text)
                    + " was written as a float and has lost digits; export the ids as text or integers");
        }
        return value.scale() <= 0 ? OptionalLong.of(value.longValueExact()) : OptionalLong.empty();
    }
}
