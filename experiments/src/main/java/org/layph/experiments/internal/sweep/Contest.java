package org.layph.experiments.internal.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.layph.BatchReport;
import org.layph.LayerSummary;
import org.layph.Layph;
import org.layph.Mode;
import org.layph.Phase;
import org.layph.cli.internal.Converters;
import org.layph.experiments.internal.work.Contender;
import org.layph.experiments.internal.work.LiveHeap;
import org.layph.experiments.internal.work.Reference;
import org.layph.graph.Graph;
import org.layph.graph.UpdateBatch;
import org.layph.program.Program;

/**
 * Takes several engines through one stream, and checks each against a run from scratch. They play in short turns, so that
 * a drift in the machine's speed hits all alike; if the heap cannot hold them all, as many as it can at a time, and at least one.
 */
public final class Contest {
    private static final int TURN = 5;

    /** What else to record of each side, at some cost in time. */
    public enum Extra {
        /** The size of the layers. */
        LAYERS,
        /** The live memory, and the spread of the time to the first result. */
        COSTS
    }

    private static final int STARTS_FOR_COSTS = 3;

    private final Bench bench;
    private final Program program;
    private final Feed feed;
    private Line labels;
    private Set<Extra> extras = Set.of();

    public Contest(Bench bench, String algorithm, Program program, Feed feed) {
        this.bench = bench;
        this.program = program;
        this.feed = feed;
        labels = Line.EMPTY.with(Column.ALGORITHM, algorithm).with(Column.BATCH_SIZE, feed.batchSize());
    }

    /** Puts this in every line. */
    public Contest labelled(Column column, String text) {
        labels = labels.with(column, text);
        return this;
    }

    public Contest recording(Extra... wanted) {
        extras = Set.of(wanted);
        return this;
    }

    /** Plays one side in each of these modes. */
    public List<Line> play(Mode... modes) {
        return play(Arrays.stream(modes).map(Side::of).toList());
    }

    /**
     * Returns a line for each side.
     *
     * @throws WrongResultException if one ends with a wrong result
     */
    public List<Line> play(List<Side> sides) {
        Reference reference = new Reference(feed.lastGraph(), program, Reference.TOLERANCE);
        int atOnce = Math.min(sides.size(), bench.enginesAtOnce());
        List<Line> lines = new ArrayList<>();
        for (int first = 0; first < sides.size(); first += atOnce) {
            lines.addAll(playTogether(sides.subList(first, Math.min(sides.size(), first + atOnce)), reference));
        }
        return lines;
    }

    private List<Line> playTogether(List<Side> sides, Reference reference) {
        List<Player> players = new ArrayList<>();
        try {
            for (Side side : sides) {
                bench.monitor().progress("first results", players.size(), sides.size());
                players.add(start(side));
            }
            bench.settle();
            players.forEach(player -> player.engine().warmUp(player.next(feed.warmUp())));
            int batches = feed.batches();
            int length = Math.max(1, Math.min(TURN, batches / 2));
            for (int first = 0; first < batches; first += length) {
                bench.monitor().progress("batches", first, batches);
                for (int step = 0; step < players.size(); step++) {
                    Player player = players.get((first / length + step) % players.size());
                    List<UpdateBatch> turn = player.next(Math.min(length, batches - first));
                    player.reports().addAll(player.engine().play(turn));
                }
            }
            return players.stream().map(player -> player.finish(reference)).toList();
        } finally {
            players.forEach(player -> player.engine().close());
        }
    }

    private Player start(Side side) {
        Map<Column, String> cells = new TreeMap<>(labels.cells());
        cells.putAll(side.labels().cells());
        Line line = new Line(cells);
        boolean costs = extras.contains(Extra.COSTS);
        double[] starts = new double[costs ? STARTS_FOR_COSTS : 1];
        Arrays.setAll(starts, index -> index == 0 ? 0 : rehearse(side));

        long empty = costs ? LiveHeap.bytes() : 0;
        Graph graph = feed.graphs().get();
        long loaded = costs ? LiveHeap.bytes() : 0;
        Iterator<UpdateBatch> stream = feed.draw(graph);
        long drawn = costs ? LiveHeap.bytes() : 0;
        Contender engine = engineOn(graph, side);
        if (costs) {
            line = line.with(Column.GRAPH_MB, LiveHeap.megabytes(loaded - empty))
                    .with(Column.STATE_MB, LiveHeap.megabytes(Math.max(0, LiveHeap.bytes() - drawn)));
        }
        BatchReport first = engine.query().firstReport();
        starts[0] = Contender.millis(first.time());
        line = line.with(Column.FIRST_MS, Arrays.stream(starts).sum() / starts.length)
                .with(Column.FIRST_STANDARD_ERROR_MS, Line.standardError(starts));
        if (side.mode() == Mode.LAYERED) {
            line = line.with(Column.BUILD_MS, Contender.millis(first.time(Phase.LAYERING)));
            line = extras.contains(Extra.LAYERS)
                    ? withLayers(line, engine.layph().layers())
                    : line;
        }
        return new Player(engine, stream, line, new ArrayList<>());
    }

    private double rehearse(Side side) {
        try (Contender engine = engineOn(feed.graphs().get(), side)) {
            return Contender.millis(engine.query().firstReport().time());
        }
    }

    private Contender engineOn(Graph graph, Side side) {
        bench.settle();
        Layph.Builder options = bench.setup().layering().configure(Layph.builder(graph));
        return new Contender(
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

    private record Player(Contender engine, Iterator<UpdateBatch> stream, Line start, List<BatchReport> reports) {
        List<UpdateBatch> next(int batches) {
            return Stream.generate(stream::next).limit(batches).toList();
        }

        Line finish(Reference reference) {
            return start.with(Column.ERROR, reference.check(start.text(Column.SIDE), engine.query()::vector))
                    .with(Column.MODE, Converters.nameOf(engine.query().mode()))
                    .withTimes(reports.stream().mapToDouble(Contender::millis).toArray())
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
            return mean(report -> Contender.millis(report.time(phase)));
        }

        private double mean(ToDoubleFunction<BatchReport> figure) {
            return reports.stream().mapToDouble(figure).average().orElseThrow();
        }
    }
}
