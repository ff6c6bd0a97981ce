package org.layph.experiments.internal.work;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.layph.Layph;
import org.layph.Query;
import org.layph.cli.internal.verify.ExpectedResult;
import org.layph.cli.internal.verify.Verification;
import org.layph.core.internal.store.GraphStore;
import org.layph.graph.Graph;
import org.layph.graph.Monitor;
import org.layph.graph.VertexId;
import org.layph.program.Program;

/**
 * A built-in program's values by the verifier of {@code --verify}, which shares no code with the engine's kernels.
 * Timed runs are checked against them. They take 16 bytes a vertex, and do not keep the graph alive.
 */
public final class Reference {
    /** The engine's default tolerance, which all measurements use unless they say otherwise. */
    public static final double TOLERANCE = 1e-6;

    private final ExpectedResult expected;

    /** Computes the values for the graph as it is now. */
    public Reference(Graph graph, Program program, double tolerance) {
        this(new Verification(graph, program, tolerance, Monitor.SILENT), program);
    }

    /** Computes the values on a graph that the verifier has read already, as for one of many sources. */
    public Reference(Verification verifier, Program program) {
        expected = verifier.expected(program, program.declaredPolicy().orElseThrow());
    }

    /** Returns a reference for the engine's current graph. */
    public static Reference of(Layph engine, Program program, double tolerance) {
        return new Reference(engine.graph(), program, tolerance);
    }

    /** Returns the error of a result without labels, however large it is, as {@link ExpectedResult} defines it. */
    public double error(Function<VertexId, double[]> result) {
        return expected.error(result);
    }

    /**
     * Returns the error of a query's values.
     *
     * @throws WrongResultException if the error exceeds what the engine promises
     */
    public double check(String side, Query query) {
        return WrongResultException.ifFailed(side, () -> expected.check(query::vector, query::label));
    }

    /** Works as {@link #check(String, Query)} does, for values that are not labels. */
    public double check(String side, Function<VertexId, double[]> result) {
        return WrongResultException.ifFailed(side, () -> expected.check(result, value -> Optional.empty()));
    }

    /** Works as {@link #check(String, Query)} does, for a kernel's values by the graph's vertex indexes. */
    public double check(String side, GraphStore graph, IntToDoubleFunction values) {
        return WrongResultException.ifFailed(
                side,
                () -> expected.check(
                        vertex -> new double[] {values.applyAsDouble(graph.indexOf(vertex))},
                        label -> graph.labels().idOf(label)));
    }
}
