package org.layph.spark.internal.part;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.plan.ProgramFaults;
import org.layph.core.internal.plan.UnfitException;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.GraphDelta;
import org.layph.core.internal.store.GraphStore;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.layering.internal.LayerChanges;
import org.layph.layering.internal.Layers;
import org.layph.program.ProgramException;
import org.layph.program.VertexProgram;
import org.layph.shortcuts.internal.lower.LowerLayer;
import org.layph.spark.internal.transport.IdList;

/**
 * Some of the graph's edges, with their layers, shortcuts and internal values. Every edge is in one part, together with all
 * others between the same two vertices. A vertex that several parts have is pinned as a host in each.
 */
public final class Part {
    /** What one set of shortcuts and a query add to an edge, as measured on web crawls. */
    private static final int SHORTCUT_BYTES_PER_EDGE = 16;

    final PartSettings setup;
    final int number;
    final GraphStore graph;
    final Layers layers;
    final Map<Integer, PartFamily> families = new TreeMap<>();
    final Map<Integer, PartQuery> queries = new TreeMap<>();

    private final PartLabels labels;
    private final Map<Integer, String> failures = new HashMap<>();

    /** The living hosts as of the last batch, which are those that the driver knows. */
    private final BitSet knownHosts = new BitSet();

    private long version;
    private @Nullable PartReport lastReport;

    Part(PartSettings setup, int number, PartFile file, long version) {
        this.setup = setup;
        this.number = number;
        this.version = version;
        graph = file.graph();
        labels = new PartLabels(graph);
        layers = Layers.of(graph, setup.options(), file.eliminationOrders());
        hosts().map(layers::vertexOfHost).filter(file.shared()).forEach(layers::pin);
        hosts().forEach(knownHosts::set);
    }

    long version() {
        return version;
    }

    Map<Integer, String> failures() {
        return Map.copyOf(failures);
    }

    long expectedBytes() {
        return graph.bytes()
                + layers.bytes()
                + SHORTCUT_BYTES_PER_EDGE * graph.out().entries();
    }

    /** The living hosts, by their numbers in this part. */
    IntStream hosts() {
        return layers.livingHosts();
    }

    /** The living internal vertices. */
    IntStream internal() {
        return IntStream.range(0, graph.limit()).filter(vertex -> graph.isAlive(vertex) && !layers.isHost(vertex));
    }

    /** Catches up with a batch that was missed. Building shortcuts once at the end is quicker than updating them. */
    void replay(long batch, @Nullable Step step) {
        if (step != null) {
            dropQueries();
            labels.forget();
            changeLayers(step, graph.apply(UpdateBatch.of(step.updates()), false));
            followHosts();
        }
        version = batch;
    }

    void dropQueries() {
        families.clear();
        queries.clear();
    }

    /** Returns false, with nothing done, if the labels amend others that this part has not got. */
    boolean takeLabels(VertexLabels given) {
        if (!labels.areOf(given.epoch())) {
            if (!given.complete()) {
                return false;
            }
            dropQueries();
        }
        labels.take(given);
        return true;
    }

    /** Builds what the open queries need and this part lacks, and frees the rest. */
    void follow(List<OpenQuery> plan) {
        Set<Integer> open = plan.stream().map(OpenQuery::id).collect(Collectors.toSet());
        List.copyOf(queries.keySet()).stream().filter(id -> !open.contains(id)).forEach(this::remove);
        failures.keySet().retainAll(open);
        for (OpenQuery query : plan) {
            if (!queries.containsKey(query.id()) && !failures.containsKey(query.id())) {
                guard(List.of(query.id()), () -> start(query));
            }
        }
    }

    private void start(OpenQuery open) {
        VertexProgram program = open.program().unpack();
        LowerLayer layer = families.computeIfAbsent(
                        open.family(),
                        absent -> new PartFamily(layers, program, open.program().traits(), open.tolerance()))
                .lower;
        PartQuery query = new PartQuery(open.family(), layer.add(program), layer, layers);
        queries.put(open.id(), query);
        query.start();
    }

    /** A family goes with its last query. */
    private void remove(int id) {
        PartQuery query = queries.remove(id);
        if (query != null) {
            requireNonNull(families.get(query.family)).lower.remove(query.lower);
            if (membersOf(query.family).isEmpty()) {
                families.remove(query.family);
            }
        }
    }

    /** The phases of a batch that run on an executor: change the edges, update the shortcuts, upload. */
    PartReport advance(long batch, Step step) {
        if (version == batch) {
            return requireNonNull(lastReport);
        }
        GraphDelta delta = graph.apply(UpdateBatch.of(step.updates()), false);
        labels.labelKnownVertices();
        LayerChanges changes = changeLayers(step, delta);
        PartReport report = report(followHosts());
        BitSet known = (BitSet) knownHosts.clone();
        Arrays.stream(report.hosts().left()).forEach(known::set);
        Map.copyOf(families)
                .forEach((id, family) -> guard(membersOf(id), () -> {
                    family.lower.update(
                            delta, changes, (query, work) -> guard(idsOf(member -> member.lower.equals(query)), work));
                    report.families()
                            .put(id, family.reportChanges(report.hosts().arrived(), known::get));
                }));
        Map.copyOf(queries)
                .forEach((id, query) ->
                        guard(List.of(id), () -> report.queries().put(id, query.upload(report.hosts(), known::get))));
        version = batch;
        lastReport = report;
        return report;
    }

    /** A step of 0.1.0 does not say which hosts are shared, so after one all hosts are taken to be. */
    private LayerChanges changeLayers(Step step, GraphDelta delta) {
        List<VertexId> unshared = step.unshared();
        step.shared().forEach(id -> layers.pin(graph.indexOf(id)));
        requireNonNullElse(unshared, List.<VertexId>of()).forEach(id -> layers.unpin(graph.indexOf(id)));
        LayerChanges changes = layers.updateKeepingApart(delta, unshared != null, new Workers(1));
        if (unshared == null) {
            hosts().map(layers::vertexOfHost).forEach(layers::pin);
        }
        return changes;
    }

    /** A vertex that one batch adds and makes internal was a host only in between, and the driver never hears of that. */
    private PartReport.HostChanges followHosts() {
        int[] left = Arrays.stream(layers.formerHosts().toArray())
                .filter(knownHosts::get)
                .toArray();
        Arrays.stream(left).forEach(knownHosts::clear);
        layers.newHosts().forEach(knownHosts::set);
        return hostChanges(layers.newHosts().toArray(), left);
    }

    PartReport.HostChanges hostChanges(int[] arrived, int[] left) {
        IdList ids = new IdList();
        for (int host : arrived) {
            ids.add(graph.table().id(layers.vertexOfHost(host)));
        }
        return new PartReport.HostChanges(arrived, ids, left);
    }

    /** A report with nothing yet on families and queries. */
    PartReport report(PartReport.HostChanges hosts) {
        return new PartReport(
                hosts,
                new HashMap<>(),
                new HashMap<>(),
                graph.edgeCount(),
                layers.drift().isWidespread());
    }

    List<Integer> membersOf(int family) {
        return idsOf(query -> query.family == family);
    }

    private List<Integer> idsOf(Predicate<PartQuery> test) {
        return queries.entrySet().stream()
                .filter(query -> test.test(query.getValue()))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Runs code of a program. If the program fails, so do these queries, and the part and all others go on. */
    void guard(List<Integer> affected, Runnable work) {
        try {
            work.run();
        } catch (RuntimeException | StackOverflowError thrown) {
            if (!ProgramFaults.includes(thrown)) {
                throw thrown;
            }
            for (int query : affected) {
                remove(query);
                failures.putIfAbsent(query, causeOf(thrown));
            }
        }
    }

    /** Words for what a program threw, or made a kernel throw. */
    public static String causeOf(Throwable thrown) {
        if (thrown instanceof UnfitException) {
            return "Spark runs only what can be layered, and " + thrown.getMessage();
        }
        return thrown instanceof ProgramException ? String.valueOf(thrown.getMessage()) : "it threw " + thrown;
    }
}
