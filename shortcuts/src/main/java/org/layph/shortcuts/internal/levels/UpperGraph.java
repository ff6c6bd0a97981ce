package org.layph.shortcuts.internal.levels;

import org.layph.core.internal.plan.Context;
import org.layph.core.internal.run.Uninterruptible;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.EdgeChanges;
import org.layph.core.internal.store.GraphDelta;
import org.layph.core.internal.store.GraphDraft;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.IndexSet;
import org.layph.graph.Monitor;
import org.layph.layering.internal.LayerChanges;
import org.layph.layering.internal.LayerOptions;
import org.layph.layering.internal.Layers;
import org.layph.program.Trimming;
import org.layph.shortcuts.internal.elimination.Shortcuts;
import org.layph.shortcuts.internal.elimination.UpperLists;

/**
 * The upper layer of one level as the graph of the next, with its layers. A host's number is its vertex, and each edge and shortcut
 * is an edge whose weight is in the algebra. Arcs that carry no message are left out.
 */
public final class UpperGraph {
    /** A subgraph may hold this many vertices for each arc of an average vertex, so that it spans several cliques. */
    private static final double CAP_PER_DEGREE = 6;

    private static final int LEAST_CAP = 64;

    private final Shortcuts below;
    private final Workers workers;
    private final GraphStore graph;
    private final Layers layers;
    private final EdgeChanges changes = new EdgeChanges();
    private final IndexSet lowered = new IndexSet();
    private GraphDelta delta = new GraphDelta();

    /** Copies and layers the upper layer of these shortcuts. */
    public UpperGraph(Shortcuts below, Workers workers) {
        this.below = below;
        this.workers = workers;
        graph = Uninterruptible.call(this::copy);
        LayerOptions lower = below.layers().options();
        long degree = graph.edgeCount() / Math.max(1, graph.limit());
        // Tiny subgraphs were asked for if the cap below is under the least, so the cap then only doubles.
        double cap = Math.min(
                Math.max(LEAST_CAP, CAP_PER_DEGREE * (double) degree),
                lower.maxSubgraphSize() < LEAST_CAP ? 2 * lower.maxSubgraphSize() : Integer.MAX_VALUE);
        layers = Layers.build(graph, new LayerOptions((int) cap, lower.hosts(), true), workers, Monitor.SILENT);
    }

    private GraphStore copy() {
        UpperLists upper = below.upper();
        Adjacency lists = upper.forward()[0];
        GraphDraft draft = new GraphDraft();
        for (int host = 0; host < upper.limit(); host++) {
            draft.vertex(host);
        }
        for (int host = 0; host < upper.limit(); host++) {
            for (int i = 0; i < lists.size(host); i++) {
                if (lists.neighbour(host, i) != host
                        && lists.weight(host, i) != below.algebra().zero()) {
                    draft.edge(host, lists.neighbour(host, i), lists.weight(host, i));
                }
            }
        }
        return draft.build(true, false, Adjacency.PAGE_SIZE);
    }

    public Layers layers() {
        return layers;
    }

    /** What a computation on this graph needs. A minimum or maximum has no tolerance. */
    public Context context(Trimming trimming) {
        return new Context(graph, workers, 0, trimming);
    }

    /** The net effect of the last {@link #follow} on this graph. */
    public GraphDelta delta() {
        return delta;
    }

    /**
     * Takes over the changes that the upper layer lists, and has the layers follow them. A host that gains an edge into a second subgraph
     * gains a whole clique of them, so it is raised, and no edge gets a relay.
     *
     * @param moves how vertices moved between the layers of the level below
     */
    public LayerChanges follow(LayerChanges moves) {
        changes.clear();
        lowered.clear();
        if (!moves.lowered().isEmpty()) {
            moves.lowered().values().forEach(lowered::add);
            lowered.forEach(this::removeEdgesOf);
        }
        EdgeChanges listed = below.upper().changes();
        for (int change = 0; change < listed.size(); change++) {
            double oldWeight = listed.oldWeight(change);
            change += listed.isReweighing(change) ? 1 : 0;
            list(listed.sender(change), listed.receiver(change), oldWeight, listed.newWeight(change));
        }
        // Folding afresh lists every shortcut as removed and added, although most stay as they were.
        delta = graph.apply(
                below.refolded().isEmpty() ? changes : NetChanges.of(changes),
                below.upper().limit());
        return layers.updateKeepingApart(delta, true, workers);
    }

    private void list(int sender, int receiver, double oldWeight, double newWeight) {
        double zero = below.algebra().zero();
        double before = oldWeight == zero ? EdgeChanges.NO_EDGE : oldWeight;
        double now = newWeight == zero ? EdgeChanges.NO_EDGE : newWeight;
        if (sender != receiver
                && Double.compare(before, now) != 0
                && !lowered.contains(sender)
                && !lowered.contains(receiver)) {
            changes.add(sender, receiver, before, now);
        }
    }

    /** The upper layer does not list all changes of a host that it loses, so that host's edges are read from this graph. */
    private void removeEdgesOf(int host) {
        if (host >= graph.limit()) {
            return;
        }
        for (int i = 0; i < graph.out().size(host); i++) {
            changes.add(host, graph.out().neighbour(host, i), graph.out().weight(host, i), EdgeChanges.NO_EDGE);
        }
        for (int i = 0; i < graph.in().size(host); i++) {
            if (!lowered.contains(graph.in().neighbour(host, i))) {
                changes.add(graph.in().neighbour(host, i), host, graph.in().weight(host, i), EdgeChanges.NO_EDGE);
            }
        }
    }

    public long bytes() {
        return graph.bytes() + layers.bytes();
    }
}
