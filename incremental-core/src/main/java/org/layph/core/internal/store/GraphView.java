package org.layph.core.internal.store;

import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import org.layph.program.Vertex;

/** A graph as a program sees it. If the program ignores the direction of a directed graph, every edge is seen from both ends, a self-loop too. If it follows edges backwards, out-lists and in-lists change places. */
public final class GraphView implements Topology {
    private final GraphStore graph;
    private final Adjacency[] forward;
    private final Adjacency[] backward;
    private final EdgeChanges ownChanges = new EdgeChanges();
    private final IndexSet changedSenders = new IndexSet();
    private final Int2IntOpenHashMap oldDegrees = new Int2IntOpenHashMap();
    private final Int2DoubleOpenHashMap oldOutWeights = new Int2DoubleOpenHashMap();
    private EdgeChanges storeChanges = new EdgeChanges();
    private boolean ownChangesCurrent;
    private boolean tracksSenders;
    private boolean storesOutWeights;
    private double[] outWeights = {};

    GraphView(GraphStore graph, Adjacency[] forward, Adjacency[] backward) {
        this.graph = graph;
        this.forward = forward;
        this.backward = backward;
    }

    public GraphStore graph() {
        return graph;
    }

    @Override
    public int limit() {
        return graph.limit();
    }

    @Override
    public Adjacency[] forward() {
        return forward;
    }

    @Override
    public Adjacency[] backward() {
        return backward;
    }

    @Override
    public Vertex vertex(int index) {
        return new VertexView(graph, index);
    }

    /** In a graph with weights, this method returns zero until {@link #trackSenders} has been called. */
    @Override
    public double outWeight(int vertex) {
        if (!storesOutWeights) {
            return forward[0].isWeighted() ? 0 : outDegree(vertex);
        }
        // A rejected batch can leave dead indexes beyond the array.
        return vertex < outWeights.length ? outWeights[vertex] : 0;
    }

    /** Starts to keep out-weights, and to record each batch's changed senders with their old degrees and weights. */
    public synchronized void trackSenders() {
        if (!tracksSenders) {
            tracksSenders = true;
            storeOutWeightsIfWeighted();
        }
    }

    /** Stores out-weights once the lists are weighted. Even a rejected batch can leave the lists weighted. */
    void storeOutWeightsIfWeighted() {
        if (tracksSenders && !storesOutWeights && forward[0].isWeighted()) {
            outWeights = new double[limit()];
            Arrays.setAll(outWeights, this::sumOfWeights);
            storesOutWeights = true;
        }
    }

    /** The last batch's edge changes, as this view sees them. */
    public synchronized EdgeChanges changes() {
        if (forward.length == 1 && forward[0] == graph.out()) {
            return storeChanges;
        }
        if (!ownChangesCurrent) {
            ownChanges.clear();
            ownChanges.addReversed(storeChanges, true);
            if (forward.length > 1) {
                ownChanges.addReversed(ownChanges, true);
            }
            ownChangesCurrent = true;
        }
        return ownChanges;
    }

    public IndexSet changedSenders() {
        return changedSenders;
    }

    /** The out-degree that one of the {@link #changedSenders} had before the last batch. */
    public int oldOutDegree(int changedSender) {
        return oldDegrees.get(changedSender);
    }

    public double oldOutWeight(int changedSender) {
        return oldOutWeights.getOrDefault(changedSender, (double) oldOutDegree(changedSender));
    }

    void follow(GraphDelta delta) {
        storeChanges = delta.edges();
        ownChangesCurrent = false;
        if (!tracksSenders) {
            return;
        }
        boolean weightedBefore = storesOutWeights;
        storeOutWeightsIfWeighted();
        outWeights = Growth.ensure(outWeights, storesOutWeights ? limit() : 0, 0);
        EdgeChanges changes = changes();
        changedSenders.clear();
        oldDegrees.clear();
        oldDegrees.trim(2 * changes.size() + 64);
        oldOutWeights.clear();
        oldOutWeights.trim(2 * changes.size() + 64);
        for (int change = 0; change < changes.size(); change++) {
            int sender = changes.sender(change);
            if (changedSenders.add(sender)) {
                oldDegrees.put(sender, outDegree(sender));
                if (weightedBefore) {
                    oldOutWeights.put(sender, outWeights[sender]);
                    // The weights are summed afresh, so that weights that cancel leave exactly zero.
                    outWeights[sender] = sumOfWeights(sender);
                }
            }
            oldDegrees.addTo(sender, changes.existsNow(change) ? -1 : 1);
        }
    }

    private double sumOfWeights(int vertex) {
        double sum = 0;
        for (Adjacency lists : forward) {
            if (!lists.isWeighted()) {
                sum += lists.size(vertex);
                continue;
            }
            for (int i = 0; i < lists.size(vertex); i++) {
                sum += lists.weight(vertex, i);
            }
        }
        return sum;
    }
}
