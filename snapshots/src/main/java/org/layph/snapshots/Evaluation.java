package org.layph.snapshots;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.layph.Mode;
import org.layph.analysis.internal.Planner;
import org.layph.core.internal.plan.Aggregate;
import org.layph.core.internal.plan.ProgramFaults;
import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.plan.UnfitException;
import org.layph.core.internal.run.Cancellation;
import org.layph.core.internal.run.Workers;
import org.layph.graph.Monitor;
import org.layph.internal.Engine;
import org.layph.internal.Settings;
import org.layph.program.Normalization;
import org.layph.program.Policy;
import org.layph.program.Program;
import org.layph.program.ProgramException;
import org.layph.program.VertexProgram;
import org.layph.snapshots.internal.Answer;
import org.layph.snapshots.internal.Reduction;
import org.layph.snapshots.internal.SnapshotStream;
import org.layph.snapshots.internal.history.Histories;
import org.layph.snapshots.internal.paths.Bounds;
import org.layph.snapshots.internal.paths.BreakEven;
import org.layph.snapshots.internal.paths.ImprovingEdgeException;
import org.layph.snapshots.internal.paths.IntersectionAdditions;
import org.layph.snapshots.internal.paths.Lanes;
import org.layph.snapshots.internal.paths.PathProblem;
import org.layph.snapshots.internal.versions.VersionedGraph;

/** Answers one query: picks a strategy that is right for the program, runs it, and times its stages. */
final class Evaluation {
    private final VersionedGraph graph;
    private final Program program;
    private final Settings settings;
    private final Monitor monitor;
    private final Traits traits;
    private final Map<Stage, Long> nanos = new EnumMap<>(Stage.class);
    private Strategy strategy;
    private Mode mode = Mode.FLAT;
    private String fallback = "";
    private Supplier<Optional<Reduction>> reduction = Optional::empty;
    private long activations;
    private long lapStart;

    /** @throws IllegalArgumentException if the program refuses a weight, or can never run under the strategy */
    Evaluation(VersionedGraph graph, Program program, Strategy wanted, Settings settings, Monitor monitor) {
        this.graph = graph;
        this.program = program;
        this.settings = settings;
        this.monitor = monitor;
        graph.edgeOutside(program.weights()).ifPresent(edge -> {
            throw new IllegalArgumentException(
                    program.name() + " needs every weight to be " + program.weights() + ", but " + edge);
        });
        traits = Planner.traitsOf(program);
        boolean paths = traits.isExtreme();
        boolean streamsByChoice =
                wanted == Strategy.AUTO && paths && !BreakEven.favoursLanes(graph, traits, settings.threads());
        strategy = wanted != Strategy.AUTO ? wanted : paths && !streamsByChoice ? Strategy.CQRS : Strategy.STREAMING;
        if (streamsByChoice) {
            reduction = this::findReduction;
        }
        if (!paths && onlyAdds()) {
            throw new IllegalArgumentException(program.name() + " cannot use " + strategy + ": " + kindOfProgram()
                    + ", so the intersection and the union of the snapshots give no bounds on its values;"
                    + " use streaming or restart");
        }
    }

    private String kindOfProgram() {
        if (traits.policy() == Policy.MV || traits.policy() == Policy.ME) {
            return "it runs round by round, under " + traits.policy();
        }
        return traits.aggregate() == Aggregate.SUM ? "it sums its messages" : "its aggregate is no minimum or maximum";
    }

    Strategy strategy() {
        return strategy;
    }

    SnapshotResult run() {
        Cancellation.check();
        if (onlyAdds()) {
            whyNoBounds().ifPresent(reason -> fallBack(Strategy.STREAMING, reason));
        }
        Histories histories = (onlyAdds() ? tryAdding() : Optional.<Histories>empty()).orElseGet(this::walk);
        Answer answer = new Answer(
                graph.allVertices(),
                graph.snapshots(),
                program.valuesAreLabels(),
                traits.policy(),
                Traits.takesMinima(program),
                histories);
        return new SnapshotResult(
                program, answer, new SnapshotReport(answer, strategy, mode, fallback, nanos, activations, reduction));
    }

    private boolean onlyAdds() {
        return strategy != Strategy.RESTART && strategy != Strategy.STREAMING;
    }

    private Optional<String> whyNoBounds() {
        if (traits.reads().degree()) {
            return Optional.of(
                    "it may read the sender's out-degree or out-weight, so one more edge can make a value worse");
        }
        if (!((VertexProgram) program).normalization().equals(Normalization.NONE)) {
            return Optional.of("its values are normalized, so one more edge can make a value worse");
        }
        return graph.edgeOutside(traits.provedFor())
                .map(edge -> "its proof needs every weight to be " + traits.provedFor() + ", but " + edge);
    }

    /**
     * The union has paths and cycles that no snapshot has, so a failure here proves nothing. If a snapshot does have the
     * fault, the engine meets it again and reports it.
     */
    private Optional<Histories> tryAdding() {
        nanos.put(Stage.VERSIONS, graph.nanos());
        lapStart = System.nanoTime();
        try (Workers workers = new Workers(settings.threads())) {
            PathProblem problem = new PathProblem(graph, (VertexProgram) program, traits);
            Histories histories = add(problem, workers);
            lap(Stage.SNAPSHOTS);
            activations = problem.activations();
            return Optional.of(histories);
        } catch (CancellationException cancelled) {
            throw cancelled;
        } catch (RuntimeException | StackOverflowError fault) {
            if (!ProgramFaults.includes(fault)) {
                throw fault;
            }
            lap(Stage.BOUNDS);
            reduction = Optional::empty;
            boolean explained = fault instanceof ProgramException || fault instanceof UnfitException;
            fallBack(
                    Strategy.STREAMING,
                    "on the snapshots taken together, " + (explained ? fault.getMessage() : "it threw " + fault));
            return Optional.empty();
        }
    }

    private Histories add(PathProblem problem, Workers workers) {
        if (strategy == Strategy.QRS || strategy == Strategy.CQRS) {
            try {
                return onReducedGraph(
                        problem, new Lanes(problem, workers, strategy == Strategy.CQRS ? graph.snapshots() : 0));
            } catch (ImprovingEdgeException improving) {
                reduction = Optional::empty;
                fallBack(Strategy.COMMON_GRAPH, requireNonNull(improving.getMessage()));
            }
        }
        IntersectionAdditions hops = IntersectionAdditions.onCommonGraph(problem);
        lap(Stage.BOUNDS);
        return strategy == Strategy.DIRECT_HOP ? hops.direct() : hops.sharingWork();
    }

    private Histories onReducedGraph(PathProblem problem, Lanes lanes) {
        Bounds bounds = lanes.findBounds();
        Optional<Reduction> found = Optional.of(bounds.reduction());
        reduction = () -> found;
        lap(Stage.BOUNDS);
        return strategy == Strategy.CQRS
                ? lanes.findSnapshots(bounds)
                : IntersectionAdditions.onReducedGraph(problem, bounds).sharingWork();
    }

    /** The default strategy reports the bounds whichever way it goes. If it has streamed, they are found on demand. */
    private Optional<Reduction> findReduction() {
        Evaluation bounds = new Evaluation(graph, program, Strategy.CQRS, settings, Monitor.SILENT);
        if (whyNoBounds().isEmpty()) {
            bounds.tryAdding();
        }
        return bounds.reduction.get();
    }

    /** The clock starts after the copy, which an engine that owned the graph would not need. */
    private Histories walk() {
        Engine engine = new Engine(graph.first().copy(), settings, monitor);
        try {
            lapStart = System.nanoTime();
            SnapshotStream walk = new SnapshotStream(graph, engine, program, traits);
            Histories histories = walk.through(graph.updates().batches());
            lap(Stage.SNAPSHOTS);
            activations += walk.activations();
            mode = Mode.valueOf(walk.mode().name());
            return histories;
        } finally {
            engine.close();
        }
    }

    private void fallBack(Strategy instead, String reason) {
        monitor.notice(program.name() + " uses " + instead + ", not " + strategy + ": " + reason);
        strategy = instead;
        fallback = reason;
    }

    private void lap(Stage stage) {
        long now = System.nanoTime();
        nanos.merge(stage, now - lapStart, Long::sum);
        lapStart = now;
    }
}
