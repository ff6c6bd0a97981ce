package org.layph.internal.routes;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.flat.Seeds;
import org.layph.core.internal.plan.Context;
import org.layph.core.internal.plan.UnfitException;
import org.layph.core.internal.run.BatchPhase;
import org.layph.core.internal.run.Stopwatch;
import org.layph.core.internal.run.Uninterruptible;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.EdgeChanges;
import org.layph.core.internal.store.GraphDelta;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.GraphView;
import org.layph.graph.Monitor;
import org.layph.internal.Settings;
import org.layph.internal.SharedLayers;
import org.layph.internal.auto.RunMode;
import org.layph.layering.internal.LayerChanges;
import org.layph.shortcuts.internal.elimination.PathShortcuts;
import org.layph.shortcuts.internal.elimination.Shortcuts;
import org.layph.shortcuts.internal.levels.Hierarchy;
import org.layph.shortcuts.internal.levels.Levels;
import org.layph.shortcuts.internal.routes.RouteGraph;
import org.layph.shortcuts.internal.routes.RouteSearch;

/** Chooses whether one program's routes go through levels or over the graph itself, and keeps the levels current. */
public final class RouteUpkeep {
    /** A search on the graph of fewer steps than this takes some microseconds, which levels would hardly beat. */
    private static final int CHEAP_SEARCH = 8000;

    /** Levels cost upkeep and memory, so they must make a query at least this many times as fast. */
    private static final double LEAST_GAIN = 2;

    /** Sampling may take this many steps for each arc of the graph, which is about two traversals. */
    private static final int SAMPLING_STEPS_PER_ARC = 8;

    /** A choice of the graph itself is made again after half as many changes as the graph had arcs, and at least this many. */
    private static final int LEAST_CHANGES = 1000;

    private final PathPrograms programs;
    private final Context context;
    private final Settings settings;
    private final SharedLayers layers;
    private final Monitor monitor;
    private final GraphView view;
    private final Seeds seeds;
    private final RouteGraph weighted;
    private final LongAdder queries = new LongAdder();
    private @Nullable Levels levels;
    private RouteAnswers answers;
    private long changesUntilChoice;
    private String lastNotice = "";

    /** @throws UnfitException if the graph has an edge or a seed that breaks the laws of the program's algebra */
    RouteUpkeep(PathPrograms programs, Context context, Settings settings, SharedLayers layers, Monitor monitor) {
        this.programs = programs;
        this.context = context;
        this.settings = settings;
        this.layers = layers;
        this.monitor = monitor;
        GraphStore graph = context.graph();
        view = graph.viewOf(programs.sample());
        seeds = programs.seeds(graph);
        weighted = programs.weigh(graph);
        answers = ownAnswers();
        for (int vertex = 0; vertex < graph.limit(); vertex++) {
            check(vertex);
        }
        choose();
    }

    private void check(int vertex) {
        programs.checkUnseeded(seeds, view.graph(), vertex);
        for (Adjacency lists : view.forward()) {
            for (int i = 0; i < lists.size(vertex); i++) {
                check(vertex, lists.neighbour(vertex, i), lists.weight(vertex, i));
            }
        }
    }

    /** Both kinds of search are right only if the proof covers the edge, and the edge improves no message. Weighing it checks the second. */
    private void check(int sender, int receiver, double weight) {
        if (!programs.traits().provedFor().contains(weight)) {
            throw UnfitException.forLayers("its proof needs every weight to be "
                    + programs.traits().provedFor() + ", but an edge has weight " + weight);
        }
        weighted.weights().of(sender, receiver, weight);
    }

    /**
     * Follows a batch that the graph and any layers have just applied.
     *
     * @param relabelled whether the batch gave all vertices new labels, on which weights may depend
     */
    void update(GraphDelta delta, @Nullable LayerChanges changes, boolean relabelled, Stopwatch clock) {
        delta.addedVertices().forEach(vertex -> programs.checkUnseeded(seeds, view.graph(), vertex));
        EdgeChanges edges = view.changes();
        for (int change = 0; change < edges.size(); change++) {
            if (edges.existsNow(change)) {
                check(edges.sender(change), edges.receiver(change), edges.newWeight(change));
            }
        }
        changesUntilChoice -= edges.size();
        boolean reweighed = relabelled && programs.traits().reads().ends();
        if (reweighed) {
            dropLevels();
            IntStream.range(0, view.limit()).forEach(this::check);
        } else if (levels != null) {
            levels.update(requireNonNull(changes), queries.sumThenReset());
        }
        clock.lap(BatchPhase.UPDATE);
        if (reweighed || (levels == null ? changesUntilChoice < 0 : levels.wereRebuilt())) {
            Uninterruptible.run(this::choose);
            clock.lap(BatchPhase.LAYERING);
        }
    }

    private void choose() {
        changesUntilChoice = Math.max(LEAST_CHANGES, view.arcs() / 2);
        if (settings.mode() == RunMode.LAYERED) {
            buildLevels();
        } else if (settings.mode() == RunMode.AUTO) {
            String notice = programs.sample().name() + " " + chooseBySampling();
            if (!notice.equals(lastNotice)) {
                monitor.notice(notice);
                lastNotice = notice;
            }
        }
    }

    /** Builds or drops the levels, and returns a clause that says what was chosen. */
    private String chooseBySampling() {
        long budget = SAMPLING_STEPS_PER_ARC * view.arcs();
        double flatSteps = SampleQueries.meanSteps(new RouteSearch(weighted, null), view.graph(), budget);
        String reason;
        if (flatSteps < CHEAP_SEARCH) {
            reason = "that reads few edges";
        } else if (levels == null && layers.bytesNeeded(view, false) > layers.bytesAvailable()) {
            reason = "levels would not fit the heap";
        } else {
            Levels built = buildLevels();
            if (LEAST_GAIN * SampleQueries.meanSteps(new RouteSearch(weighted, built), view.graph(), budget)
                    <= flatSteps) {
                return "finds routes through levels of shortcuts";
            }
            reason = "the graph has a dense core that cannot be folded";
        }
        dropLevels();
        return "finds routes by a search from both ends, since " + reason;
    }

    private Levels buildLevels() {
        if (levels == null) {
            PathShortcuts first =
                    (PathShortcuts) Shortcuts.of(layers.get(), programs.sample(), programs.traits(), context, false);
            try {
                levels = new Levels(first, settings.levels(), context.workers());
            } catch (RuntimeException cancelled) {
                first.release();
                throw cancelled;
            }
            answers = ownAnswers();
        }
        return levels;
    }

    void dropLevels() {
        if (levels != null) {
            levels.release();
            levels = null;
            answers = ownAnswers();
        }
    }

    private RouteAnswers ownAnswers() {
        return answersFrom(view.graph(), levels, () -> {});
    }

    /** Answers whose searches count towards what the levels may spend. */
    RouteAnswers answersFrom(GraphStore graph, @Nullable Hierarchy hierarchy, Runnable needEdges) {
        return new RouteAnswers(programs, graph, hierarchy, needEdges, queries);
    }

    RouteAnswers answers() {
        return answers;
    }

    /** The levels, or null if searches run on the graph itself. */
    @Nullable
    Levels current() {
        return levels;
    }

    long activations() {
        return levels == null ? 0 : levels.activations();
    }

    long bytes() {
        return levels == null ? 0 : levels.bytes();
    }
}
