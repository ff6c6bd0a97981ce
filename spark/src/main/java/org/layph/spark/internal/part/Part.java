package org.layph.spark.internal.part;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.plan.UnfitException;
import org.layph.core.internal.store.GraphDelta;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.IndexSet;
import org.layph.graph.UpdateBatch;
import org.layph.layering.internal.LayerChanges;
import org.layph.layering.internal.Layers;
import org.layph.program.ProgramException;
import org.layph.program.VertexProgram;
import org.layph.spark.internal.transport.IdList;

/**
 * Some of the graph's edges, with their layers, shortcuts and internal values. Every edge is in one part, together with
 * all others between the same two vertices. A vertex that several parts have is a host in each.
 */
public final class Part {
    /** What one set of shortcuts and a query add to an edge, as measured on web crawls. */
    private static final int SHORTCUT_BYTES_PER_EDGE = 16;

    final Setup setup;
    final int number;
    final GraphStore graph;
    final Layers layers;
    final Map<Integer, PartFamily> families = new TreeMap<>();
    final Map<Integer, LowerQuery> queries = new TreeMap<>();
    private final Map<Integer, String> failures = new HashMap<>();
    private long version;
    private @Nullable Report lastReport;

    Part(Setup setup, int number, PartFile file, long version) {
        this.setup = setup;
        this.number = number;
        this.version = version;
        graph = file.graph();
        graph.labels().useIdsOnly();
        layers = Layers.of(graph, setup.options(), file.foldingOrders());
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
            changeLayers(step, graph.apply(UpdateBatch.of(step.updates()), false));
        }
        version = batch;
    }

    void dropQueries() {
        families.clear();
        queries.clear();
    }

    /** Builds what the open queries need and this part lacks, and frees the rest. */
    void follow(List<Planned> plan) {
        Set<Integer> open = plan.stream().map(Planned::id).collect(Collectors.toSet());
        queries.keySet().retainAll(open);
        failures.keySet().retainAll(open);
        Set<Integer> used = queries.values().stream().map(LowerQuery::family).collect(Collectors.toSet());
        families.keySet().retainAll(used);
        for (Planned planned : plan) {
            if (!queries.containsKey(planned.id()) && !failures.containsKey(planned.id())) {
                guard(List.of(planned.id()), () -> start(planned));
            }
        }
    }

    private void start(Planned planned) {
        VertexProgram program = planned.program().unpack();
        Traits traits = planned.program().traits();
        PartFamily family = families.computeIfAbsent(
                planned.family(), absent -> new PartFamily(layers, program, traits, planned.tolerance()));
        queries.put(planned.id(), new LowerQuery(planned.family(), family.shortcuts(), program));
    }

    /** The phases of a batch that run on an executor: change the edges, update the shortcuts, upload. */
    Report advance(long batch, Step step) {
        if (version == batch) {
            return requireNonNull(lastReport);
        }
        GraphDelta delta = graph.apply(UpdateBatch.of(step.updates()), false);
        LayerChanges changes = changeLayers(step, delta);
        int[] arrived = IntStream.concat(hostsAmong(delta.addedVertices()), hostsAmong(changes.raised()))
                .distinct()
                .toArray();
        Report report = report(arrived, hostsAmong(delta.removedVertices()).toArray());
        for (int family : List.copyOf(families.keySet())) {
            PartFamily shortcuts = requireNonNull(families.get(family));
            if (!guard(membersOf(family), () -> report.families().put(family, shortcuts.update(changes, arrived)))) {
                families.remove(family);
            }
        }
        Map.copyOf(queries)
                .forEach((id, query) ->
                        guard(List.of(id), () -> report.queries().put(id, query.upload(delta, changes))));
        version = batch;
        lastReport = report;
        return report;
    }

    private LayerChanges changeLayers(Step step, GraphDelta delta) {
        return layers.updateKeepingApart(
                delta, step.shared().stream().mapToInt(graph::indexOf).toArray());
    }

    /** A report on these hosts, with nothing yet on families and queries. */
    Report report(int[] arrived, int[] left) {
        IdList ids = new IdList();
        for (int host : arrived) {
            ids.add(graph.table().id(layers.vertexOfHost(host)));
        }
        return new Report(
                new Report.Hosts(arrived, ids, left),
                new HashMap<>(),
                new HashMap<>(),
                graph.edgeCount(),
                layers.drift().isWidespread());
    }

    private IntStream hostsAmong(IndexSet vertices) {
        return Arrays.stream(vertices.toArray()).filter(layers::isHost).map(layers::position);
    }

    List<Integer> membersOf(int family) {
        return queries.entrySet().stream()
                .filter(query -> query.getValue().family() == family)
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Runs code of a program. If it fails, so do these queries, and the part and all others go on. */
    boolean guard(List<Integer> affected, Runnable work) {
        try {
            work.run();
            return true;
        } catch (CancellationException killed) {
            throw killed;
        } catch (RuntimeException | StackOverflowError thrown) {
            for (int query : affected) {
                queries.remove(query);
                failures.put(query, causeOf(thrown));
            }
            return false;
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
