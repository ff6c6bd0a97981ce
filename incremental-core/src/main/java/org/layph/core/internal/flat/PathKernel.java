package org.layph.core.internal.flat;

import static org.layph.core.internal.flat.DependenceTree.ROOT;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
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
 * The memoization-path policy: a best-first search that keeps a {@link DependenceTree}, and a {@link Trimmer} to
 * discard the values that a deletion has made wrong.
 *
 * <p>Values are kept as keys, negated for a maximum, so that less is always better. Trimming relies on no key being
 * better than its parent's. An improving edge, whose message is better than its sender's key, breaks this order, so
 * once such an edge has been used, a deletion recomputes everything.
 *
 * <p>For each batch, call {@link #begin}, report the changes, and call {@link #settle}. The last two steps may repeat.
 *
 * <p>Most of the time goes to cache misses, so vertices are handled in groups whose data is prefetched together. The
 * JIT is slow to compile a method that runs once a batch, so the loops in such methods only call other methods.
 */
public abstract class PathKernel {

    static final int FETCHED_TOGETHER = 32;

    private static final int ROUNDS_BETWEEN_CYCLE_CHECKS = 32;
    private static final int LEAST_STEPS_BETWEEN_CYCLE_CHECKS = 1_000_000;

    /** The log copies all keys once it holds more than 1 / COPIED_SHARE of the vertices, and more than SHORT_LOG. */
    private static final int COPIED_SHARE = 4;

    private static final int SHORT_LOG = 10_000;
    private static final double ROUNDING = 1e-12;

    final VertexProgram program;
    final Topology topology;
    final double sign;
    final double noKey;
    final RadixQueue queue = new RadixQueue();
    final ValueLog log = new ValueLog();
    final DependenceTree tree = new DependenceTree();

    /** Queued vertices that have moved to a deeper level, where their children must follow if levels are strict. */
    final IntOpenHashSet movedDown = new IntOpenHashSet();

    double[] keys = {};

    /** False if the program ignores weights, which saves in-lists from looking them up in the out-lists. */
    boolean readsWeight = true;

    boolean usedImprovingEdge;
    long activations;
    long resets;

    /** Keeps the JIT from removing reads whose only purpose is to fill the cache. */
    long fetched;

    /** The sender of the key that {@link #findBest} or {@link #findSafeKey} last returned. */
    int bestSender;

    private final Seeds seeds;
    private final Trimmer trimmer;

    /** Whether every child must be on a deeper level than its parent, and not only a child with the same key. */
    private boolean needsStrictLevels;

    private final IntArrayList reseeded = new IntArrayList();
    private final EdgeChanges offers = new EdgeChanges();
    private final int[] changedEnds = new int[2 * FETCHED_TOGETHER];

    private boolean tracksDependences = true;

    PathKernel(VertexProgram program, Aggregate aggregate, Topology topology, Seeds seeds, Trimming trimming) {
        this.program = program;
        this.topology = topology;
        this.seeds = seeds;
        needsStrictLevels = trimming == Trimming.APPROXIMATE;
        sign = aggregate == Aggregate.MIN ? 1 : -1;
        noKey = sign * seeds.none();
        trimmer = Trimmer.of(trimming, this);
    }

    /** Returns the key of the message that a sender with the given key generates on an edge. */
    abstract double keyAlong(double key, int sender, int receiver, double weight);

    /** Takes the next group of vertices from the queue, relaxes their out-edges, and returns the group's size. */
    abstract int sendNext();

    /** Returns the best key offered on the vertex's in-edges, and stores its sender in {@link #bestSender}. */
    abstract double findBest(int vertex);

    /** Returns a neighbour that does not depend on the vertex and offers a key at least as good, or else ROOT. */
    abstract int findSupport(int vertex);

    /** Works as {@link #findBest} does, for the senders on the given level or above whose parent is decided. */
    abstract double findSafeKey(int vertex, int level);

    /** Appends the vertex's children to the list. */
    abstract void listChildren(int vertex, IntArrayList children);

    /**
     * Makes the kernel keep no dependence tree, to measure what that costs. Call this before {@link #compute}. Every
     * deletion then recomputes everything, and the program must have no improving edge.
     */
    public void trackNoDependences() {
        tracksDependences = false;
        needsStrictLevels = false;
    }

    public double value(int vertex) {
        return sign * keys[vertex];
    }

    public Effort effort() {
        return new Effort(activations, resets);
    }

    /** Returns the log of the batch, which holds old keys and not old values. */
    public ValueLog log() {
        return log;
    }

    public void forEachOldValue(Values.OldValues visitor) {
        log.forEach((vertex, key) -> visitor.visit(vertex, sign * key));
    }

    public long bytes() {
        return 8L * keys.length + tree.bytes() + log.bytes();
    }

    /** Extends the arrays to the vertices that the topology has gained since {@link #begin}. */
    public void grow() {
        keys = Growth.ensure(keys, topology.limit(), noKey);
        tree.grow(tracksDependences ? keys.length : 0);
    }

    public void begin() {
        grow();
        log.clear();
        resets = 0;
        activations = 0;
    }

    /** Computes from scratch. */
    public void compute() {
        begin();
        recompute(false);
        log.clear();
    }

    /**
     * Rebuilds the dependence tree of known values in one traversal, without a priority queue. A value that no path
     * explains is computed again, so a wrong input costs time but not correctness.
     */
    public void adopt(IntToDoubleFunction values) {
        begin();
        IntArrayList reached = new IntArrayList();
        for (int vertex = 0; vertex < topology.limit(); vertex++) {
            keys[vertex] = seedKey(vertex);
            tree.makeRoot(vertex);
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
                        dependOn(receiver, key, sender);
                        reached.add(receiver);
                    }
                }
            }
        }
        for (int vertex = 0; vertex < topology.limit(); vertex++) {
            offer(vertex, findBest(vertex), bestSender);
            log.dropOldValues();
        }
        propagate(false);
        log.clear();
    }

    /** Sets a value without recording its parent. After this call, edges may be added but not removed. */
    public void assume(int vertex, double value) {
        setRoot(vertex, sign * value);
    }

    private boolean matches(double key, double value) {
        return key == sign * value
                || (Double.isFinite(value) && Math.abs(key - sign * value) <= ROUNDING * Math.abs(value));
    }

    public void edgesChanged(EdgeChanges changes) {
        int size = changes.size();
        for (int from = 0; from < size; from += FETCHED_TOGETHER) {
            int count = Math.min(FETCHED_TOGETHER, size - from);
            for (int i = 0; i < count; i++) {
                listEnds(changes, from + i, 2 * i);
            }
            fetchVertices(changedEnds, 0, 2 * count);
            for (int i = 0; i < count; i++) {
                edgeChanged(changes, from + i);
            }
        }
    }

    private void listEnds(EdgeChanges changes, int change, int at) {
        changedEnds[at] = changes.sender(change);
        changedEnds[at + 1] = changes.receiver(change);
    }

    /** Brings the keys and parents of a range of vertices into the cache. */
    final void fetchVertices(int[] vertices, int from, int to) {
        long read = 0;
        for (int i = from; i < to; i++) {
            read += Double.doubleToRawLongBits(keys[vertices[i]]) + (tracksDependences ? tree.parent(vertices[i]) : 0);
        }
        fetched = read;
    }

    private void edgeChanged(EdgeChanges changes, int change) {
        int sender = changes.sender(change);
        if (keys[sender] < noKey) {
            edgeChanged(sender, changes.receiver(change), changes.oldWeight(change), changes.newWeight(change));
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
                && (!tracksDependences || trimmer.dependsOn(sender, receiver, oldWeight))) {
            trimmer.suspects.add(receiver);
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
        if ((!tracksDependences || tree.parent(vertex) == ROOT) && seedKey(vertex) > keys[vertex]) {
            trimmer.suspects.add(vertex);
        }
    }

    public void settle() {
        if ((usedImprovingEdge || !tracksDependences) && !trimmer.suspects.isEmpty()) {
            trimmer.suspects.clear();
            log.noteAll(keys, topology.limit());
            recompute(true);
        } else {
            trimmer.run();
            for (int i = 0; i < reseeded.size(); i++) {
                offer(reseeded.getInt(i), seedKey(reseeded.getInt(i)), ROOT);
            }
            for (int i = 0, count = offers.size(); i < count; i++) {
                makeOffer(i);
            }
            propagate(true);
        }

        reseeded.clear();
        offers.clear();
    }

    private void makeOffer(int change) {
        int sender = offers.sender(change);
        int receiver = offers.receiver(change);
        if (keys[sender] < noKey) {
            offer(receiver, keyAlong(keys[sender], sender, receiver, offers.newWeight(change)), sender);
        }
    }

    /**
     * Runs the search until the queue is empty. A run that needs no old values still logs them and drops them here, so
     * that it takes the same branches as a batch and the JIT need not compile the code again.
     */
    private void propagate(boolean keepsOldValues) {
        int limit = topology.limit();
        long allowance = (long) ROUNDS_BETWEEN_CYCLE_CHECKS * limit + LEAST_STEPS_BETWEEN_CYCLE_CHECKS;
        int longestLog = keepsOldValues ? Math.max(SHORT_LOG, limit / COPIED_SHARE) : SHORT_LOG;
        long steps = 0;
        while (queue.hasNext()) {
            steps += sendNext();
            if (log.size() > longestLog) {
                if (keepsOldValues) {
                    log.noteAll(keys, limit);
                } else {
                    log.dropOldValues();
                }
            }
            if (steps > allowance && tracksDependences) {
                failOnCycle();
                steps = 0;
            }
        }
    }

    private void recompute(boolean keepsOldValues) {
        usedImprovingEdge = false;
        int limit = topology.limit();
        Arrays.fill(keys, noKey);
        tree.clear();
        for (int vertex = seeds.nextSeeded(0, limit); vertex < limit; vertex = seeds.nextSeeded(vertex + 1, limit)) {
            offer(vertex, seedKey(vertex), ROOT);
            if (!keepsOldValues) {
                log.dropOldValues();
            }
        }
        propagate(keepsOldValues);
    }

    final double seedKey(int vertex) {
        return sign * seeds.of(vertex);
    }

    /** Gives the vertex the key if that is better. The sender of a seed is ROOT. */
    final void offer(int vertex, double key, int sender) {
        if (sender != ROOT) {
            relax(vertex, key, sender);
        } else if (key < keys[vertex]) {
            log.note(vertex, keys[vertex]);
            setRoot(vertex, key);
            queue.push(vertex, key);
        }
    }

    final void relax(int vertex, double key, int sender) {
        if (key < keys[vertex]) {
            if (!log.add(vertex, keys[vertex])) {
                queue.noteRepeat(keys[vertex]);
            }
            if (needsStrictLevels && keys[vertex] < noKey && tree.level(sender) >= tree.level(vertex)) {
                movedDown.add(vertex);
            }
            dependOn(vertex, key, sender);
            queue.push(vertex, key);
        }
    }

    private void setRoot(int vertex, double key) {
        if (tracksDependences) {
            tree.makeRoot(vertex);
        }
        keys[vertex] = key;
    }

    final void dependOn(int vertex, double key, int sender) {
        if (tracksDependences) {
            usedImprovingEdge |= key < keys[sender];
            tree.attach(vertex, sender);
        }
        keys[vertex] = key;
    }

    /** Throws if the parents form a cycle, since improving edges then make the keys fall for ever. */
    private void failOnCycle() {
        int vertex = tree.findCycle(topology.limit());
        if (vertex != ROOT) {
            throw new ProgramException("it diverges: values keep improving round a cycle through vertex "
                    + topology.vertex(vertex).id());
        }
    }

    final ProgramException notANumber(int sender, int receiver) {
        return new ProgramException(
                "it generates NaN on edge " + topology.vertex(sender).id() + " -> "
                        + topology.vertex(receiver).id());
    }

    /** The neighbour that decided a reached vertex's value, or -1 if its seed did. */
    public int parent(int vertex) {
        return tree.parent(vertex);
    }
}
