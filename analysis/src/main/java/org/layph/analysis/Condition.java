package org.layph.analysis;

import org.layph.analysis.internal.proof.Rule;

/**
 * A property that a policy or layering needs, and whether a program has it.
 *
 * @param name {@code C1} to {@code C5} as in "Automating Incremental Graph Processing with Flexible Memoization", or one
 *     of {@code aggregate}, {@code update}, {@code no-message} and {@code replay}
 * @param statement the property in words
 * @param verdict whether it holds
 * @param detail the counter-example if it is refuted, the cause if it is unknown, and otherwise empty
 */
public record Condition(String name, String statement, Verdict verdict, String detail) {
    /** Returns the condition as one line of text. */
    @Override
    public String toString() {
        return Rule.describe(name, statement, verdict.name(), detail);
    }
}
