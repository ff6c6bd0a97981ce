package org.layph.spark.internal.driver;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2IntArrayMap;
import it.unimi.dsi.fastutil.ints.IntArraySet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.GraphDraft;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.VertexTable;
import org.layph.graph.RejectedBatchException;
import org.layph.graph.Update;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.spark.internal.part.Links;
import org.layph.spark.internal.part.Locate;
import org.layph.spark.internal.part.Step;
import org.layph.spark.internal.transport.IdList;

/**
 * Divides one batch among the parts.
 *
 * <p>The parts first report which of the batch's vertices and edges they hold. The driver applies the batch to that
 * excerpt of the graph, so it rejects the batch or counts the absent updates exactly as one machine would, before any
 * part changes.
 */
final class Router {
    private static final int NOWHERE = -1;

    private final UpdateBatch batch;
    private final VertexTable mentioned = new VertexTable(0);
    private final Long2IntOpenHashMap partOfPair = new Long2IntOpenHashMap();

    /** For each vertex the parts that have it. */
    private final List<IntSet> holders = new ArrayList<>();

    /** For each vertex, the parts in which it is already pinned as a host, because it was shared before the batch. */
    private final List<IntSet> pinnedIn = new ArrayList<>();

    /** For each vertex and part, an upper bound on the number of edges that the vertex has in the part. */
    private final List<Int2IntArrayMap> degreeIn = new ArrayList<>();

    private final BitSet hosts = new BitSet();
    private final UpdateBatch.Builder vertexChanges = UpdateBatch.builder();
    private final long[] degrees;
    private final Map<Integer, Step> steps = new TreeMap<>();

    /** For each part, its number of edges plus the number of updates routed to it so far. */
    private final long[] loads;

    private int absent;

    Router(UpdateBatch batch, long[] edgesByPart) {
        this.batch = batch;
        loads = edgesByPart.clone();
        for (Update update : batch.updates()) {
            int source = mentioned.intern(update.source());
            int target = mentioned.intern(update.target());
            if (update.kind() != Update.Kind.ADD_VERTEX && update.kind() != Update.Kind.REMOVE_VERTEX) {
                partOfPair.put(pair(source, target), NOWHERE);
            }
        }
        degrees = new long[mentioned.limit()];
        for (int vertex = 0; vertex < degrees.length; vertex++) {
            holders.add(new IntArraySet());
            pinnedIn.add(new IntArraySet());
            degreeIn.add(new Int2IntArrayMap());
        }
    }

    Locate question() {
        IdList ids = new IdList();
        IntStream.range(0, mentioned.limit()).mapToObj(mentioned::id).forEach(ids::add);
        return new Locate(ids, partOfPair.keySet().toLongArray());
    }

    /**
     * Returns each part's share of the batch.
     *
     * @throws RejectedBatchException if {@code strict} is set and the batch removes something absent
     */
    Map<Integer, Step> route(Map<Integer, Locate.Found> answers, Checkpoint shape, boolean strict) {
        GraphDraft draft = new GraphDraft();
        answers.forEach((part, found) -> learn(part, found, draft));
        GraphStore excerpt = draft.build(shape.directed(), shape.simple(), Adjacency.PAGE_SIZE);
        for (int vertex = 0; vertex < mentioned.limit(); vertex++) {
            if (holders.get(vertex).size() > 1) {
                pinnedIn.get(vertex).addAll(holders.get(vertex));
            }
        }
        countEdges(excerpt, -1);
        absent = excerpt.apply(batch, strict).absent();
        batch.updates().forEach(this::route);
        countEdges(excerpt, 1);
        for (int vertex = 0; vertex < mentioned.limit(); vertex++) {
            finish(vertex, excerpt.contains(mentioned.id(vertex)));
        }
        return steps;
    }

    int absent() {
        return absent;
    }

    /** Returns a batch that adds each mentioned vertex that exists after the routed batch, and removes the others. */
    UpdateBatch vertexChanges() {
        return vertexChanges.build();
    }

    /** Adds the excerpt's edges to {@link #degreeIn} if the sign is 1, and subtracts them if it is -1. */
    private void countEdges(GraphStore excerpt, int sign) {
        for (int index : excerpt.sortedVertices()) {
            int vertex = mentioned.indexOf(excerpt.table().id(index));
            for (Adjacency lists : excerpt.view(true).forward()) {
                for (int i = 0; i < lists.size(index); i++) {
                    int neighbour = mentioned.indexOf(excerpt.table().id(lists.neighbour(index, i)));
                    degreeIn.get(vertex).mergeInt(partOfPair.get(pair(vertex, neighbour)), sign, Integer::sum);
                }
            }
        }
    }

    private void learn(int part, Locate.Found found, GraphDraft excerpt) {
        for (int i = 0; i < found.vertices().length; i++) {
            int vertex = found.vertices()[i];
            excerpt.vertex(mentioned.id(vertex));
            holders.get(vertex).add(part);
            degrees[vertex] += found.degrees()[i];
            degreeIn.get(vertex).put(part, found.degrees()[i]);
        }
        hosts.or(found.hosts());
        Links edges = found.edges();
        for (int edge = 0; edge < edges.size(); edge++) {
            partOfPair.put(pair(edges.sender(edge), edges.receiver(edge)), part);
            excerpt.edge(
                    excerpt.vertex(mentioned.id(edges.sender(edge))),
                    excerpt.vertex(mentioned.id(edges.receiver(edge))),
                    edges.weight(edge));
        }
    }

    private void route(Update update) {
        int source = mentioned.indexOf(update.source());
        int target = mentioned.indexOf(update.target());
        long pair = pair(source, target);
        if (update.kind() == Update.Kind.ADD_EDGE || update.kind() == Update.Kind.SET_EDGE) {
            int part = partOfPair.get(pair) == NOWHERE ? choose(source, target) : partOfPair.get(pair);
            partOfPair.put(pair, part);
            holders.get(source).add(part);
            holders.get(target).add(part);
            send(update, part);
        } else if (update.kind() == Update.Kind.REMOVE_EDGE && partOfPair.get(pair) != NOWHERE) {
            send(update, partOfPair.get(pair));
        } else if (update.kind() == Update.Kind.REMOVE_VERTEX) {
            holders.get(source).forEach((int part) -> send(update, part));
            holders.get(source).clear();
            pinnedIn.get(source).clear();
        }
    }

    /**
     * Chooses the part for a new edge, preferably a part that has both ends. If the ends are in different parts, one
     * end becomes shared: the end that is a host, or else the end with the higher degree.
     */
    private int choose(int source, int target) {
        IntSet ofSource = holders.get(source);
        IntSet ofTarget = holders.get(target);
        if (ofSource.isEmpty() || ofTarget.isEmpty()) {
            return lightest(IntStream.concat(ofSource.intStream(), ofTarget.intStream()));
        }
        if (ofSource.intStream().anyMatch(ofTarget::contains)) {
            return lightest(ofSource.intStream().filter(ofTarget::contains));
        }
        boolean shareSource = isHost(source) == isHost(target) ? degrees[source] >= degrees[target] : isHost(source);
        return lightest((shareSource ? ofTarget : ofSource).intStream());
    }

    private boolean isHost(int vertex) {
        return hosts.get(vertex) || holders.get(vertex).size() > 1;
    }

    /** Returns the candidate part with the least load. Without candidates, it chooses among all parts. */
    private int lightest(IntStream candidates) {
        return candidates
                .reduce((best, part) -> loads[part] < loads[best] ? part : best)
                .orElseGet(() -> lightest(IntStream.range(0, loads.length)));
    }

    /**
     * Settles which parts hold and pin a vertex after the batch. A new vertex without edges is placed only now, so that
     * any edge later in the batch can decide its part.
     */
    private void finish(int vertex, boolean exists) {
        VertexId id = mentioned.id(vertex);
        IntSet parts = holders.get(vertex);
        Update addition = UpdateBatch.builder().addVertex(id).build().updates().get(0);
        Update removal =
                UpdateBatch.builder().removeVertex(id).build().updates().get(0);
        vertexChanges.add(exists ? addition : removal);
        if (exists && parts.isEmpty()) {
            send(addition, lightest(IntStream.empty()));
        }
        // A part in which a shared vertex has no edge left gives up its copy.
        for (int part : parts.toIntArray()) {
            if (parts.size() > 1 && degreeIn.get(vertex).get(part) == 0) {
                send(removal, part);
                parts.remove(part);
            }
        }
        for (int part : parts.toIntArray()) {
            boolean shared = parts.size() > 1;
            if (shared != pinnedIn.get(vertex).contains(part)) {
                (shared ? step(part).shared() : requireNonNull(step(part).unshared())).add(id);
            }
        }
    }

    private void send(Update update, int part) {
        step(part).updates().add(update);
        loads[part]++;
    }

    private Step step(int part) {
        return steps.computeIfAbsent(part, none -> new Step(new ArrayList<>(), new ArrayList<>(), new ArrayList<>()));
    }

    private static long pair(int first, int second) {
        return (long) Math.min(first, second) << 32 | Math.max(first, second);
    }
}
