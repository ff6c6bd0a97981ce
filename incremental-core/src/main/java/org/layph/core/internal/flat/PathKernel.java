package org.layph.core.internal.flat;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.layph.core.internal.plan.Aggregate;
import org.layph.core.internal.plan.Effort;
import org.layph.core.internal.plan.Values;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.EdgeChanges;
import org.layph.core.internal.store.Growth;
import org.layph.core.internal.store.Topology;
import org.layph.program.ProgramException;
import org.layph.program.Trimming;
import org.layph.program.VertexProgram;

/**
 * The memoization-path policy: a best-first search that remembers which neighbour decided each value, and KickStarter's
 * trimming to undo what a deletion has made wrong.
 *
 * <p>Values are kept as keys, negated for a maximum, so that less is always better. Along every dependence the pair (key,
 * level) strictly rises. A neighbour with a smaller pair therefore cannot depend on a vertex, and may support it; that is
 * what keeps ties and zero-weight cycles from supporting each other. An edge that makes a message better breaks this
 * order, so once one has been used, a deletion recomputes everything.
 *
 * <p>A batch is {@link #begin}, any of the methods that report a change, then {@link #settle}; the last two
 * may be repeated.
 */
public abstract class PathKernel {
    static final int ROOT = -1;

    /** After this many failed searches for other support in a row, ties are rare and descendants are simply reset. */
    private static final int PATIENCE = 64;

    private static final int FETCHED_TOGETHER = 32;
    private static final double ROUNDING = 1e-12;

    final VertexProgram program;
    final Topology topology;
    final double sign;
    final double noKey;
    final RadixQueue queue = new RadixQueue();
    final ValueLog log = new ValueLog();
    final IntArrayList suspects = new IntArrayList();
    double[] keys = {};

    /** The level in the high half, the parent in the low half. */
    long[] supports = {};

    boolean logging;
    boolean usedImprovingEdge;
    long activations;

    /** Keeps the JIT from removing reads whose only purpose is to fill the cache. */
    long fetched;

    /** What {@link #findBest} found. */
    int bestSender;

    private final Seeds seeds;
    private final Trimming trimming;
    private final IntArrayList reset = new IntArrayList();
    private final IntArrayList reseeded = new IntArrayList();
    private final EdgeChanges offers = new EdgeChanges();
    private long resets;

    PathKernel(VertexProgram program, Aggregate aggregate, Topology topology, Seeds seeds, Trimming trimming) {
        this.program = program;
        this.topology = topology;
        this.seeds = seeds;
        this.trimming = trimming;
        sign = aggregate == Aggregate.MIN ? 1 : -1;
        noKey = sign * seeds.none();
    }

    /** The key of the message that a sender with this key puts on an edge. */
    abstract double keyAlong(double key, int sender, int receiver, double weight);

    /** Empties the queue, improving keys until none can be. */
    abstract void propagate();

    /** The best key that the vertex's in-edges bring, with its sender in {@link #bestSender}. */
    abstract double findBest(int vertex);

    /** A neighbour that does not depend on the vertex and gives it its key or a better one; otherwise ROOT. */
    abstract int findSupport(int vertex);

    /** Adds to the suspects the vertices that depend directly on this one. */
    abstract void suspectChildren(int vertex);

    public double value(int vertex) {
        return sign * keys[vertex];
    }

    public Effort effort() {
        return new Effort(activations, resets);
    }

    /** Holds keys, not values. */
    public ValueLog log() {
        return log;
    }

    public void forEachOldValue(Values.OldValues visitor) {
        log.forEach((vertex, key) -> visitor.visit(vertex, sign * key));
    }

    public long bytes() {
        return 16L * keys.length + log.bytes();
    }

    /** Takes in the vertices that the topology has gained since {@link #begin}. */
    public void grow() {
        keys = Growth.ensure(keys, topology.limit(), noKey);
        if (supports.length < keys.length) {
            int known = supports.length;
            supports = Arrays.copyOf(supports, keys.length);
            Arrays.fill(supports, known, supports.length, support(0, ROOT));
        }
    }

    public void begin() {
        grow();
        log.clear();
        resets = 0;
        activations = 0;
        logging = true;
    }

    /** Computes from scratch. */
    public void compute() {
        begin();
        recompute();
    }

    /**
     * Rebuilds the dependences of known values in one traversal, without a priority queue. Whatever the values do not
     * account for is computed, so wrong ones cost time and not correctness.
     */
    public void adopt(IntToDoubleFunction values) {
        begin();
        logging = false;
        IntArrayList reached = new IntArrayList();
        for (int vertex = 0; vertex < topology.limit(); vertex++) {
            keys[vertex] = sign * seeds.of(vertex);
            supports[vertex] = support(0, ROOT);
            if (keys[vertex] < noKey && matches(keys[vertex], values.applyAsDouble(vertex))) {
                reached.add(vertex);
            }
        }
        for (int i = 0; i < reached.size(); i++) {
            int sender = reached.getInt(i);
            for (Adjacency lists : topology.forward()) {
                for (int position = 0; position < lists.size(sender); position++) {
                    int receiver = lists.neighbour(sender, position);
                    double key = keyAlong(keys[sender], sender, receiver, lists.weight(sender, position));
                    double known = values.applyAsDouble(receiver);
                    if (key < keys[receiver] && matches(key, known) && !matches(keys[receiver], known)) {
                        accept(receiver, key, sender);
                        reached.add(receiver);
                    }
                }
            }
        }
        for (int vertex = 0; vertex < topology.limit(); vertex++) {
            offer(vertex, findBest(vertex), bestSender);
        }
        propagate();
    }

    /** Sets a value without knowing what it depends on, after which edges may be added but not removed. */
    public void assume(int vertex, double value) {
        keys[vertex] = sign * value;
        supports[vertex] = support(0, ROOT);
    }

    private boolean matches(double key, double value) {
        return key == sign * value
                || (Double.isFinite(value) && Math.abs(key - sign * value) <= ROUNDING * Math.abs(value));
    }

    public void edgesChanged(EdgeChanges changes) {
        for (int change = 0; change < changes.size(); change++) {
            int sender = changes.sender(change);
            if (keys[sender] < noKey) {
                edgeChanged(sender, changes.receiver(change), changes.oldWeight(change), changes.newWeight(change));
            }
        }
    }

    private void edgeChanged(int sender, int receiver, double oldWeight, double newWeight) {
        double offered = noKey;
        if (!Double.isNaN(newWeight)) {
            offered = keyAlong(keys[sender], sender, receiver, newWeight);
            activations++;
            if (offered <= keys[receiver] || usedImprovingEdge) {
                offers.add(sender, receiver, EdgeChanges.NO_EDGE, newWeight);
            }
        }
        if (!Double.isNaN(oldWeight)
                && offered > keys[receiver]
                && (parent(receiver) == sender || couldHaveDecided(sender, receiver, oldWeight))) {
            suspects.add(receiver);
        }
    }

    /** Reports that every message of the sender may have changed, as when the program reads its degree. */
    public void senderChanged(int sender) {
        for (Adjacency lists : topology.forward()) {
            for (int position = 0; keys[sender] < noKey && position < lists.size(sender); position++) {
                double weight = lists.weight(sender, position);
                edgeChanged(sender, lists.neighbour(sender, position), weight, weight);
            }
        }
    }

    public void seedChanged(int vertex) {
        reseeded.add(vertex);
        if (parent(vertex) == ROOT && sign * seeds.of(vertex) > keys[vertex]) {
            suspects.add(vertex);
        }
    }

    public void settle() {
        if (usedImprovingEdge && !suspects.isEmpty()) {
            log.noteAll(keys, topology.limit());
            recompute();
        } else {
            trim();
            restartResetVertices();
            for (int i = 0; i < reseeded.size(); i++) {
                offer(reseeded.getInt(i), sign * seeds.of(reseeded.getInt(i)), ROOT);
            }
            for (int i = 0; i < offers.size(); i++) {
                int sender = offers.sender(i);
                if (keys[sender] < noKey) {
                    offer(
                            offers.receiver(i),
                            keyAlong(keys[sender], sender, offers.receiver(i), offers.newWeight(i)),
                            sender);
                }
            }
            propagate();
        }
        resets += reset.size();
        reset.clear();
        logging = true;
        suspects.clear();
        reseeded.clear();
        offers.clear();
    }

    private void recompute() {
        logging = false;
        usedImprovingEdge = false;
        int limit = topology.limit();
        Arrays.fill(keys, noKey);
        Arrays.fill(supports, support(0, ROOT));
        for (int vertex = seeds.nextSeeded(0, limit); vertex < limit; vertex = seeds.nextSeeded(vertex + 1, limit)) {
            offer(vertex, sign * seeds.of(vertex), ROOT);
        }
        propagate();
    }

    private void trim() {
        int struck = suspects.size();
        int patience = PATIENCE;
        int fetchedUpTo = 0;
        for (int i = 0; i < suspects.size(); i++) {
            if (i == fetchedUpTo) {
                fetchedUpTo = fetch(topology.forward()[0], suspects, i);
            }
            int vertex = suspects.getInt(i);
            if (keys[vertex] == noKey) {
                continue;
            }
            if (trimming == Trimming.TAG) {
                suspectAllItCouldHaveDecided(vertex);
            } else if ((i < struck || patience-- > 0) && findsOtherSupport(vertex)) {
                patience = PATIENCE;
                continue;
            } else {
                suspectChildren(vertex);
            }
            log.note(vertex, keys[vertex]);
            keys[vertex] = noKey;
            supports[vertex] = support(0, ROOT);
            reset.add(vertex);
        }
    }

    /** Brings the lists of the next few vertices into the cache at once, and returns where it stopped. */
    private int fetch(Adjacency lists, IntArrayList vertices, int from) {
        int to = Math.min(vertices.size(), from + FETCHED_TOGETHER);
        long read = 0;
        for (int i = from; i < to; i++) {
            read += lists.fetch(vertices.getInt(i)) + Double.doubleToRawLongBits(keys[vertices.getInt(i)]);
        }
        fetched = read;
        return to;
    }

    private boolean findsOtherSupport(int vertex) {
        int sender = findSupport(vertex);
        if (sender == ROOT && sign * seeds.of(vertex) > keys[vertex]) {
            return false;
        }
        supports[vertex] = support(level(vertex), sender);
        return true;
    }

    private void suspectAllItCouldHaveDecided(int sender) {
        for (Adjacency lists : topology.forward()) {
            for (int position = 0; position < lists.size(sender); position++) {
                int receiver = lists.neighbour(sender, position);
                if (parent(receiver) == sender || couldHaveDecided(sender, receiver, lists.weight(sender, position))) {
                    suspects.add(receiver);
                }
            }
            activations += lists.size(sender);
        }
    }

    /** Only ever widens the set of suspects, so a tie that rounding hides does no harm. */
    private boolean couldHaveDecided(int sender, int receiver, double weight) {
        return trimming == Trimming.TAG
                && topology.outDegree(sender) > 0
                && keyAlong(keys[sender], sender, receiver, weight) <= keys[receiver];
    }

    /** All look before any is given a key, so that only the rim of the reset region enters the queue. */
    private void restartResetVertices() {
        DoubleArrayList rimKeys = new DoubleArrayList();
        IntArrayList rimEdges = new IntArrayList();
        for (int i = 0; i < reset.size(); i++) {
            if (i % FETCHED_TOGETHER == 0) {
                fetch(topology.backward()[0], reset, i);
            }
            int vertex = reset.getInt(i);
            double best = findBest(vertex);
            double own = sign * seeds.of(vertex);
            if (best < noKey || own < noKey) {
                rimKeys.add(Math.min(best, own));
                rimEdges.add(vertex);
                rimEdges.add(own <= best ? ROOT : bestSender);
            }
        }
        for (int i = 0; i < rimKeys.size(); i++) {
            offer(rimEdges.getInt(2 * i), rimKeys.getDouble(i), rimEdges.getInt(2 * i + 1));
        }
    }

    private void offer(int vertex, double key, int sender) {
        if (key < keys[vertex]) {
            accept(vertex, key, sender);
            queue.push(vertex, key);
        }
    }

    private void accept(int vertex, double key, int sender) {
        if (logging) {
            log.note(vertex, keys[vertex]);
        }
        usedImprovingEdge |= sender != ROOT && key < keys[sender];
        supports[vertex] = support(sender == ROOT ? 0 : level(sender) + 1, sender);
        keys[vertex] = key;
    }

    /** Called when a search that uses improving edges has run very long: a cycle of dependences then never settles. */
    final void failOnCycle() {
        int[] visitedFrom = new int[topology.limit()];
        for (int start = 0; start < visitedFrom.length; start++) {
            int vertex = start;
            while (vertex != ROOT && visitedFrom[vertex] == 0) {
                visitedFrom[vertex] = start + 1;
                vertex = parent(vertex);
            }
            if (vertex != ROOT && visitedFrom[vertex] == start + 1) {
                throw new ProgramException("it diverges: values keep improving round a cycle through vertex "
                        + topology.vertex(vertex).id());
            }
        }
    }

    final ProgramException notANumber(int sender, int receiver) {
        return new ProgramException(
                "it generates NaN on edge " + topology.vertex(sender).id() + " -> "
                        + topology.vertex(receiver).id());
    }

    final int parent(int vertex) {
        return (int) supports[vertex];
    }

    final int level(int vertex) {
        return (int) (supports[vertex] >> 32);
    }

    static long support(int level, int parent) {
        return (long) level << 32 | (parent & 0xFFFF_FFFFL);
    }
}
