package org.layph.experiments.internal.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.layph.BatchReport;
import org.layph.LayerSummary;
import org.layph.Layph;
import org.layph.Mode;
import org.layph.Phase;
import org.layph.cli.internal.options.Converters;
import org.layph.experiments.internal.work.EnginesInTurns;
import org.layph.experiments.internal.work.LiveHeap;
import org.layph.experiments.internal.work.Reference;
import org.layph.experiments.internal.work.TimedEngine;
import org.layph.experiments.internal.work.WrongResultException;
import org.layph.graph.Graph;
import org.layph.graph.UpdateBatch;
import org.layph.program.Program;

/**
 * Runs several engines on one stream, and checks each against the verifier. The engines take short turns, so that
 * changes in the machine's speed affect all alike. If the heap cannot hold them all, they run in groups that fit.
 */
public final class Comparison {
    private static final int TURN = 5;

    /** What else to record of each side, at some cost in time. */
    public enum Extra {
        /** The size of the layers. */
        LAYERS,
        /** The live memory, and the spread of the time to the first result. */
        COSTS
    }

    private static final int STARTS_FOR_COSTS = 3;

    private final TrialInputs inputs;
    private final Program program;
    private final TrialStream trialStream;
    private Line labels;
    private Set<Extra> extras = Set.of();

    public Comparison(TrialInputs inputs, String algorithm, Program program, TrialStream trialStream) {
        this.inputs = inputs;
        this.program = program;
        this.trialStream = trialStream;
        labels = Line.EMPTY.with(Column.ALGORITHM, algorithm).with(Column.BATCH_SIZE, trialStream.batchSize());
    }

    /** Sets a column to this text in every line of the results. */
    public Comparison labelled(Column column, String text) {
        labels = labels.with(column, text);
        return this;
    }

    public Comparison recording(Extra... wanted) {
        extras = Set.of(wanted);
        return this;
    }

    /** Runs one side in each of these modes. */
    public List<Line> run(Mode... modes) {
        return run(Arrays.stream(modes).map(Side::of).toList());
    }

    /**
     * Returns a line for each side.
     *
     * @throws WrongResultException if a side ends with a wrong result
     */
    public List<Line> run(List<Side> sides) {
        Reference reference = new Reference(trialStream.lastGraph(), program, Reference.TOLERANCE);
        // A start that is timed only for its first result has that result checked.
        Optional<Reference> initial = extras.contains(Extra.COSTS)
                ? Optional.of(new Reference(trialStream.graphs().get(), program, Reference.TOLERANCE))
                : Optional.empty();
        int atOnce = Math.min(sides.size(), inputs.enginesAtOnce());
        List<Line> lines = new ArrayList<>();
        for (int first = 0; first < sides.size(); first += atOnce) {
            lines.addAll(runTogether(sides.subList(first, Math.min(sides.size(), first + atOnce)), initial, reference));
        }
        return lines;
    }

    private List<Line> runTogether(List<Side> sides, Optional<Reference> initial, Reference reference) {
        List<RunningSide> runningSides = new ArrayList<>();
        try (EnginesInTurns engines = new EnginesInTurns()) {
            for (Side side : sides) {
                inputs.monitor().progress("first results", runningSides.size(), sides.size());
                runningSides.add(start(side, initial));
                engines.add(runningSides.get(runningSides.size() - 1).engine());
            }
            inputs.settle();
            runningSides.forEach(runningSide -> runningSide.engine().warmUp(runningSide.next(trialStream.warmUp())));
            int batches = trialStream.batches();
            int length = Math.max(1, Math.min(TURN, batches / 2));
            for (int first = 0; first < batches; first += length) {
                inputs.monitor().progress("batches", first, batches);
                int count = Math.min(length, batches - first);
                List<List<BatchReport>> reports =
                        engines.turn(side -> runningSides.get(side).next(count));
                IntStream.range(0, runningSides.size())
                        .forEach(side -> runningSides.get(side).reports().addAll(reports.get(side)));
            }
            double[] errors = engines.check(
                    0, reference, side -> runningSides.get(side).start().text(Column.SIDE));
            return IntStream.range(0, runningSides.size())
                    .mapToObj(side -> runningSides.get(side).finish(errors[side]))
                    .toList();
        }
    }

    private RunningSide start(Side side, Optional<Reference> initial) {
        Map<Column, String> cells = new TreeMap<>(labels.cells());
        cells.putAll(side.labels().cells());
        Line line = new Line(cells);
        boolean costs = extras.contains(Extra.COSTS);
        double[] starts = new double[costs ? STARTS_FOR_COSTS : 1];
        Arrays.setAll(starts, index -> index == 0 ? 0 : timeFirstResult(side, initial.orElseThrow()));

        long empty = costs ? LiveHeap.bytes() : 0;
        Graph graph = trialStream.graphs().get();
        long loaded = costs ? LiveHeap.bytes() : 0;
        Iterator<UpdateBatch> stream = trialStream.draw(graph);
        long drawn = costs ? LiveHeap.bytes() : 0;
        TimedEngine engine = engineOn(graph, side);
        if (costs) {
            line = line.with(Column.GRAPH_MB, LiveHeap.megabytes(loaded - empty))
                    .with(Column.STATE_MB, LiveHeap.megabytes(Math.max(0, LiveHeap.bytes() - drawn)));
        }
        BatchReport first = engine.query().firstReport();
        starts[0] = TimedEngine.millis(first.time());
        line = line.with(Column.FIRST_MS, Arrays.stream(starts).sum() / starts.length)
                .with(Column.FIRST_STANDARD_ERROR_MS, Line.standardError(starts));
        if (side.mode() == Mode.LAYERED) {
            line = line.with(Column.BUILD_MS, TimedEngine.millis(first.time(Phase.LAYERING)));
            line = extras.contains(Extra.LAYERS)
                    ? withLayers(line, engine.layph().layers())
                    : line;
        }
        return new RunningSide(engine, stream, line, new ArrayList<>());
    }

    private double timeFirstResult(Side side, Reference initial) {
        try (TimedEngine engine = engineOn(trialStream.graphs().get(), side)) {
            initial.check(side.labels().text(Column.SIDE), engine.query());
            return TimedEngine.millis(engine.query().firstReport().time());
        }
    }

    private TimedEngine engineOn(Graph graph, Side side) {
        inputs.settle();
        Layph.Builder options = inputs.setup().layering().configure(Layph.builder(graph));
        return new TimedEngine(
                side.options().apply(options),
                side.mode(),
                List.of(side.variant().apply(program)));
    }

    private static Line withLayers(Line line, LayerSummary layers) {
        return line.with(Column.SUBGRAPHS, layers.subgraphs())
                .with(Column.UPPER_VERTICES_PERCENT, 100.0 * layers.upperVertices() / layers.vertices())
                .with(Column.UPPER_EDGES_PERCENT, 100.0 * (double) layers.upperEdges() / (double) layers.edges())
                .with(Column.PROXIES, (double) layers.proxies())
                .with(Column.SHORTCUTS, (double) layers.shortcuts());
    }

    private record RunningSide(
            TimedEngine engine, Iterator<UpdateBatch> stream, Line start, List<BatchReport> reports) {
        List<UpdateBatch> next(int batches) {
            return Stream.generate(stream::next).limit(batches).toList();
        }

        Line finish(double error) {
            return start.with(Column.ERROR, error)
                    .with(Column.MODE, Converters.nameOf(engine.query().mode()))
                    .withTimes(reports.stream().mapToDouble(TimedEngine::millis).toArray())
                    .with(Column.ACTIVATIONS, mean(report -> (double) report.activations()))
                    .with(Column.RESETS, mean(report -> (double) report.resets()))
                    .with(Column.GRAPH_MS, mean(Phase.GRAPH))
                    .with(Column.UPDATE_MS, mean(Phase.UPDATE))
                    .with(Column.UPLOAD_MS, mean(Phase.UPLOAD))
                    .with(Column.ITERATE_MS, mean(Phase.ITERATE))
                    .with(Column.ASSIGN_MS, mean(Phase.ASSIGN))
                    .with(Column.LAYERING_MS, mean(Phase.LAYERING));
        }

        private double mean(Phase phase) {
            return mean(report -> TimedEngine.millis(report.time(phase)));
        }

        private double mean(ToDoubleFunction<BatchReport> figure) {
            return reports.stream().mapToDouble(figure).average().orElseThrow();
        }
    }
}
