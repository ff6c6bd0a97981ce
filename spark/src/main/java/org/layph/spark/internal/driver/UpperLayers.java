package org.layph.spark.internal.driver;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.layph.Phase;
import org.layph.core.internal.plan.Effort;
import org.layph.core.internal.run.Workers;
import org.layph.internal.Stopwatch;
import org.layph.spark.internal.part.Assign;
import org.layph.spark.internal.part.Count;
import org.layph.spark.internal.part.Describe;
import org.layph.spark.internal.part.Part;
import org.layph.spark.internal.part.Reading;
import org.layph.spark.internal.part.Report;
import org.layph.spark.internal.part.Sent;

/**
 * All that the driver holds of the graph, and the phases that it runs: it merges what the parts upload, iterates, and has
 * them assign. Nothing here needs to be saved, since it can be collected from the parts again.
 */
final class UpperLayers {
    private final Parts parts;
    private final Options options;
    private final Workers workers;
    private final Hosts hosts;
    private final long[] edgesByPart;
    private final BitSet drifted = new BitSet();
    private final Map<Integer, UpperGraph> graphs = new TreeMap<>();
    private final Map<Registration, UpperQuery> running = new LinkedHashMap<>();
    private long upkeep;

    UpperLayers(Parts parts, DriverRoom room, Options options, Workers workers) {
        this.parts = parts;
        this.options = options;
        this.workers = workers;
        Map<Integer, Report> reports = new TreeMap<>();
        room.groups()
                .forEach(group -> reports.putAll(parts.ask(group, part -> new Describe(true, Set.of(), Set.of()))));
        hosts = new Hosts(parts.count(), reports);
        edgesByPart = new long[parts.count()];
        reports.forEach(this::noteSize);
    }

    Hosts hosts() {
        return hosts;
    }

    long[] edgesByPart() {
        return edgesByPart;
    }

    /** Whether most edges are in parts that would gain from being layered again. */
    boolean hasDrifted() {
        return 2 * drifted.stream().mapToLong(part -> edgesByPart[part]).sum()
                > Arrays.stream(edgesByPart).sum();
    }

    UpperQuery of(Registration query) {
        query.checkReadable();
        return requireNonNull(running.get(query));
    }

    Effort effort() {
        return running.values().stream().map(UpperQuery::effort).reduce(new Effort(upkeep, 0), Effort::plus);
    }

    /** The edges of the largest of the upper layers. */
    long links() {
        return graphs.values().stream().mapToLong(UpperGraph::arcs).max().orElse(0);
    }

    /** Collects what these queries need, and computes them. */
    void start(List<Registration> queries, DriverRoom room, Stopwatch clock) {
        upkeep = 0;
        running.values().forEach(query -> query.lowerActivations = 0);
        Map<Integer, UpperGraph> fresh = new TreeMap<>();
        for (Registration query : queries) {
            if (!graphs.containsKey(query.family())) {
                fresh.computeIfAbsent(
                        query.family(), family -> new UpperGraph(hosts, query.program, query.traits, workers));
            }
        }
        graphs.putAll(fresh);
        List<Map<Integer, Report.OfQuery>> uploads = new ArrayList<>(Collections.nCopies(parts.count(), Map.of()));
        Describe request = new Describe(
                false,
                Set.copyOf(fresh.keySet()),
                queries.stream().map(Registration::id).collect(Collectors.toSet()));
        for (List<Integer> group : room.groups()) {
            parts.ask(group, part -> request).forEach((part, report) -> {
                takeLinks(part, report);
                uploads.set(part, report.queries());
            });
        }
        fresh.forEach((family, graph) -> guard(membersOf(family, queries), graph::finish));
        for (Registration query : queries) {
            guard(List.of(query), () -> start(query, uploads, room.total(Count.Sizes::subgraphs)));
        }
        clock.lap(Phase.LAYERING);
        settle(queries, Set.of(), clock);
    }

    private void start(Registration query, List<Map<Integer, Report.OfQuery>> uploads, long subgraphs) {
        UpperGraph graph = requireNonNull(graphs.get(query.family()));
        UpperQuery engine = graph.algebra().isSum()
                ? new UpperSums(query.id(), hosts, graph, query.program, options.tolerance(), subgraphs, workers)
                : new UpperPaths(query.id(), hosts, graph, query.program, options.trimming());
        for (int part = 0; part < uploads.size(); part++) {
            engine.take(part, requireNonNull(uploads.get(part).get(query.id())), (copy, before) -> {});
        }
        engine.start();
        running.put(query, engine);
    }

    /** Follows a batch, given the reports of the parts that it has changed. */
    void follow(Map<Integer, Report> reports, Stopwatch clock) {
        List<Registration> queries = List.copyOf(running.keySet());
        upkeep = 0;
        hosts.follow(reports);
        graphs.values().forEach(UpperGraph::begin);
        reports.forEach(this::noteSize);
        reports.forEach(this::takeLinks);
        graphs.forEach((family, graph) -> guard(membersOf(family, queries), graph::finish));
        running.forEach((query, engine) -> guard(List.of(query), () -> {
            Map<Integer, Report.OfQuery> uploads = new TreeMap<>();
            reports.forEach((part, report) ->
                    uploads.put(part, requireNonNull(report.queries().get(query.id()))));
            engine.beginBatch();
            engine.revise(uploads);
        }));
        clock.lap(Phase.UPLOAD);
        settle(queries, reports.keySet(), clock);
    }

    private void noteSize(int part, Report report) {
        edgesByPart[part] = report.edges();
        drifted.set(part, report.drifted());
    }

    private void takeLinks(int part, Report report) {
        report.families().forEach((family, links) -> {
            requireNonNull(graphs.get(family)).take(part, links);
            upkeep += links.activations();
        });
    }

    private void settle(List<Registration> queries, Set<Integer> changedParts, Stopwatch clock) {
        List<Registration> unsettled = new ArrayList<>(queries);
        Set<Integer> due = new TreeSet<>(changedParts);
        while (!unsettled.isEmpty()) {
            unsettled.forEach(query -> guard(List.of(query), () -> of(query).iterate()));
            unsettled.removeIf(query -> !query.isOpen());
            clock.lap(Phase.ITERATE);
            parts.all().stream()
                    .filter(part ->
                            unsettled.stream().anyMatch(query -> of(query).hasNewsFor(part)))
                    .forEach(due::add);
            List<Integer> ids = unsettled.stream().map(Registration::id).toList();
            var totals = assign(unsettled, ids.isEmpty() ? Set.of() : due, new Reading.OfTotals(ids));
            due.clear();
            for (Registration query : List.copyOf(unsettled)) {
                guard(List.of(query), () -> {
                    totals.forEach((part, all) -> of(query).assigned(part, requireNonNull(all.get(query.id()))));
                    if (of(query).isConverged()) {
                        unsettled.remove(query);
                    }
                });
            }
            clock.lap(Phase.ASSIGN);
        }
        dropClosed();
    }

    /** Tells these parts what they have not heard yet, or everything if they were rebuilt, and reads their values. */
    <R extends Serializable> Map<Integer, R> assign(
            List<Registration> queries, Collection<Integer> some, Reading<R> reading) {
        Map<Integer, R> answers = parts.ask(some, part -> new Assign<>(news(queries, part, false), reading));
        List<Integer> rebuilt =
                some.stream().filter(part -> !answers.containsKey(part)).toList();
        answers.putAll(parts.ask(rebuilt, part -> new Assign<>(news(queries, part, true), reading)));
        return answers;
    }

    private List<Sent> news(List<Registration> queries, int part, boolean everything) {
        return queries.stream().map(query -> of(query).tell(part, everything)).toList();
    }

    /** Frees what no open query needs. */
    void dropClosed() {
        running.keySet().removeIf(query -> !query.isOpen());
        graphs.keySet()
                .retainAll(running.keySet().stream().map(Registration::family).collect(Collectors.toSet()));
    }

    private static List<Registration> membersOf(int family, List<Registration> queries) {
        return queries.stream().filter(query -> query.family() == family).toList();
    }

    /** Runs code of a program, unless all these queries have failed, here or in a part. If it throws, they all fail. */
    private void guard(List<Registration> affected, Runnable work) {
        for (Registration query : affected) {
            Optional.ofNullable(parts.failures().get(query.id())).ifPresent(cause -> query.fail(cause, null));
        }
        try {
            if (affected.stream().anyMatch(Registration::isOpen)) {
                work.run();
            }
        } catch (RuntimeException | StackOverflowError thrown) {
            affected.forEach(query -> query.fail(Part.causeOf(thrown), thrown));
        }
    }
}
