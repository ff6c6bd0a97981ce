package org.layph.cli.internal.terminal;

/** Grammar for messages. */
public final class Words {
    private Words() {}

    /** A number with its noun, in the plural unless it is one. */
    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : noun.endsWith("ch") ? "es" : "s");
    }
}
