package org.layph.formats.internal.text;

import java.util.Objects;
import java.util.Set;
import org.layph.formats.internal.ReadSettings;

/** The words that R, pandas, databases and spreadsheets write where there is no value. */
public final class MissingWords {
    private static final Set<String> USUAL =
            Set.of("NA", "N/A", "n/a", "<NA>", "NaN", "nan", "NULL", "null", "(null)", "None", "\\N", "undefined", "?");

    private MissingWords() {}

    public static boolean isUsual(String word) {
        return USUAL.contains(word);
    }

    /** Whether the word is one that the user has named, or if none were named a usual one. */
    public static boolean mayMeanMissing(ReadSettings settings, String word) {
        return Objects.requireNonNullElse(settings.rules().missing(), USUAL).contains(word);
    }
}
