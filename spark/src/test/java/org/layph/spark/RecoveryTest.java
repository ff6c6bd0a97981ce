package org.layph.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkEnv;
import org.apache.spark.memory.MemoryManager;
import org.apache.spark.memory.MemoryMode;
import org.apache.spark.storage.RDDBlockId;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.layph.formats.BadInputException;
import org.layph.formats.BatchSource;
import org.layph.formats.GraphFiles;
import org.layph.formats.GraphGenerator;
import org.layph.formats.UpdateFiles;
import org.layph.graph.Graph;
import org.layph.graph.Monitor;
import org.layph.graph.UpdateBatch;
import org.layph.program.Algorithms;
import org.layph.spark.internal.part.PartFile;

/** Whatever is lost or runs twice, each update counts once. Parallel edges change PageRank, so a repeat would show. */
class RecoveryTest {
    @TempDir
    Path folder;

    private final Graph graph = Samples.graph();
    private final List<UpdateBatch> batches = Samples.batches(graph, 7);

    private SparkLayph.Builder builder() {
        return LocalSpark.builder().parts(2).checkpoints(folder.resolve("state").toString());
    }

    private List<String> state() throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve("state"))) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> !name.startsWith("."))
                    .toList();
        }
    }

    @Test
    void aNewDriverGoesOnAndPassesOverReplays() throws IOException {
        String file = LocalSpark.write(graph, folder);
        assertThat(builder().canResume()).isFalse();
        try (SparkLayph first = builder().checkpointInterval(3).read(file)) {
            Files.writeString(folder.resolve("state/part-00000"), "someone else's");
            IntStream.range(0, 4)
                    .forEach(id -> first.applyOnce(batches.get(id), id).orElseThrow());
            assertThat(first.applyOnce(batches.get(3), 3)).isEmpty();
            assertThat(LocalSpark.SESSION.sparkContext().getPersistentRDDs().size())
                    .isEqualTo(1);
        }
        assertThat(LocalSpark.SESSION.sparkContext().getPersistentRDDs().size()).isZero();
        assertThat(state()).hasSize(5).contains("layph-checkpoint-3", "layph-batch-4", "part-00000");
        assertThatThrownBy(() -> builder().read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("resume");

        try (Twins twins = new Twins(graph, builder().resume())) {
            twins.query(Algorithms.pageRank());
            for (int id = 0; id < batches.size(); id++) {
                twins.single.apply(batches.get(id));
                assertThat(twins.spark.applyOnce(batches.get(id), id).isPresent())
                        .isEqualTo(id >= 4);
            }
            assertThat(twins.spark.batches()).isEqualTo(7);
            twins.assertAgree("after resuming");
        }

        Files.delete(folder.resolve("state/layph-batch-5"));
        assertThatThrownBy(() -> builder().resume())
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageContaining("layph-batch-5");
    }

    @Test
    void aBatchStandsOrFallsWholeWhenSparkGivesUp() {
        List<Runnable> onNotice = new ArrayList<>();
        Monitor monitor = new Monitor() {
            @Override
            public void notice(String message) {
                if (!onNotice.isEmpty()) {
                    onNotice.remove(0).run();
                }
            }
        };
        try (Twins twins = new Twins(graph, builder().monitor(monitor).read(LocalSpark.write(graph, folder)))) {
            twins.query(Algorithms.pageRank());
            twins.query(Algorithms.shortestPaths(0));
            twins.apply(batches.get(0));

            hidePart();
            assertThatThrownBy(() -> twins.spark.apply(batches.get(1))).isInstanceOf(UncheckedIOException.class);
            assertThat(twins.spark.batches()).isEqualTo(1);
            rename("hidden-", PartFile.PREFIX + "0-1-");

            // The notice of the rebuilt part comes between routing and the journal.
            onNotice.add(this::hidePart);
            assertThatThrownBy(() -> twins.spark.apply(batches.get(1))).isInstanceOf(UncheckedIOException.class);
            assertThat(twins.spark.batches()).isEqualTo(2);
            rename("hidden-", PartFile.PREFIX + "0-1-");

            twins.single.apply(batches.get(1));
            twins.assertAgree("after a failed job");
            twins.apply(batches.get(2));
            LocalSpark.lose(part -> true);
            twins.assertAgree("read from rebuilt parts");
        }
    }

    @Test
    @Tag("newest-spark")
    void aPartIsCachedIfThereIsJustRoomForIt() {
        Graph large = GraphGenerator.communities(20_000)
                .communitySize(10)
                .averageDegree(4)
                .build();
        try (SparkLayph layph = builder().parts(1).read(LocalSpark.write(large, folder))) {
            layph.summary();
            long size = LocalSpark.SESSION.sparkContext().getRDDStorageInfo()[0].memSize();
            LocalSpark.lose(part -> true);
            MemoryManager memory = SparkEnv.get().memoryManager();
            long taken = memory.maxOnHeapStorageMemory() - memory.storageMemoryUsed() - size * 5 / 4;
            assertThat(memory.acquireStorageMemory(new RDDBlockId(-1, 0), taken, MemoryMode.ON_HEAP))
                    .isTrue();
            try {
                layph.summary();
                assertThat(SparkEnv.get()
                                .blockManager()
                                .getMatchingBlockIds(block -> block.isRDD())
                                .size())
                        .isEqualTo(1);
            } finally {
                memory.releaseStorageMemory(taken, MemoryMode.ON_HEAP);
            }
        }
    }

    /** The folder has a checkpoint after four batches and three more in its journal, none of which lists its shared hosts. */
    @Test
    void goesOnFromAFolderThatTheReleaseWrote() throws IOException, URISyntaxException {
        Path released =
                Path.of(RecoveryTest.class.getResource("/released-0.1.0").toURI());
        Files.createDirectory(folder.resolve("state"));
        try (Stream<Path> files = Files.list(released.resolve("state"))) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve("state").resolve(file.getFileName()));
            }
        }
        try (Twins twins = new Twins(
                        GraphFiles.read(released.resolve("graph.txt")),
                        builder().maxSubgraphSize(12).checkpointInterval(5).resume());
                BatchSource updates = UpdateFiles.open(released.resolve("updates.txt"))) {
            assertThat(twins.spark.lastMicroBatch()).hasValue(6);
            IntStream.range(0, 7)
                    .forEach(batch -> twins.single.apply(updates.next().orElseThrow()));
            twins.query(Algorithms.pageRank());
            twins.query(Algorithms.connectedComponents());
            twins.assertAgree("as it was saved");
            for (int batch = 7; batch < 10; batch++) {
                twins.apply(updates.next().orElseThrow());
                twins.assertAgree("after batch " + batch);
            }
        }
    }

    @Test
    void filesAreSyncedBeforeTheyCountAndBeforeOlderOnesGo() {
        LocalSpark.SESSION
                .sparkContext()
                .hadoopConfiguration()
                .set("fs.recorded.impl", RecordingFileSystem.class.getName());
        try (SparkLayph layph = LocalSpark.builder()
                .parts(1)
                .checkpoints("recorded://" + folder)
                .checkpointInterval(1)
                .read(LocalSpark.write(graph, folder))) {
            RecordingFileSystem.EVENTS.clear();
            layph.apply(batches.get(0));
            assertThat(RecordingFileSystem.EVENTS.subList(0, 5))
                    .containsExactly(
                            "sync layph-batch-1.draft",
                            "rename layph-batch-1",
                            "sync layph-part-1-0",
                            "sync layph-checkpoint-1.draft",
                            "rename layph-checkpoint-1");
            assertThat(RecordingFileSystem.EVENTS.subList(5, RecordingFileSystem.EVENTS.size()))
                    .containsExactlyInAnyOrder(
                            "delete layph-batch-1", "delete layph-part-0-0", "delete layph-checkpoint-0");
        }
    }

    private void hidePart() {
        LocalSpark.lose(part -> part == 1);
        rename(PartFile.PREFIX + "0-1-", "hidden-");
    }

    private void rename(String prefix, String replacement) {
        File file = folder.resolve("state").toFile().listFiles((parent, name) -> name.startsWith(prefix))[0];
        assertThat(file.renameTo(new File(file.getParent(), file.getName().replace(prefix, replacement))))
                .isTrue();
    }
}
