package org.layph.cli.internal.verify;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.layph.PathLink;
import org.layph.analysis.internal.Planner;
import org.layph.core.internal.plan.Derivations;
import org.layph.graph.VertexId;
import org.layph.program.Edge;
import org.layph.program.VertexProgram;

/** Holds parents and sources against the graph and against values that have been verified. */
final class PathCheck {
    private static final int NONE = -1;

    private final PlainGraph graph;
    private final VertexProgram program;
    private final Set<VertexId> sources;
    private final List<PathLink> links;
    private final double[] values;
    private final int[] parents;

    /** The links are those of all vertices, in the order of their ids. */
    PathCheck(PlainGraph graph, VertexProgram program, ToDoubleFunction<VertexId> result, List<PathLink> links) {
        this.graph = graph;
        // Only the proof tells which finite number, if any, stands for "no path".
        this.program = Planner.traitsOf(program).seeding().restate(program);
        sources = Derivations.nearestSources(program);
        this.links = links;
        values = links.stream().map(PathLink::vertex).mapToDouble(result).toArray();
        parents = links.stream()
                .mapToInt(link -> link.parent().map(graph::indexOf).orElse(NONE))
                .toArray();
    }

    /** Walks down from the roots along edges that bring their values, which must reach every vertex that has one. */
    void run() {
        BitSet explained = new BitSet();
        IntArrayList senders = new IntArrayList();
        for (int vertex = 0; vertex < values.length; vertex++) {
            if (links.get(vertex).parent().isEmpty()) {
                checkRoot(vertex);
                explained.set(vertex);
                senders.add(vertex);
            }
        }
        while (!senders.isEmpty()) {
            int sender = senders.popInt();
            graph.forEachEdge(sender, (receiver, edge) -> {
                if (parents[receiver] == sender && !explained.get(receiver) && brings(sender, receiver, edge)) {
                    require(
                            links.get(receiver)
                                    .source()
                                    .equals(links.get(sender).source()),
                            receiver,
                            "has another source than its parent");
                    explained.set(receiver);
                    senders.add(receiver);
                }
            });
        }
        int first = explained.nextClearBit(0);
        require(first == values.length, first, "has parents that form no path with its value");
    }

    private void checkRoot(int vertex) {
        VertexId id = links.get(vertex).vertex();
        boolean reached = PlainScalars.isMessage(program, values[vertex]);
        require(
                !reached || program.valuesAreLabels() || program.initialMessage(graph.vertex(vertex)) == values[vertex],
                vertex,
                "has no parent, and did not start with its value");

        Optional<VertexId> own =
                Optional.of(id).filter(root -> reached && (sources.isEmpty() || sources.contains(root)));
        require(links.get(vertex).source().equals(own), vertex, "has no parent, and the wrong source");
    }

    private boolean brings(int sender, int receiver, Edge edge) {
        double wanted = values[receiver];
        double message = program.generate(values[sender], values[sender], edge);
        return PlainScalars.isMessage(program, values[sender])
                && PlainScalars.isMessage(program, wanted)
                && (message == wanted || Math.abs(message / wanted - 1) <= Verification.ROUNDING);
    }

    private void require(boolean condition, int vertex, String fault) {
        if (!condition) {
            throw Verification.failed(program, "vertex " + links.get(vertex).vertex() + " " + fault);
        }
    }
}
