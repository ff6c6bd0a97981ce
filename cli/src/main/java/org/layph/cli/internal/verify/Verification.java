package org.layph.cli.internal.verify;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.layph.PathLink;
import org.layph.Query;
import org.layph.analysis.internal.Planner;
import org.layph.cli.internal.terminal.FailureException;
import org.layph.cli.internal.terminal.Words;
import org.layph.core.internal.plan.Group;
import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.Orientation;
import org.layph.graph.Graph;
import org.layph.graph.Monitor;
import org.layph.graph.VertexId;
import org.layph.program.Policy;
import org.layph.program.Program;
import org.layph.program.RoundProgram;
import org.layph.program.VertexProgram;

/** {@code --verify}: holds results against a plain computation from scratch. */
public final class Verification {
    /** What another order of floating-point operations may change, as a share of a value. */
    static final double ROUNDING = 1e-9;
    /** The share of the tolerance that the reference's own error may take. */
    static final double MARGIN = 1e-3;

    private final Graph graph;
    private final PlainGraph plain;
    private final double tolerance;
    private final Monitor monitor;

    /** All programs to be checked must agree with the sample on the direction in which they follow edges. */
    public Verification(Graph graph, Program sample, double tolerance, Monitor monitor) {
        this.graph = graph;
        this.plain = new PlainGraph(graph, sample);
        this.tolerance = tolerance;
        this.monitor = monitor;
    }

    /** Returns a line with the measured error, or throws a {@link FailureException} that names the worst vertex.
     *
     * @param links the parents and sources that the result shows for a query, or none */
    public static String check(
            Graph graph,
            List<Query> queries,
            Function<Query, List<PathLink>> links,
            double tolerance,
            Monitor monitor) {
        boolean withPaths = false;
        Map<Orientation, Verification> byDirection = new HashMap<>();
        Map<Boolean, Double> worst = new TreeMap<>();
        for (Query query : queries) {
            Program program = query.program();
            Verification verification = byDirection.computeIfAbsent(
                    Orientation.of(program), absent -> new Verification(graph, program, tolerance, monitor));
            double error = verification.error(program, query.policy(), query::vector, query::label);
            worst.merge(query.policy() == Policy.MF, error, Math::max);
            List<PathLink> shown = links.apply(query);
            if (!shown.isEmpty()) {
                new PathCheck(verification.plain, (VertexProgram) program, query::value, shown).run();
                withPaths = true;
            }
        }
        Verification any = byDirection.values().iterator().next();
        return "verified " + Words.count((long) queries.size() * graph.vertexCount(), "value")
                + " against a computation from scratch: "
                + worst.entrySet().stream()
                        .map(sums -> any.describe(sums.getValue(), sums.getKey() ? Policy.MF : Policy.MP))
                        .collect(Collectors.joining("; "))
                + (withPaths ? "; every path is in the graph and gives its value" : "");
    }

    /** Computes the program's values, and returns what {@link ExpectedResult#check} says of one result. */
    public double error(
            Program program,
            Policy policy,
            Function<VertexId, double[]> result,
            Function<Double, Optional<VertexId>> labels) {
        return expected(program, policy).check(result, labels);
    }

    /** The error of a path program's values at some of the vertices. */
    public double errorAt(VertexProgram program, Map<VertexId, Double> values) {
        return expected(program, Policy.MP)
                .check(
                        vertex -> new double[] {values.getOrDefault(vertex, Double.NaN)},
                        value -> Optional.empty(),
                        values::containsKey);
    }

    /** Computes the program's values, against which any number of results can then be checked. */
    public ExpectedResult expected(Program program, Policy policy) {
        // Under exclusive or the lowest bit counts as much as the highest.
        Group group = Planner.traitsOf(program).group();
        boolean exact = group != null && group.isExact();
        double accuracy = policy == Policy.MF && !exact ? tolerance * MARGIN : 0;
        return new ExpectedResult(program, policy, tolerance, exact, plain.ids(), reference(program, policy, accuracy));
    }

    private IntFunction<double[]> reference(Program program, Policy policy, double accuracy) {
        if (program instanceof RoundProgram rounds) {
            // Features are not part of the public view of a graph.
            GraphStore store = GraphStore.of(graph.copy());
            double[][] vectors = PlainRounds.run(
                    plain, rounds, id -> Objects.requireNonNullElse(store.features(store.indexOf(id)), new double[0]));
            return vertex -> vectors[vertex];
        }
        PlainScalars run = new PlainScalars(plain, (VertexProgram) program);
        // A user's program is run by its definition, so that a wrong proof or declaration shows.

        double[] values;
        if (Traits.isBuiltIn(program)) {
            values = policy == Policy.MP ? run.bestFirst() : run.inSweeps(accuracy, monitor);
        } else {
            values = run.inRounds(accuracy, monitor);
        }
        return vertex -> new double[] {values[vertex]};
    }

    /** Words for a measured error. */
    public String describe(double error, Policy policy) {
        return describe(error, policy, tolerance);
    }

    static String describe(double error, Policy policy, double tolerance) {
        if (policy == Policy.MF) {
            return String.format(Locale.ROOT, "error %.2e, tolerance %.2e", error, tolerance);
        }
        return error == 0 ? "no difference" : String.format(Locale.ROOT, "largest relative difference %.2e", error);
    }

    static FailureException failed(Program program, String detail) {
        return new FailureException("verification of " + program.name() + " failed: " + detail);
    }
}
