package org.layph.cli.internal;

/** Grammar for messages. */
public final class Words {
    private Words() {}

    /** A number with its noun, in the plural unless it is one. */
    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : noun.endsWith("ch") ? "es" : "s");
    }

    public static String absentDeletions(String file, long number, long firstBatch) {
        return file + ": " + count(number, "deletion") + " of something absent changed nothing, first in batch "
                + firstBatch + "; --strict makes that an error";
    }
}
