package org.layph.snapshots.internal;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.layph.Mode;
import org.layph.analysis.internal.Planner;
import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.plan.UnfitException;
import org.layph.core.internal.run.Cancellation;
import org.layph.core.internal.run.Workers;
import org.layph.internal.Engine;
import org.layph.program.Normalization;
import org.layph.program.Policy;
import org.layph.program.Program;
import org.layph.program.ProgramException;
import org.layph.program.VertexProgram;
import org.layph.snapshots.Stage;
import org.layph.snapshots.Strategy;
import org.layph.snapshots.internal.history.Histories;
import org.layph.snapshots.internal.paths.Bounds;
import org.layph.snapshots.internal.paths.Hops;
import org.layph.snapshots.internal.paths.ImprovingEdgeException;
import org.layph.snapshots.internal.paths.Lanes;
import org.layph.snapshots.internal.paths.PathProblem;
import org.layph.snapshots.internal.versions.VersionedGraph;

/** Answers one query: picks a strategy that is right for the program, runs it, and times its stages. */
public final class Evaluation {
    private final VersionedGraph graph;
    private final Program program;
    private final Options options;
    private final Traits traits;
    private final Map<Stage, Long> nanos = new EnumMap<>(Stage.class);
    private Strategy strategy;
    private Mode mode = Mode.FLAT;
    private String fallback = "";
    private @Nullable Reduction reduction;
    private long activations;
    private long lapStart;

    /** @throws IllegalArgumentException if the program refuses a weight, or can never run under the strategy */
    public Evaluation(VersionedGraph graph, Program program, Options options) {
        this.graph = graph;
        this.program = program;
        this.options = options;
        graph.edgeOutside(program.weights()).ifPresent(edge -> {
            throw new IllegalArgumentException(
                    program.name() + " needs every weight to be " + program.weights() + ", but " + edge);
        });
        traits = Planner.traitsOf(program);
        boolean paths = traits.policy() == Policy.MP;
        strategy = Objects.requireNonNullElse(options.strategy(), paths ? Strategy.CQRS : Strategy.STREAMING);
        if (!paths && onlyAdds()) {
            String kind = traits.policy() == Policy.MF
                    ? "it sums its messages"
                    : "it runs round by round, under " + traits.policy();
            throw new IllegalArgumentException(program.name() + " cannot use " + strategy + ": " + kind
                    + ", so the intersection and the union of the snapshots give no bounds on its values;"
                    + " use streaming or restart");
        }
    }

    public Strategy strategy() {
        return strategy;
    }

    public Answer run() {
        Cancellation.check();
        if (onlyAdds()) {
            whyNoBounds().ifPresent(reason -> fallBack(Strategy.STREAMING, reason));
        }
        Histories histories = (onlyAdds() ? tryAdding() : Optional.<Histories>empty()).orElseGet(this::walk);
        Account account = new Account(strategy, mode, fallback, nanos, activations, reduction);
        return new Answer(graph.roster(), graph.snapshots(), program.valuesAreLabels(), traits, histories, account);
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
        try (Workers workers = new Workers(options.engine().threads())) {
            PathProblem problem = new PathProblem(graph, (VertexProgram) program, traits);
            Histories histories = add(problem, workers);
            lap(Stage.SNAPSHOTS);
            activations = problem.activations();
            return Optional.of(histories);
        } catch (CancellationException cancelled) {
            throw cancelled;
        } catch (RuntimeException | StackOverflowError trouble) {
            lap(Stage.BOUNDS);
            reduction = null;
            boolean explained = trouble instanceof ProgramException || trouble instanceof UnfitException;
            fallBack(
                    Strategy.STREAMING,
                    "on the snapshots taken together, " + (explained ? trouble.getMessage() : "it threw " + trouble));
            return Optional.empty();
        }
    }

    private Histories add(PathProblem problem, Workers workers) {
        if (strategy == Strategy.QRS || strategy == Strategy.CQRS) {
            try {
                return onReducedGraph(problem, new Lanes(problem, workers));
            } catch (ImprovingEdgeException improving) {
                reduction = null;
                fallBack(Strategy.COMMON_GRAPH, requireNonNull(improving.getMessage()));
            }
        }
        Hops hops = Hops.onCommonGraph(problem);
        lap(Stage.BOUNDS);
        return strategy == Strategy.DIRECT_HOP ? hops.direct() : hops.sharingWork();
    }

    private Histories onReducedGraph(PathProblem problem, Lanes lanes) {
        Bounds bounds = lanes.findBounds();
        reduction = new Reduction(bounds.provedVertices(), bounds.reducedVertices(), bounds.reducedEdges());
        lap(Stage.BOUNDS);
        return strategy == Strategy.CQRS
                ? lanes.findSnapshots(bounds)
                : Hops.onReducedGraph(problem, bounds).sharingWork();
    }

    /** The clock starts after the copy, which an engine that owned the graph would not need. */
    private Histories walk() {
        Engine engine = new Engine(graph.first().copy(), options.engine(), options.monitor());
        try {
            lapStart = System.nanoTime();
            EngineWalk walk = new EngineWalk(graph, engine, program, traits);
            Histories histories = walk.through(graph.updates().batches());
            lap(Stage.SNAPSHOTS);
            activations += walk.activations();
            mode = walk.mode();
            return histories;
        } finally {
            engine.close();
        }
    }

    private void fallBack(Strategy instead, String reason) {
        options.monitor().notice(program.name() + " uses " + instead + ", not " + strategy + ": " + reason);
        strategy = instead;
        fallback = reason;
    }

    private void lap(Stage stage) {
        long now = System.nanoTime();
        nanos.merge(stage, now - lapStart, Long::sum);
        lapStart = now;
    }
}
