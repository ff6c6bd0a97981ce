package org.layph.spark.internal.driver;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.layph.core.internal.plan.Context;
import org.layph.core.internal.plan.Effort;
import org.layph.core.internal.plan.ProgramFaults;
import org.layph.core.internal.run.BatchPhase;
import org.layph.core.internal.run.Stopwatch;
import org.layph.core.internal.run.Workers;
import org.layph.internal.Settings;
import org.layph.shortcuts.internal.upper.Phases;
import org.layph.shortcuts.internal.upper.UpperQuery;
import org.layph.spark.internal.part.Assign;
import org.layph.spark.internal.part.Describe;
import org.layph.spark.internal.part.HostMessages;
import org.layph.spark.internal.part.Part;
import org.layph.spark.internal.part.PartReport;
import org.layph.spark.internal.part.Reading;

/**
 * All that the driver holds of the graph: the hosts, an upper layer for each family, and each query's values on it.
 * Nothing here needs to be saved, since it can be collected from the parts again.
 */
final class DriverState {
    /** Hosts that come and go leave fill-in behind, so the parts are layered again once a third as many have as there were. */
    private static final int HOSTS_PER_MOVED_HOST = 3;

    private final Parts parts;
    private final Context context;
    private final HostCopies hosts;
    private final long[] edgesByPart;
    private final BitSet drifted = new BitSet();
    private final Map<Integer, MergedUpperLayer> layers = new TreeMap<>();
    private final Map<Registration, DriverQuery> running = new LinkedHashMap<>();
    private final Phases<Registration> phases = new OnSpark();
    private final int firstHosts;
    private long movedHosts;
    private long upkeep;

    DriverState(Parts parts, DriverMemory memory, Settings settings, LabelDirectory labels, Workers workers) {
        this.parts = parts;
        Map<Integer, PartReport> reports = new TreeMap<>();
        memory.groups()
                .forEach(group -> reports.putAll(parts.ask(group, part -> new Describe(true, Set.of(), Set.of()))));
        hosts = new HostCopies(parts.count(), reports, labels::labelOf);
        context = new Context(hosts.names(), workers, settings.tolerance(), settings.trimming());
        firstHosts = hosts.limit();
        edgesByPart = new long[parts.count()];
        reports.forEach(this::noteSize);
    }

    HostCopies hosts() {
        return hosts;
    }

    long[] edgesByPart() {
        return edgesByPart;
    }

    /** Whether many hosts have come or gone, or most edges are in parts that would gain from being layered again. */
    boolean hasDrifted() {
        return HOSTS_PER_MOVED_HOST * movedHosts > firstHosts
                || 2 * drifted.stream().mapToLong(part -> edgesByPart[part]).sum()
                        > Arrays.stream(edgesByPart).sum();
    }

    DriverQuery of(Registration query) {
        query.checkReadable();
        return requireNonNull(running.get(query));
    }

    Effort effort() {
        return running.values().stream().map(DriverQuery::effort).reduce(new Effort(upkeep, 0), Effort::plus);
    }

    /** Returns the number of links in the largest upper layer. */
    long links() {
        return layers.values().stream().mapToLong(MergedUpperLayer::arcs).max().orElse(0);
    }

    /** Collects from the parts the links and uploads that these queries need, and computes the queries. */
    void start(List<Registration> queries, DriverMemory memory, Stopwatch clock) {
        upkeep = 0;
        Map<Integer, MergedUpperLayer> fresh = new TreeMap<>();
        Map<Registration, RemoteSubgraphs> starting = new LinkedHashMap<>();
        for (Registration query : queries) {
            MergedUpperLayer layer = layers.computeIfAbsent(query.family(), family -> {
                fresh.put(family, new MergedUpperLayer(hosts, query.program, query.traits, context.workers()));
                return fresh.get(family);
            });
            starting.put(query, new RemoteSubgraphs(query.id(), hosts, layer.algebra()));
        }
        Describe request = new Describe(
                false,
                Set.copyOf(fresh.keySet()),
                queries.stream().map(Registration::id).collect(Collectors.toSet()));
        memory.groups()
                .forEach(group ->
                        parts.ask(group, part -> request).forEach((part, report) -> take(part, report, starting)));
        finishLinks(fresh, queries);
        // A kernel keeps the lists that it is given, so it is made only after they have been packed.
        starting.forEach((query, subgraphs) -> guard(List.of(query), () -> {
            UpperQuery upper =
                    UpperQuery.of(requireNonNull(layers.get(query.family())), subgraphs, query.restated, context);
            running.put(query, new DriverQuery(query.id(), upper, subgraphs));
            upper.start(null);
        }));
        clock.lap(BatchPhase.LAYERING);
        phases.converge(queries, clock);
        dropClosed();
    }

    /** Follows a batch, given the reports of the parts that it has changed. */
    void follow(Map<Integer, PartReport> reports, Stopwatch clock) {
        upkeep = 0;
        hosts.follow(reports);
        movedHosts += hosts.newHosts().size() + hosts.formerHosts().size();
        layers.values().forEach(MergedUpperLayer::begin);
        for (DriverQuery query : running.values()) {
            query.upper().beginBatch();
            query.subgraphs().beginBatch();
        }
        reports.forEach(this::noteSize);
        Map<Registration, RemoteSubgraphs> subgraphs = new LinkedHashMap<>();
        running.forEach((query, state) -> subgraphs.put(query, state.subgraphs()));
        reports.forEach((part, report) -> take(part, report, subgraphs));
        finishLinks(layers, running.keySet());
        phases.run(List.copyOf(running.keySet()), clock);
        dropClosed();
    }

    private void noteSize(int part, PartReport report) {
        edgesByPart[part] = report.edges();
        drifted.set(part, report.drifted());
    }

    private void take(int part, PartReport report, Map<Registration, RemoteSubgraphs> queries) {
        report.families().forEach((family, links) -> {
            requireNonNull(layers.get(family)).take(part, links);
            upkeep += links.activations();
        });
        queries.forEach(
                (query, subgraphs) -> Optional.ofNullable(report.queries().get(query.id()))
                        .ifPresent(upload -> subgraphs.take(part, upload)));
    }

    private void finishLinks(Map<Integer, MergedUpperLayer> some, Collection<Registration> queries) {
        some.forEach((family, layer) ->
                guard(queries.stream().filter(query -> query.family() == family).toList(), layer::finish));
    }

    /**
     * Has the given parts assign, and returns what the reading finds in each. A part is sent only the host messages
     * that have changed. A part that was rebuilt gives no answer, and is asked again with all messages.
     */
    <R extends Serializable> Map<Integer, R> assign(
            List<Registration> queries, Collection<Integer> some, Reading<R> reading) {
        Map<Integer, R> answers = parts.ask(some, part -> new Assign<>(messages(queries, part, false), reading));
        List<Integer> rebuilt =
                some.stream().filter(part -> !answers.containsKey(part)).toList();
        answers.putAll(parts.ask(rebuilt, part -> new Assign<>(messages(queries, part, true), reading)));
        return answers;
    }

    private List<HostMessages> messages(List<Registration> queries, int part, boolean all) {
        return queries.stream()
                .map(query -> of(query).subgraphs().messagesTo(part, all))
                .toList();
    }

    /** Frees what no open query needs. */
    void dropClosed() {
        running.keySet().removeIf(query -> !query.isOpen());
        layers.keySet()
                .retainAll(running.keySet().stream().map(Registration::family).collect(Collectors.toSet()));
    }

    /**
     * Runs work that calls a program, unless every affected query has already failed on the driver or in a part. If the
     * program throws, all affected queries fail.
     */
    private void guard(List<Registration> affected, Runnable work) {
        for (Registration query : affected) {
            Optional.ofNullable(parts.failures().get(query.id())).ifPresent(cause -> query.fail(cause, null));
        }
        try {
            if (affected.stream().anyMatch(Registration::isOpen)) {
                work.run();
            }
        } catch (RuntimeException | StackOverflowError thrown) {
            Throwable fault = ProgramFaults.orRethrow(thrown);
            affected.forEach(query -> query.fail(Part.causeOf(fault), fault));
        }
    }

    /** Runs each phase on the driver query by query, and assigns all queries together. A failed query is skipped. */
    private final class OnSpark extends Phases<Registration> {
        @Override
        protected void forEach(List<Registration> queries, Consumer<UpperQuery> step) {
            queries.forEach(
                    query -> guard(List.of(query), () -> step.accept(of(query).upper())));
        }

        @Override
        protected void assign(List<Registration> queries) {
            List<Registration> open =
                    queries.stream().filter(Registration::isOpen).toList();
            List<Integer> due = parts.all().stream()
                    .filter(part -> open.stream()
                            .anyMatch(query -> of(query).subgraphs().isDue(part)))
                    .toList();
            var totals = DriverState.this.assign(
                    open,
                    due,
                    new Reading.OfTotals(open.stream().map(Registration::id).toList()));
            for (Registration query : open) {
                guard(
                        List.of(query),
                        () -> totals.forEach((part, all) ->
                                of(query).subgraphs().assigned(part, requireNonNull(all.get(query.id())))));
            }
        }

        @Override
        protected boolean isFinished(Registration query) {
            boolean[] converged = {true};
            guard(List.of(query), () -> converged[0] = of(query).upper().isConverged());
            return converged[0];
        }
    }
}
