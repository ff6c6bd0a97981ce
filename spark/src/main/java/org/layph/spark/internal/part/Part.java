package org.layph.spark.internal.part;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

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
import org.layph.spark.internal.transport.IdList;

/**
 * Some of the graph's edges, with their layers, shortcuts and internal values. Every edge is in one part, together with
 * all others between the same two vertices. A vertex that several parts have is pinned as a host in each.
 */
public final class Part {
    /** The bytes that one set of shortcuts and one query add for each edge, as measured on web crawls. */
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

    /** Applies a missed batch from the journal. Shortcuts are dropped, as one rebuild is faster than many updates. */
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

    /** Stores labels from the driver. Returns false and does nothing if they are a partial set of another epoch. */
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

    /** The family is registered only once its first query exists, since making a query runs the program's code. */
    private void start(OpenQuery open) {
        VertexProgram program = open.program().unpack();
        PartFamily family = requireNonNullElseGet(
                families.get(open.family()),
                () -> new PartFamily(layers, program, open.program().traits(), open.tolerance()));
        PartQuery query = new PartQuery(open.family(), family.lower.add(program), family.lower, layers);
        families.put(open.family(), family);
        queries.put(open.id(), query);
        query.start();
    }

    /** Removes a query, and its family too if no other query belongs to it. */
    private void remove(int id) {
        PartQuery query = queries.remove(id);
        if (query != null) {
            requireNonNull(families.get(query.family)).lower.remove(query.lower);
            if (membersOf(query.family).isEmpty()) {
                families.remove(query.family);
            }
        }
    }

    /** Runs the phases of a batch that belong on an executor: changing the edges, updating shortcuts and uploading. */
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
                    requireNonNullElse(step.unshared(), List.<VertexId>of())
                            .forEach(vertex -> family.noteUnpinned(graph.indexOf(vertex)));
                    report.families()
                            .put(id, family.reportChanges(report.hosts().arrived()));
                }));
        Map.copyOf(queries)
                .forEach((id, query) ->
                        guard(List.of(id), () -> report.queries().put(id, query.upload(report.hosts(), known::get))));
        version = batch;
        lastReport = report;
        return report;
    }

    /**
     * Updates the pins and the layers. A step in the format of version 0.1.0 does not say which hosts are shared, so
     * after such a step all hosts are pinned.
     */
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

    /**
     * Returns the hosts that the batch added and removed. A vertex that one batch both adds and makes internal is a
     * host only during the batch, and is not reported to the driver.
     */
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

    /** Returns a report whose maps of families and queries are still empty. */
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

    /** Runs work that calls a program. If the program throws, the affected queries fail and the others continue. */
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

    /** Describes for the user an exception that a program threw or caused in a kernel. */
    public static String causeOf(Throwable thrown) {
        if (thrown instanceof UnfitException) {
            return "Spark runs only what can be layered, and " + thrown.getMessage();
        }
        return thrown instanceof ProgramException ? String.valueOf(thrown.getMessage()) : "it threw " + thrown;
    }
}
