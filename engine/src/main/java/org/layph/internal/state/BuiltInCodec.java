package org.layph.internal.state;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.algorithms.Matrix;
import org.layph.core.internal.algorithms.Parameters;
import org.layph.core.internal.plan.Derivations;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;
import org.layph.program.Program;
import org.layph.program.VertexProgram;

/** Writes a built-in program to a saved state as its parameters, and makes it again from them. */
final class BuiltInCodec {
    private static final Map<String, Function<Parameters, Program>> MAKERS = Map.ofEntries(
            Map.entry("sssp", saved -> Algorithms.shortestPaths(source(saved))),
            Map.entry("bfs", saved -> Algorithms.breadthFirst(source(saved))),
            Map.entry("sswp", saved -> Algorithms.widestPaths(source(saved))),
            Map.entry("ssnp", saved -> Algorithms.narrowestPaths(source(saved))),
            Map.entry("reach", saved -> Algorithms.reachability(source(saved))),
            Map.entry("php", saved -> Algorithms.hittingProbability(source(saved))),
            Map.entry(
                    "viterbi",
                    saved -> number(saved, 0) != 0
                            ? Algorithms.mostProbablePaths(source(saved))
                            : Algorithms.viterbi(source(saved))),
            Map.entry("wcc", saved -> Algorithms.connectedComponents()),
            Map.entry(
                    "pagerank",
                    saved -> saved.sources().isEmpty()
                            ? Algorithms.pageRank(number(saved, 0), number(saved, 1) != 0)
                            : Algorithms.personalizedPageRank(source(saved), number(saved, 0), number(saved, 1) != 0)),
            Map.entry("katz", saved -> Algorithms.katz(number(saved, 0))),
            Map.entry(Parameters.AUTOMATIC_KATZ, saved -> Algorithms.katzAtMost(number(saved, 0))),
            Map.entry("seeded pagerank", BuiltInCodec::seededPageRank),
            Map.entry("cdlp", saved -> Algorithms.labelPropagation((int) number(saved, 0))),
            Map.entry("gcn", saved -> Algorithms.gcn(matrices(saved))),
            Map.entry("commnet", saved -> Algorithms.commNet(matrices(saved))),
            Map.entry("graphsage", saved -> Algorithms.graphSage(matrices(saved))),
            Map.entry("gin", saved -> Algorithms.gin(matrices(saved), number(saved, 0))));

    private static final String REVERSED = "reversed ";
    private static final String NEAREST = "nearest ";

    private BuiltInCodec() {}

    /** Writes the name and parameters of a program, which must be built in. */
    static void write(Program program, StateOutput output) throws IOException {
        Parameters parameters = Derivations.parameters(program);
        output.text(parameters.name());
        output.number(parameters.sources().size());
        for (VertexId source : parameters.sources()) {
            output.text(source.toString());
        }
        output.reals(
                parameters.numbers().stream().mapToDouble(Double::doubleValue).toArray());
        output.number(parameters.matrices().size());
        for (Matrix matrix : parameters.matrices()) {
            output.number(matrix.rows());
            output.number(matrix.columns());
            output.reals(matrix.entries());
        }
    }

    static Program read(StateInput input) throws IOException {
        String name = input.text();
        Function<Parameters, Program> maker = makerOf(name);
        if (maker == null) {
            throw input.unknown("algorithm", name);
        }
        List<VertexId> sources = new ArrayList<>();
        for (int left = input.count(2); left > 0; left--) {
            String id = input.text();
            sources.add(input.checked(() -> VertexId.of(id)));
        }
        List<Double> numbers = Arrays.stream(input.reals()).boxed().toList();
        List<Matrix> matrices = new ArrayList<>();
        for (int left = input.count(3); left > 0; left--) {
            int rows = input.intBelow(Integer.MAX_VALUE);
            int columns = input.intBelow(Integer.MAX_VALUE);
            double[] entries = input.reals();
            matrices.add(input.checked(() -> new Matrix(rows, columns, entries)));
        }
        Parameters saved = new Parameters(name, sources, numbers, matrices);
        Program program = input.checked(() -> maker.apply(saved));
        if (!Derivations.parameters(program).equals(saved)) {
            throw input.damaged(name + " has parameters that it does not take");
        }
        return program;
    }

    /** A name is that of a maker, which may follow "nearest ", and all that may follow "reversed ". */
    private static @Nullable Function<Parameters, Program> makerOf(String name) {
        boolean reversed = name.startsWith(REVERSED);
        String forwards = reversed ? name.substring(REVERSED.length()) : name;
        boolean nearest = forwards.startsWith(NEAREST);
        Function<Parameters, Program> plain = MAKERS.get(nearest ? forwards.substring(NEAREST.length()) : forwards);
        if (plain == null) {
            return null;
        }
        Function<Parameters, Program> maker = nearest ? saved -> nearest(saved, plain) : plain;
        return reversed ? maker.andThen(Derivations::reversed) : maker;
    }

    private static Program nearest(Parameters saved, Function<Parameters, Program> maker) {
        return Algorithms.nearest(saved.sources(), source -> {
            if (maker.apply(saved.with(saved.name(), List.of(source))) instanceof VertexProgram program) {
                return program;
            }
            throw new IllegalArgumentException(saved.name() + " takes no sources");
        });
    }

    private static Program seededPageRank(Parameters saved) {
        Map<VertexId, Double> seeds = new HashMap<>();
        for (int seed = 0; seed < saved.sources().size(); seed++) {
            seeds.put(saved.sources().get(seed), number(saved, 2 + seed));
        }
        return Algorithms.personalizedPageRank(seeds, number(saved, 0), number(saved, 1) != 0);
    }

    private static VertexId source(Parameters saved) {
        return required(saved, saved.sources(), 0);
    }

    private static double number(Parameters saved, int position) {
        return required(saved, saved.numbers(), position);
    }

    private static List<double[][]> matrices(Parameters saved) {
        return saved.matrices().stream().map(Matrix::toRows).toList();
    }

    private static <T> T required(Parameters saved, List<T> parameters, int position) {
        if (position >= parameters.size()) {
            throw new IllegalArgumentException(saved.name() + " lacks a parameter");
        }
        return parameters.get(position);
    }
}
