package org.layph.core.internal.rounds;

/**
 * Where a run is given up, or changes its method.
 *
 * @param rounds the most rounds of a round program; a vertex program may take two more for each vertex
 * @param bytes the most memory that one computation may hold
 * @param smallWork the number of messages below which it never pays to compute afresh instead of revising
 */
record Limits(int rounds, long bytes, long smallWork) {
    /** Half of the heap, but no more than the addresses of {@link Entries} reach. */
    static Limits standard() {
        return new Limits(100_000, Math.min(Runtime.getRuntime().maxMemory() / 2, 1L << 37), 20_000);
    }
}
