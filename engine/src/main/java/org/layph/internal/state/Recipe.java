package org.layph.internal.state;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.algorithms.BreadthFirst;
import org.layph.core.internal.algorithms.CommNet;
import org.layph.core.internal.algorithms.ConnectedComponents;
import org.layph.core.internal.algorithms.Gcn;
import org.layph.core.internal.algorithms.Gin;
import org.layph.core.internal.algorithms.GraphSage;
import org.layph.core.internal.algorithms.HittingProbability;
import org.layph.core.internal.algorithms.Katz;
import org.layph.core.internal.algorithms.LabelPropagation;
import org.layph.core.internal.algorithms.Matrix;
import org.layph.core.internal.algorithms.NarrowestPaths;
import org.layph.core.internal.algorithms.PageRank;
import org.layph.core.internal.algorithms.Reachability;
import org.layph.core.internal.algorithms.ShortestPaths;
import org.layph.core.internal.algorithms.Viterbi;
import org.layph.core.internal.algorithms.WidestPaths;
import org.layph.graph.VertexId;
import org.layph.program.Program;

/** A built-in program as a file holds it: a name that never changes, and its parameters. */
record Recipe(String name, List<VertexId> sources, List<Double> numbers, List<Matrix> matrices) {
    private static final List<Kind<?>> KINDS = List.of(
            sourced("sssp", ShortestPaths.class, ShortestPaths::source, ShortestPaths::new),
            sourced("bfs", BreadthFirst.class, BreadthFirst::source, BreadthFirst::new),
            sourced("sswp", WidestPaths.class, WidestPaths::source, WidestPaths::new),
            sourced("ssnp", NarrowestPaths.class, NarrowestPaths::source, NarrowestPaths::new),
            sourced("reach", Reachability.class, Reachability::source, Reachability::new),
            sourced("php", HittingProbability.class, HittingProbability::source, HittingProbability::new),
            new Kind<>(
                    "viterbi",
                    Viterbi.class,
                    program -> scalar("viterbi", program.source(), program.probabilities() ? 1.0 : 0.0),
                    recipe -> new Viterbi(recipe.source(), recipe.number(0) != 0)),
            new Kind<>(
                    "wcc",
                    ConnectedComponents.class,
                    program -> scalar("wcc", null),
                    recipe -> new ConnectedComponents()),
            new Kind<>(
                    "pagerank",
                    PageRank.class,
                    program -> scalar("pagerank", program.source(), program.damping(), program.weighted() ? 1.0 : 0.0),
                    recipe -> new PageRank(
                            recipe.sources.isEmpty() ? null : recipe.source(),
                            recipe.number(0),
                            recipe.number(1) != 0)),
            new Kind<>(
                    "katz",
                    Katz.class,
                    program -> scalar("katz", null, program.alpha()),
                    recipe -> new Katz(recipe.number(0))),
            new Kind<>(
                    "cdlp",
                    LabelPropagation.class,
                    program -> scalar("cdlp", null, (double) program.rounds()),
                    recipe -> new LabelPropagation((int) recipe.number(0))),
            neural("gcn", Gcn.class, Gcn::matrices, Gcn::new),
            neural("commnet", CommNet.class, CommNet::matrices, CommNet::new),
            neural("graphsage", GraphSage.class, GraphSage::matrices, GraphSage::new),
            new Kind<>(
                    "gin",
                    Gin.class,
                    program -> new Recipe("gin", List.of(), List.of(program.epsilon()), program.matrices()),
                    recipe -> new Gin(recipe.matrices, recipe.number(0))));

    private record Kind<P extends Program>(
            String name, Class<P> type, Function<P, Recipe> describer, Function<Recipe, P> maker) {
        Recipe describe(Program program) {
            return describer.apply(type.cast(program));
        }
    }

    /** Nothing for a program that is not built in. */
    static Optional<Recipe> of(Program program) {
        return KINDS.stream()
                .filter(kind -> kind.type().isInstance(program))
                .findFirst()
                .map(kind -> kind.describe(program));
    }

    void write(StateOutput output) throws IOException {
        output.text(name);
        output.number(sources.size());
        for (VertexId source : sources) {
            output.text(source.toString());
        }
        output.reals(numbers.stream().mapToDouble(Double::doubleValue).toArray());
        output.number(matrices.size());
        for (Matrix matrix : matrices) {
            output.number(matrix.rows());
            output.number(matrix.columns());
            output.reals(matrix.entries());
        }
    }

    static Program readProgram(StateInput input) throws IOException {
        String name = input.text();
        Kind<?> kind = KINDS.stream()
                .filter(known -> known.name().equals(name))
                .findFirst()
                .orElseThrow(() -> input.unknown("algorithm", name));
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
        Recipe recipe = new Recipe(name, sources, numbers, matrices);
        Program program = input.checked(() -> kind.maker().apply(recipe));
        if (!kind.describe(program).equals(recipe)) {
            throw input.damaged(name + " has parameters that it does not take");
        }
        return program;
    }

    private VertexId source() {
        return parameter(sources, 0);
    }

    private double number(int position) {
        return parameter(numbers, position);
    }

    private <T> T parameter(List<T> parameters, int position) {
        if (position >= parameters.size()) {
            throw new IllegalArgumentException(name + " lacks a parameter");
        }
        return parameters.get(position);
    }

    private static Recipe scalar(String name, @Nullable VertexId source, Double... numbers) {
        return new Recipe(name, source == null ? List.of() : List.of(source), List.of(numbers), List.of());
    }

    private static <P extends Program> Kind<P> sourced(
            String name, Class<P> type, Function<P, VertexId> source, Function<VertexId, P> maker) {
        return new Kind<>(
                name, type, program -> scalar(name, source.apply(program)), recipe -> maker.apply(recipe.source()));
    }

    private static <P extends Program> Kind<P> neural(
            String name, Class<P> type, Function<P, List<Matrix>> matrices, Function<List<Matrix>, P> maker) {
        return new Kind<>(
                name,
                type,
                program -> new Recipe(name, List.of(), List.of(), matrices.apply(program)),
                recipe -> maker.apply(recipe.matrices));
    }
}
