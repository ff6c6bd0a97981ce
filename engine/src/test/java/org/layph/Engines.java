package org.layph;

import java.util.List;

/** Engines for tests that must hold in every mode. */
final class Engines {
    private Engines() {}

    /** Layered, flat, restart, and layered with assignment deferred. */
    static List<Layph> inEveryMode(PlainGraph graph) {
        return List.of(
                small(graph, Mode.LAYERED).build(),
                small(graph, Mode.FLAT).build(),
                small(graph, Mode.RESTART).build(),
                small(graph, Mode.LAYERED).deferAssignment(true).build());
    }

    /** With subgraphs small enough for a small graph to have several. */
    static Layph.Builder small(PlainGraph graph, Mode mode) {
        return Layph.builder(graph.toGraph())
                .mode(mode)
                .maxSubgraphSize(12)
                .tolerance(1e-9)
                .threads(2);
    }
}
