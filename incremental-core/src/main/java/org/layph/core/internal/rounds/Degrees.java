package org.layph.core.internal.rounds;

import org.layph.core.internal.store.GraphView;
import org.layph.program.Edge;
import org.layph.program.Vertex;

/**
 * Senders' out-degrees and out-weights, now and before the last batch.
 *
 * <p>This class records whether the program has ever read a degree or an out-weight. Until then, no remembered message
 * depends on them, and a sender that gains an edge need not send again on its other edges.
 */
final class Degrees {
    private final GraphView view;

    /** Whether the program has read a degree or out-weight. Workers only set it, and it is read after they join. */
    private boolean asked;

    Degrees(GraphView view) {
        this.view = view;
        view.trackSenders();
    }

    Edge edge(int sender, int receiver, double weight, boolean beforeBatch) {
        return new SentEdge(this, sender, receiver, weight, beforeBatch);
    }

    /** Whether the last batch can have changed the messages on the unchanged edges of a changed sender. */
    boolean affectMessagesOf(int sender) {
        return asked
                && (view.oldOutDegree(sender) != view.outDegree(sender)
                        || view.oldOutWeight(sender) != view.outWeight(sender));
    }

    private boolean asksForOld(int sender, boolean beforeBatch) {
        if (!asked) {
            asked = true;
        }
        return beforeBatch && view.changedSenders().contains(sender);
    }

    private record SentEdge(Degrees degrees, int from, int to, double weight, boolean beforeBatch) implements Edge {
        @Override
        public int outDegree() {
            return degrees.asksForOld(from, beforeBatch)
                    ? degrees.view.oldOutDegree(from)
                    : degrees.view.outDegree(from);
        }

        @Override
        public double outWeight() {
            return degrees.asksForOld(from, beforeBatch)
                    ? degrees.view.oldOutWeight(from)
                    : degrees.view.outWeight(from);
        }

        @Override
        public Vertex sender() {
            return degrees.view.vertex(from);
        }

        @Override
        public Vertex receiver() {
            return degrees.view.vertex(to);
        }
    }
}
