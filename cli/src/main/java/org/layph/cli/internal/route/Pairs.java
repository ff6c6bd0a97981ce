package org.layph.cli.internal.route;

import java.util.List;
import org.layph.graph.VertexId;

/** Pairs of vertices, in the order of the output. */
sealed interface Pairs {
    long count();

    VertexId from(long pair);

    VertexId to(long pair);

    /** The pairs of {@code --pairs}, each as two consecutive vertices. */
    record Listed(List<VertexId> ends) implements Pairs {
        @Override
        public long count() {
            return ends.size() / 2;
        }

        @Override
        public VertexId from(long pair) {
            return ends.get((int) (2 * pair));
        }

        @Override
        public VertexId to(long pair) {
            return ends.get((int) (2 * pair + 1));
        }
    }

    /** All pairs of two lists, source by source. */
    record All(List<VertexId> sources, List<VertexId> targets) implements Pairs {
        @Override
        public long count() {
            return (long) sources.size() * targets.size();
        }

        @Override
        public VertexId from(long pair) {
            return sources.get((int) (pair / targets.size()));
        }

        @Override
        public VertexId to(long pair) {
            return targets.get((int) (pair % targets.size()));
        }
    }
}
