package org.layph.layering.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import org.layph.core.internal.store.EdgeChanges;

/**
 * A part of the lower layer, with its own small numbering. Its first slots hold the internal vertices in the order in
 * which they are folded; the rest hold proxies. Every edge of an internal vertex is here, and no edge between two hosts.
 */
public final class Subgraph {
    /** In the slot of an internal vertex that has been promoted. */
    public static final int VACANT = -1;

    /** Leaves a slot for every internal vertex that may yet be promoted. */
    private static final int FULL = Character.MAX_VALUE - LayerOptions.LARGEST_SUBGRAPH;

    private static final int LEAST_DRIFT = 16;

    private static final int MOST_EXIT_EDITS = 64;

    private final int folded;
    private final Rows edges;
    private final int builtWithEdges;
    private final BitSet changedRows = new BitSet();
    private final BitSet changedSenders = new BitSet();
    private final EdgeChanges exitEdits = new EdgeChanges();
    private int[] vertices;
    private int[] hosts = {};
    private int size;
    private int number;
    private int reshapings;
    private boolean swollen;
    private boolean reshapedInBatch;

    Subgraph(int[] vertices, int folded, Rows edges) {
        this.vertices = vertices;
        this.folded = folded;
        this.edges = edges;
        size = vertices.length;
        builtWithEdges = edges.entries();
    }

    /** Its position among the subgraphs, until the next re-layering. */
    public int number() {
        return number;
    }

    /** The number of slots of internal vertices. */
    public int folded() {
        return folded;
    }

    /** The number of all slots. */
    public int size() {
        return size;
    }

    public int proxies() {
        return size - folded;
    }

    /** The internal vertex in a slot, or the host of the proxy there. */
    public int vertex(int slot) {
        return vertices[slot];
    }

    /** Where on the upper layer the host of a proxy is. */
    public int host(int proxySlot) {
        return hosts[proxySlot - folded];
    }

    /** For each slot, the slots that have an edge to it. */
    public Rows edges() {
        return edges;
    }

    /** By slot, the vertices; read only. */
    public int[] vertices() {
        return vertices;
    }

    /** The slots whose out-edges the last batch changed. */
    public BitSet changedSenders() {
        return changedSenders;
    }

    /** The slots whose in-edges the last batch changed. */
    public BitSet changedRows() {
        return changedRows;
    }

    /** By slot, how the last batch changed edges that end at proxies, except by vacating their senders' slots. */
    public EdgeChanges exitEdits() {
        return exitEdits;
    }

    /** Whether {@link #exitEdits} is complete; after many edits it is not kept up. */
    public boolean knowsExitEdits() {
        return exitEdits.size() < MOST_EXIT_EDITS;
    }

    /** Reports that the folding order has come to cause far more shortcuts than it did at first. */
    public void markSwollen() {
        swollen = true;
    }

    /** Whether the last batch did more to it than change weights. */
    public boolean wasReshaped() {
        return reshapedInBatch;
    }

    /** How often its edges have changed shape since it was built. */
    public int reshapings() {
        return reshapings;
    }

    void resumeAfter(int reshapingCount) {
        reshapings = reshapingCount;
    }

    /** A tiny subgraph drifts sooner, or it would keep the hosts that it touches from ever being folded. */
    boolean hasDrifted() {
        return swollen || reshapings > Math.min(LEAST_DRIFT, 2 * (folded - 1)) + builtWithEdges / 8;
    }

    /** Adds, removes or reweighs an edge; {@link EdgeChanges#NO_EDGE} stands for the side on which there is none. */
    void changeEdge(int from, int to, double oldWeight, double newWeight) {
        if (Double.isNaN(oldWeight)) {
            edges.add(to, from, newWeight);
        } else if (Double.isNaN(newWeight)) {
            edges.remove(to, from, oldWeight);
        } else {
            edges.reweigh(to, from, oldWeight, newWeight);
        }
        if (to >= folded && knowsExitEdits()) {
            exitEdits.add(from, to, oldWeight, newWeight);
        }
    }

    void forgetBatch() {
        reshapedInBatch = false;
        changedRows.clear();
        changedSenders.clear();
        exitEdits.clear();
    }

    void countReshaping() {
        reshapings++;
        reshapedInBatch = true;
    }

    long bytes() {
        return 128 + edges.bytes() + 4L * (vertices.length + hosts.length);
    }

    void place(int newNumber, IntUnaryOperator hostOfVertex) {
        number = newNumber;
        hosts = new int[vertices.length - folded];
        for (int slot = folded; slot < size; slot++) {
            hosts[slot - folded] = hostOfVertex.applyAsInt(vertices[slot]);
        }
    }

    boolean isFull() {
        return size >= FULL;
    }

    /** The slot of the vertex's proxy, or -1. */
    int proxyOf(int vertex) {
        for (int slot = folded; slot < size; slot++) {
            if (vertices[slot] == vertex) {
                return slot;
            }
        }
        return -1;
    }

    int addProxy(int vertex, int host) {
        if (size == vertices.length) {
            vertices = Arrays.copyOf(vertices, size + 8 + proxies() / 4);
            hosts = Arrays.copyOf(hosts, vertices.length - folded);
        }
        vertices[size] = vertex;
        hosts[size - folded] = host;
        edges.ensureRows(size + 1);
        return size++;
    }

    void vacate(int slot) {
        vertices[slot] = VACANT;
    }
}
