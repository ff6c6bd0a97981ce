package org.layph.core.internal.flat;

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
 * The memoization-path policy: a best-first search that remembers each vertex's parent, the neighbour that decided its
 * value, and KickStarter's trimming to discard the values that a deletion has made wrong.
 *
 * <p>Values are kept as keys, negated for a maximum, so that less is always better. The pair (key, level) strictly
 * rises from parent to child. A neighbour with a smaller pair therefore cannot depend on a vertex, and may become its
 * parent without forming a cycle, even among equal keys. An improving edge, whose message is better than its sender's
 * key, breaks this order, so once such an edge has been used, a deletion recomputes everything.
 *
 * <p>For each batch, call {@link #begin}, report the changes, and call {@link #settle}. The last two steps may repeat.
 *
 * <p>Most of the time goes to cache misses, so vertices are handled in groups whose data is prefetched together. The
 * JIT is slow to compile a method that runs once a batch, so the loops in such methods only call other methods.
 */
public abstract class PathKernel {
    static final int ROOT = -1;

    /** After this many failed searches for a new parent in a row, descendants are reset without a search. */
    private static final int PATIENCE = 64;

    private static final int FETCHED_TOGETHER = 32;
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
    final IntArrayList suspects = new IntArrayList();
    double[] keys = {};

    /** For each vertex, its level in the dependence tree (high 32 bits) and its parent (low 32 bits). */
    long[] supports = {};

    /** False if the program ignores weights, which saves in-lists from looking them up in the out-lists. */
    boolean readsWeight = true;

    long activations;

    /** Keeps the JIT from removing reads whose only purpose is to fill the cache. */
    long fetched;

    /** The sender of the key that {@link #findBest} last returned. */
    int bestSender;

    private final Seeds seeds;
    private final Trimming trimming;
    private final IntArrayList reset = new IntArrayList();
    private final IntArrayList reseeded = new IntArrayList();
    private final EdgeChanges offers = new EdgeChanges();
    private final int[] changedEnds = new int[2 * FETCHED_TOGETHER];

    /** The best incoming edge of each reset vertex, with the offered key as its weight. A seed's sender is ROOT. */
    private final EdgeChanges boundary = new EdgeChanges();

    private boolean usedImprovingEdge;
    private int patience;
    private long resets;

    PathKernel(VertexProgram program, Aggregate aggregate, Topology topology, Seeds seeds, Trimming trimming) {
        this.program = program;
        this.topology = topology;
        this.seeds = seeds;
        this.trimming = trimming;
        sign = aggregate == Aggregate.MIN ? 1 : -1;
        noKey = sign * seeds.none();
    }

    /** Returns the key of the message that a sender with the given key generates on an edge. */
    abstract double keyAlong(double key, int sender, int receiver, double weight);

    /** Takes the next group of vertices from the queue, relaxes their out-edges, and returns the group's size. */
    abstract int sendNext();

    /** Returns the best key offered on the vertex's in-edges, and stores its sender in {@link #bestSender}. */
    abstract double findBest(int vertex);

    /** Returns a neighbour that does not depend on the vertex and offers a key at least as good, or else ROOT. */
    abstract int findSupport(int vertex);

    /** Adds the vertex's children to the suspects, which are the vertices that trimming must check. */
    abstract void suspectChildren(int vertex);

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
        return 16L * keys.length + log.bytes();
    }

    /** Extends the arrays to the vertices that the topology has gained since {@link #begin}. */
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
        keys[vertex] = sign * value;
        supports[vertex] = support(0, ROOT);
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

    /** Brings the keys and supports of a range of vertices into the cache. */
    final void fetchVertices(int[] vertices, int from, int to) {
        long read = 0;
        for (int i = from; i < to; i++) {
            read += Double.doubleToRawLongBits(keys[vertices[i]]) + supports[vertices[i]];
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
            recompute(true);
        } else {
            trim();
            restartResetVertices();
            for (int i = 0; i < reseeded.size(); i++) {
                offer(reseeded.getInt(i), sign * seeds.of(reseeded.getInt(i)), ROOT);
            }
            for (int i = 0, count = offers.size(); i < count; i++) {
                makeOffer(i);
            }
            propagate(true);
        }
        resets += reset.size();
        reset.clear();
        suspects.clear();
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
            if (steps > allowance) {
                failOnCycle();
                steps = 0;
            }
        }
    }

    private void recompute(boolean keepsOldValues) {
        usedImprovingEdge = false;
        int limit = topology.limit();
        Arrays.fill(keys, noKey);
        Arrays.fill(supports, support(0, ROOT));
        for (int vertex = seeds.nextSeeded(0, limit); vertex < limit; vertex = seeds.nextSeeded(vertex + 1, limit)) {
            offer(vertex, sign * seeds.of(vertex), ROOT);
            if (!keepsOldValues) {
                log.dropOldValues();
            }
        }
        propagate(keepsOldValues);
    }

    private void trim() {
        int direct = suspects.size();
        patience = PATIENCE;
        for (int from = 0; from < suspects.size(); ) {
            int to = Math.min(suspects.size(), from + FETCHED_TOGETHER);
            fetchVertices(suspects.elements(), from, to);
            fetched += topology.forward()[0].fetch(suspects.elements(), from, to);
            if (from < direct || patience > 0) {
                fetched += topology.backward()[0].fetch(suspects.elements(), from, to);
            }
            for (; from < to; from++) {
                trim(from, direct);
            }
        }
    }

    /** Resets one suspect unless it finds a new parent. The first {@code direct} suspects were hit by a change. */
    private void trim(int suspect, int direct) {
        int vertex = suspects.getInt(suspect);
        if (keys[vertex] == noKey) {
            return;
        }
        if (trimming == Trimming.TAG) {
            suspectAllItCouldHaveDecided(vertex);
        } else if ((suspect < direct || patience-- > 0) && findsOtherSupport(vertex)) {
            patience = PATIENCE;
            return;
        } else {
            suspectChildren(vertex);
        }
        log.note(vertex, keys[vertex]);
        keys[vertex] = noKey;
        supports[vertex] = support(0, ROOT);
        reset.add(vertex);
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

    /** Whether the edge may have set the receiver's key. This only adds suspects, so missing a tie is harmless. */
    private boolean couldHaveDecided(int sender, int receiver, double weight) {
        return trimming == Trimming.TAG
                && topology.outDegree(sender) > 0
                && keyAlong(keys[sender], sender, receiver, weight) <= keys[receiver];
    }

    /** Finds the best offer for all reset vertices before applying any, so only the region's boundary is queued. */
    private void restartResetVertices() {
        for (int from = 0; from < reset.size(); ) {
            int to = Math.min(reset.size(), from + FETCHED_TOGETHER);
            fetched += topology.backward()[0].fetch(reset.elements(), from, to);
            for (; from < to; from++) {
                findBestIncoming(from);
            }
        }
        for (int i = 0, count = boundary.size(); i < count; i++) {
            enterBoundary(i);
        }
        boundary.clear();
    }

    private void findBestIncoming(int position) {
        int vertex = reset.getInt(position);
        double best = findBest(vertex);
        double own = sign * seeds.of(vertex);
        if (best < noKey || own < noKey) {
            boundary.add(own <= best ? ROOT : bestSender, vertex, EdgeChanges.NO_EDGE, Math.min(best, own));
        }
    }

    private void enterBoundary(int position) {
        offer(boundary.receiver(position), boundary.newWeight(position), boundary.sender(position));
    }

    private void offer(int vertex, double key, int sender) {
        if (sender != ROOT) {
            relax(vertex, key, sender);
        } else if (key < keys[vertex]) {
            log.note(vertex, keys[vertex]);
            keys[vertex] = key;
            supports[vertex] = support(0, ROOT);
            queue.push(vertex, key);
        }
    }

    final void relax(int vertex, double key, int sender) {
        if (key < keys[vertex]) {
            if (!log.add(vertex, keys[vertex])) {
                queue.noteRepeat(keys[vertex]);
            }
            dependOn(vertex, key, sender);
            queue.push(vertex, key);
        }
    }

    private void dependOn(int vertex, double key, int sender) {
        usedImprovingEdge |= key < keys[sender];
        supports[vertex] = support(level(sender) + 1, sender);
        keys[vertex] = key;
    }

    /** Throws if the parents form a cycle, since improving edges then make the keys fall for ever. */
    private void failOnCycle() {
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
