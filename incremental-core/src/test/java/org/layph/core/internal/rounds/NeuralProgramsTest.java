package org.layph.core.internal.rounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.layph.graph.Graph;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;
import org.layph.program.Policy;
import org.layph.program.ProgramException;
import org.layph.program.RoundProgram;

class NeuralProgramsTest {
    private static List<RoundProgram> seeded(long seed) {
        return List.of(
                Algorithms.gcn(seed, 3, 4, 2),
                Algorithms.commNet(seed, 3, 4, 2),
                Algorithms.graphSage(seed, 3, 4, 2),
                Algorithms.gin(seed, 3, 4, 2));
    }

    @Test
    void programsAreValuesThatSurviveSerialization() throws IOException, ClassNotFoundException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(seeded(1));
        }
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
            assertThat(in.readObject()).isEqualTo(seeded(1)).hasSameHashCodeAs(seeded(1));
        }
        assertThat(seeded(1)).doesNotContainAnyElementsOf(seeded(2));
    }

    @Test
    void aWrongNumberOfFeaturesNamesTheVertex() {
        for (RoundProgram program : seeded(1)) {
            Graph graph = Graph.builder().setFeatures(VertexId.of("a"), 1, 2).build();
            assertThatThrownBy(() -> Run.of(program, Policy.ME, graph))
                    .isInstanceOf(ProgramException.class)
                    .hasMessage(program.name() + " needs 3 features for each vertex, but vertex a has 2");
        }
    }

    @Test
    void matricesThatDoNotFitAreRefused() {
        assertThatThrownBy(() -> Algorithms.gcn(List.of(new double[3][4], new double[5][2])))
                .hasMessage("weight matrix 2 of gcn must be 4 x 2, not 5 x 2");
        assertThatThrownBy(() -> Algorithms.commNet(List.of(new double[3][4], new double[3][5])))
                .hasMessage("weight matrix 1 of commnet must be 3 x 5, not 3 x 4");
        assertThatThrownBy(() -> Algorithms.graphSage(List.of(new double[3][4], new double[3][5])))
                .hasMessageContaining("3 weight matrices for each, but got 2");
        assertThatThrownBy(() -> Algorithms.gcn(List.<double[][]>of(new double[][] {{1, 2}, {3}})))
                .hasMessage("row 2 of a weight matrix has 1 numbers, but row 1 has 2");
        assertThatThrownBy(() -> Algorithms.gcn(List.<double[][]>of(new double[][] {{Double.NaN}})))
                .hasMessageContaining("finite");
        assertThatThrownBy(() -> Algorithms.gin(1, 8)).hasMessageContaining("the width of each layer");
    }
}
