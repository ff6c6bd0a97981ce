package org.layph.formats.internal;

import java.util.Locale;
import org.layph.formats.internal.fault.InputFault;
import org.layph.formats.internal.records.Tables;
import org.layph.formats.internal.text.Lines;
import org.layph.graph.UpdateBatch;

/** Parses updates one at a time. Nothing is learnt from those further down, because they may not have arrived. */
interface UpdateParser {
    enum Step {
        UPDATE,
        COMMIT,
        /** The batch has waited long enough. No parser gives this. */
        TIMEOUT,
        END
    }

    enum Operation {
        ADD,
        DELETE,
        SET,
        FEATURES,
        COMMIT,
        UNKNOWN;

        static Operation of(String word) {
            return switch (word.toLowerCase(Locale.ROOT)) {
                case "a", "+", "add", "insert" -> ADD;
                case "d", "-", "r", "del", "delete", "remove" -> DELETE;
                case "u", "update", "set" -> SET;
                case "f" -> FEATURES;
                case "commit" -> COMMIT;
                default -> UNKNOWN;
            };
        }
    }

    /** Moves to the next update or commit; false at the end. A fault here is not that of one row. */
    boolean advance();

    /** Adds the current update to the batch, whole or not at all. */
    Step parse(UpdateBatch.Builder batch);

    /** Unless the text is all there, only its first byte may be looked at. */
    static boolean isJson(Lines text, boolean allThere) {
        return text.startsWithAny("{[") || (allThere && Tables.isJson(text));
    }

    static InputFault unknown(Lines lines, String word) {
        return lines.error("an update starts with a, +, d, -, r, u, f or commit, not " + Lines.quote(word));
    }
}
