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
 *
 * <p>Most of the time goes to cache misses, so vertices are handled in groups whose data is fetched together first. A
 * method that runs once a batch stays interpreted for long, so the loops in such methods do little more than call others.
 */
public abstract class PathKernel {
    static final int ROOT = -1;

    /** After this many failed searches for other support in a row, ties are rare and descendants are simply reset. */
    private static final int PATIENCE = 64;

    private static final int FETCHED_TOGETHER = 32;
    private static final int ROUNDS_BETWEEN_CYCLE_CHECKS = 32;
    private static final int LEAST_STEPS_BETWEEN_CYCLE_CHECKS = 1_000_000;

    /** Once more than one vertex in so many has changed, and the log is not short, the log copies all keys. */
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

    /** The level in the high half, the parent in the low half. */
    long[] supports = {};

    /** False if the program is known to ignore weights, which in-lists may have to look up. */
    boolean readsWeight = true;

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
    private final int[] changedEnds = new int[2 * FETCHED_TOGETHER];

    /** The best way into each reset vertex, from {@link #ROOT} if that is its seed, with the key as the new weight. */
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

    /** The key of the message that a sender with this key puts on an edge. */
    abstract double keyAlong(double key, int sender, int receiver, double weight);

    /** Lets the next group of the queue send, and returns its size. */
    abstract int sendNext();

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
    }

    /** Computes from scratch. */
    public void compute() {
        begin();
        recompute(false);
        log.clear();
    }

    /**
     * Rebuilds the dependences of known values in one traversal, without a priority queue. Whatever the values do not
     * account for is computed, so wrong ones cost time and not correctness.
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
     * Empties the queue, improving keys until none can be. A run that needs no old values logs them too, and drops them
     * here: it then takes the same branches as a batch, and the code that the JIT made for it lasts.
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

    /** The first suspects are those that a change hit directly. */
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

    /** Only ever widens the set of suspects, so a tie that rounding hides does no harm. */
    private boolean couldHaveDecided(int sender, int receiver, double weight) {
        return trimming == Trimming.TAG
                && topology.outDegree(sender) > 0
                && keyAlong(keys[sender], sender, receiver, weight) <= keys[receiver];
    }

    /** All look before any is given a key, so that only the boundary of the reset region enters the queue. */
    private void restartResetVertices() {
        for (int from = 0; from < reset.size(); ) {
            int to = Math.min(reset.size(), from + FETCHED_TOGETHER);
            fetched += topology.backward()[0].fetch(reset.elements(), from, to);
            for (; from < to; from++) {
                lookForWayIn(from);
            }
        }
        for (int i = 0, count = boundary.size(); i < count; i++) {
            enterBoundary(i);
        }
        boundary.clear();
    }

    private void lookForWayIn(int position) {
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

    /** Called when a search that uses improving edges has run very long: a cycle of dependences then never settles. */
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
