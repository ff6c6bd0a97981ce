package org.layph.core.internal.rounds;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.layph.core.internal.plan.Computation;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.GraphStore;
import org.layph.graph.Graph;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.Policy;
import org.layph.program.Program;

/** A computation with its graph, driven as an engine drives it. */
record Run(GraphStore graph, Computation computation) {
    static Run of(Program program, Policy policy, Graph graph) {
        return of(program, policy, graph, new Workers(1), Limits.standard());
    }

    static Run of(Program program, Policy policy, Graph graph, Workers workers, Limits limits) {
        GraphStore store = GraphStore.of(graph);
        Computation computation = RoundComputations.create(program, policy, null, store, workers, limits);
        computation.compute();
        return new Run(store, computation);
    }

    /** Returns the number of messages that the batch took. */
    long apply(UpdateBatch.Builder batch) {
        return apply(batch.build());
    }

    long apply(UpdateBatch batch) {
        computation.update(graph.apply(batch, false));
        return computation.effort().activations();
    }

    double[] vector(VertexId id) {
        return computation.vector(graph.indexOf(id));
    }

    double value(long id) {
        return computation.value(graph.indexOf(VertexId.of(id)));
    }

    Map<VertexId, double[]> vectors() {
        return graph.vertices().stream().collect(Collectors.toMap(id -> id, this::vector));
    }

    void assertCloseTo(Map<VertexId, double[]> expected, double tolerance) {
        assertThat(Set.copyOf(graph.vertices()).equals(expected.keySet())).isTrue();
        expected.forEach((id, wanted) -> {
            double[] actual = vector(id);
            boolean close = actual.length == wanted.length
                    && IntStream.range(0, actual.length)
                            .allMatch(i -> actual[i] == wanted[i]
                                    || Math.abs(actual[i] - wanted[i]) / (1 + Math.abs(wanted[i])) <= tolerance);
            if (!close) {
                assertThat(actual).as("vertex %s", id).isEqualTo(wanted);
            }
        });
    }
}
