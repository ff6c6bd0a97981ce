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
class CachedPartTest {
    private static final Step STEP =
            new Step(UpdateBatch.builder().addEdge(1, 3).build().updates(), List.of(VertexId.of(3)), List.of());

    private CachedPart cached;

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
        PartSettings setup = new PartSettings(Storage.at(folder.toString(), Configuration::new), 10, Replication.COVER);
        GraphStore graph =
                GraphStore.of(Graph.builder().addEdge(1, 2).addEdge(2, 3).build());
        String file = new PartFile(graph, setup.layer(graph, vertex -> false), vertex -> false)
                .write(setup.storage(), 0, 0, vertex -> true);
        setup.storage().commit(JournalEntry.PREFIX + 1, new JournalEntry(-1, Map.of(0, STEP)));
        cached = new CachedPart(setup, 0, file, 0);
    }

    private static Reply ask(CachedPart cached, long version, boolean anywhere, Request<?> request) {
        return cached.answer(new Envelope(version, List.of(), VertexLabels.NONE, anywhere, request));
    }

    private static long edges(CachedPart cached, long version) {
        return ((Count.Sizes) ask(cached, version, true, new Count()).answer()).edges();
    }

    @Test
    void aBatchThatComesTwiceIsAppliedOnceAndReportedTwice() {
        for (int attempt = 0; attempt < 2; attempt++) {
            PartReport report =
                    (PartReport) ask(cached, 0, false, new Advance(1, STEP)).answer();
            assertThat(report.hosts().ids().stream()).containsExactly(VertexId.of(3));
            assertThat(edges(cached, 1)).isEqualTo(3);
        }
        assertThatThrownBy(() -> edges(cached, 0)).hasMessageContaining("earlier batch");
        assertThat(edges(cached, 1)).isEqualTo(3);
    }

    @Test
    void aTaskThatDiesLeavesNothingHalfDone() {
        assertThatThrownBy(() -> ask(cached, 0, false, new Doomed())).isInstanceOf(OutOfMemoryError.class);
        assertThat(edges(cached, 0)).isEqualTo(2);
        assertThat(edges(cached, 1)).isEqualTo(3);
    }

    @Test
    void anotherExecutorRebuildsThePartOnlyWhenToldTo() {
        CachedPart copy = SerializationUtils.clone(cached);
        assertThat(ask(copy, 1, false, new Count()).status()).isEqualTo(Reply.Status.MISPLACED);
        assertThat(edges(copy, 1)).isEqualTo(3);
    }
}
