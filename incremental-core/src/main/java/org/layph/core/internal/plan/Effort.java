package org.layph.core.internal.plan;

/**
 * The work of one batch.
 *
 * @param activations messages generated, on edges or on shortcuts
 * @param resets vertices whose value trimming threw away
 */
public record Effort(long activations, long resets) {
    public static final Effort NONE = new Effort(0, 0);

    public Effort plus(Effort other) {
        return new Effort(activations + other.activations, resets + other.resets);
    }
}
