package org.layph.layering.internal;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.GraphStore;

/**
 * Decides which vertices of a community to eliminate, and in what order. Each thread has its own instance.
 *
 * <p>The elimination is simulated on bit sets, always taking the vertex with the least in-degree times out-degree. The
 * result is the prefix of that order after which a batch is expected to cost least. This refines Definition 2 of the
 * Layph paper: where shortcuts would outnumber the edges that they replace, the best prefix is empty. Often the prefix
 * leaves out a few central vertices, since paths through them need far fewer links than one for each pair of hosts.
 */
final class EliminationOrder {
    // These costs of a batch are in units of one edge on the upper layer, which a batch reads many times.
    private static final double UPPER_VERTEX = 50;
    private static final double STORED_ENTRY = 0.25;
    private static final double UPKEEP_STEP = 0.007;

    /** A community is not folded if it touches more hosts than this number plus two for each member. */
    private static final int SPARE_PROXIES = 4096;

    private static final int ABSENT = -1;

    /** A key of the queue has the negated depth above this bit, then the cost, and the slot in its low 16 bits. */
    private static final int DEPTH_SHIFT = 48;

    private final GraphStore graph;
    private final int costliestElimination;
    private final int[] slotOf;
    private final IntArrayList vertices = new IntArrayList();
    private final LongHeapPriorityQueue cheapest = new LongHeapPriorityQueue();
    private long[] successors = {};
    private long[] predecessors = {};
    private int[] outDegrees = {};
    private int[] inDegrees = {};
    private int words;

    /** The indexes of the nonzero words in the bit set of the slot that is being eliminated. */
    private int[] usedWords = {};

    EliminationOrder(GraphStore graph, LayerOptions options) {
        costliestElimination = options.costliestElimination();
        this.graph = graph;
        slotOf = new int[graph.limit()];
        Arrays.fill(slotOf, ABSENT);
    }

    /** Returns the members to eliminate, in order. Those of a greater depth in a nested dissection go first, whatever they cost. */
    int[] choose(int[] members, IntUnaryOperator depth) {
        int[] order = listSlots(members) ? orderSlots(members, depth) : IntArrays.EMPTY_ARRAY;
        vertices.forEach(vertex -> slotOf[vertex] = ABSENT);
        return order;
    }

    private int[] orderSlots(int[] members, IntUnaryOperator depth) {
        load(members);
        int candidates = members.length;
        long[] queuedAt = new long[candidates];
        long[] ranks = new long[candidates];
        Arrays.setAll(ranks, slot -> (long) -depth.applyAsInt(members[slot]) << DEPTH_SHIFT | slot);
        cheapest.clear();
        for (int slot = 0; slot < candidates; slot++) {
            queuedAt[slot] = cost(slot);
            cheapest.enqueue(ranks[slot] | queuedAt[slot] << 16);
        }
        LongArrayList order = new LongArrayList();
        int[] levels = new int[vertices.size()];
        IntArrayList neighbours = new IntArrayList();
        double change = 0;
        double bestChange = 0;
        int bestLength = 0;
        while (!cheapest.isEmpty()) {
            long entry = cheapest.dequeueLong();
            int slot = (int) entry & 0xFFFF;
            if (queuedAt[slot] != (entry ^ ranks[slot]) >>> 16) {
                continue;
            }
            if (cost(slot) > queuedAt[slot]) {
                queuedAt[slot] = cost(slot);
                cheapest.enqueue(ranks[slot] | queuedAt[slot] << 16);
                continue;
            }
            if (cost(slot) > costliestElimination) {
                break;
            }
            queuedAt[slot] = -1;
            int links = inDegrees[slot] + outDegrees[slot];
            order.add((long) levels[slot] << 48 | (long) inDegrees[slot] << 32 | (long) outDegrees[slot] << 16 | slot);
            change += UPKEEP_STEP * cost(slot) + (STORED_ENTRY - 1) * links - UPPER_VERTEX + fold(slot, neighbours);

            if (change <= bestChange) {
                bestChange = change;
                bestLength = order.size();
            }
            for (int i = 0; i < neighbours.size(); i++) {
                int neighbour = neighbours.getInt(i);
                levels[neighbour] = Math.max(levels[neighbour], levels[slot] + 1);
                if (neighbour < candidates && cost(neighbour) < queuedAt[neighbour]) {
                    queuedAt[neighbour] = cost(neighbour);
                    cheapest.enqueue(ranks[neighbour] | queuedAt[neighbour] << 16);
                }
            }
        }
        return byLevel(order.elements(), bestLength, members);
    }

    /**
     * Sorts eliminated slots by level and then by row length. A slot's level exceeds those of its earlier neighbours,
     * so the entries stay the same. A sweep then meets runs of similar, independent rows, which processors run fastest.
     */
    private static int[] byLevel(long[] keys, int count, int[] members) {
        Arrays.sort(keys, 0, count);
        int[] order = new int[count];
        for (int i = 0; i < count; i++) {
            order[i] = members[(int) keys[i] & 0xFFFF];
        }
        return order;
    }

    /** The degrees are added so that a sink or source of high degree, costly if direction is ignored, is not first. */
    private long cost(int slot) {
        return (long) inDegrees[slot] * outDegrees[slot] + inDegrees[slot] + outDegrees[slot];
    }

    /** Gives slots to the members and then to their neighbours. Returns false if there are too many neighbours. */
    private boolean listSlots(int[] members) {
        int mostSlots = Math.min(3 * members.length, 2 * LayerOptions.LARGEST_SUBGRAPH) + SPARE_PROXIES;
        vertices.clear();
        for (int vertex : members) {
            giveSlot(vertex);
        }
        for (int slot = 0; slot < members.length && vertices.size() <= mostSlots; slot++) {
            giveSlots(graph.in(), members[slot]);
            giveSlots(graph.out(), members[slot]);
        }
        return vertices.size() <= mostSlots;
    }

    private void giveSlots(Adjacency lists, int vertex) {
        int[] neighbours = lists.neighbours(vertex);
        int end = lists.start(vertex) + lists.size(vertex);
        for (int i = lists.start(vertex); i < end; i++) {
            giveSlot(neighbours[i]);
        }
    }

    private void giveSlot(int vertex) {
        if (slotOf[vertex] == ABSENT) {
            slotOf[vertex] = vertices.size();
            vertices.add(vertex);
        }
    }

    private void load(int[] members) {
        int size = vertices.size();
        words = (size + 63) / 64;
        usedWords = IntArrays.grow(usedWords, words, 0);
        successors = LongArrays.grow(successors, size * words, 0);
        predecessors = LongArrays.grow(predecessors, size * words, 0);
        Arrays.fill(successors, 0, size * words, 0);
        Arrays.fill(predecessors, 0, size * words, 0);
        outDegrees = new int[size];
        inDegrees = new int[size];
        for (int slot = 0; slot < members.length; slot++) {
            link(slot, graph.out(), successors, outDegrees, predecessors, inDegrees);
            link(slot, graph.in(), predecessors, inDegrees, successors, outDegrees);
        }
    }

    private void link(int slot, Adjacency lists, long[] links, int[] degrees, long[] backLinks, int[] backDegrees) {
        int vertex = vertices.getInt(slot);
        int[] neighbours = lists.neighbours(vertex);
        int end = lists.start(vertex) + lists.size(vertex);
        for (int i = lists.start(vertex); i < end; i++) {
            int other = slotOf[neighbours[i]];
            if (other != slot && (links[slot * words + (other >>> 6)] & 1L << other) == 0) {
                links[slot * words + (other >>> 6)] |= 1L << other;
                backLinks[other * words + (slot >>> 6)] |= 1L << slot;
                degrees[slot]++;
                backDegrees[other]++;
            }
        }
    }

    /** Eliminates the slot, lists its neighbours, and returns the number of new links. */
    private int fold(int slot, IntArrayList neighbours) {
        neighbours.clear();
        int added = bypass(slot, predecessors, successors, outDegrees, neighbours);
        bypass(slot, successors, predecessors, inDegrees, neighbours);
        return added;
    }

    /** Replaces each link between the slot and a neighbour on one side by links to the neighbours on the other side. */
    private int bypass(int slot, long[] side, long[] links, int[] degrees, IntArrayList neighbours) {
        int used = listUsedWords(links, slot);
        int added = 0;
        for (int word = 0; word < words; word++) {
            for (long bits = side[slot * words + word]; bits != 0; bits &= bits - 1) {
                int neighbour = 64 * word + Long.numberOfTrailingZeros(bits);
                int fresh = inherit(links, slot, neighbour, used);
                degrees[neighbour] += fresh - 1;
                added += fresh;
                neighbours.add(neighbour);
            }
        }
        return added;
    }

    private int listUsedWords(long[] links, int slot) {
        int used = 0;
        for (int word = 0; word < words; word++) {
            if (links[slot * words + word] != 0) {
                usedWords[used++] = word;
            }
        }
        return used;
    }

    /** Copies the slot's links to the neighbour {@code heir}, and returns how many of them are new. */
    private int inherit(long[] links, int slot, int heir, int used) {
        int row = heir * words;
        links[row + (heir >>> 6)] |= 1L << heir;
        int fresh = 0;
        for (int i = 0; i < used; i++) {
            long inherited = links[slot * words + usedWords[i]];
            fresh += Long.bitCount(inherited & ~links[row + usedWords[i]]);
            links[row + usedWords[i]] |= inherited;
        }
        links[row + (heir >>> 6)] &= ~(1L << heir);
        links[row + (slot >>> 6)] &= ~(1L << slot);
        return fresh;
    }
}
