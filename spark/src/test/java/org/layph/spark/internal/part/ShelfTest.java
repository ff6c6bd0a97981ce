package org.layph.spark.internal.part;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.layph.core.internal.store.GraphStore;
import org.layph.graph.Graph;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.replication.Replication;
import org.layph.spark.internal.transport.Storage;

/** What Spark may do to a task: run it twice, run it elsewhere, or let it die half way. */
class ShelfTest {
    private static final Step STEP =
            new Step(UpdateBatch.builder().addEdge(1, 3).build().updates(), List.of(VertexId.of(3)));

    private Shelf shelf;

    /** Changes the part and then dies. */
    private record Doomed() implements Request<String> {
        @Override
        public String answer(Part part) {
            part.graph.apply(UpdateBatch.of(STEP.updates()), false);
            throw new OutOfMemoryError("on purpose");
        }
    }

    @BeforeEach
    void writeCheckpointAndJournal(@TempDir Path folder) {
        Setup setup = new Setup(Storage.at(folder.toString(), Configuration::new), 10, Replication.COVER);
        GraphStore graph =
                GraphStore.of(Graph.builder().addEdge(1, 2).addEdge(2, 3).build());
        String file =
                new PartFile(graph, setup.layer(graph, vertex -> false)).write(setup.storage(), 0, 0, vertex -> true);
        setup.storage().commit(JournalEntry.PREFIX + 1, new JournalEntry(-1, Map.of(0, STEP)));
        shelf = new Shelf(setup, 0, file, 0);
    }

    private static Reply ask(Shelf shelf, long version, boolean anywhere, Request<?> request) {
        return shelf.answer(new Envelope(version, List.of(), anywhere, request));
    }

    private static long edges(Shelf shelf, long version) {
        return ((Count.Sizes) ask(shelf, version, true, new Count()).answer()).edges();
    }

    @Test
    void aBatchThatComesTwiceIsAppliedOnceAndReportedTwice() {
        for (int attempt = 0; attempt < 2; attempt++) {
            Report report = (Report) ask(shelf, 0, false, new Advance(1, STEP)).answer();
            assertThat(report.hosts().ids().stream()).containsExactly(VertexId.of(3));
            assertThat(edges(shelf, 1)).isEqualTo(3);
        }
        assertThatThrownBy(() -> edges(shelf, 0)).hasMessageContaining("earlier batch");
        assertThat(edges(shelf, 1)).isEqualTo(3);
    }

    @Test
    void aTaskThatDiesLeavesNothingHalfDone() {
        assertThatThrownBy(() -> ask(shelf, 0, false, new Doomed())).isInstanceOf(OutOfMemoryError.class);
        assertThat(edges(shelf, 0)).isEqualTo(2);
        assertThat(edges(shelf, 1)).isEqualTo(3);
    }

    @Test
    void anotherExecutorRebuildsThePartOnlyWhenToldTo() {
        Shelf copy = SerializationUtils.clone(shelf);
        assertThat(ask(copy, 1, false, new Count()).misplaced()).isTrue();
        assertThat(edges(copy, 1)).isEqualTo(3);
    }
}
