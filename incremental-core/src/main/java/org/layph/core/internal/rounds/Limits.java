package org.layph.core.internal.rounds;

/**
 * The limits at which a run fails or changes its method.
 *
 * @param rounds the most rounds of a round program; a vertex program may take two more for each vertex
 * @param bytes the most memory that one computation may hold
 * @param smallWork the number of messages below which it never pays to compute afresh instead of revising
 */
record Limits(int rounds, long bytes, long smallWork) {
    /** Returns the default limits. Memory is limited to half the heap, and to what {@link Entries} can address. */
    static Limits standard() {
        return new Limits(100_000, Math.min(Runtime.getRuntime().maxMemory() / 2, 1L << 37), 20_000);
    }
}
