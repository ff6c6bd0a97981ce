package org.layph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.layph.formats.BadInputException;
import org.layph.graph.VertexId;
import org.layph.internal.journal.FolderOptions;
import org.layph.internal.journal.JournalWriter;
import org.layph.program.Algorithms;

/** Whatever happens to the disk or the files, the engine says so, and loses nothing in silence. */
class JournalFaultsTest extends Crashes {
    @Test
    void aCutOrChangedLastRecordIsDroppedAndAllOtherDamageIsRefused() throws IOException {
        int lastStart;
        try (Layph layph = start()) {
            layph.apply(edge(3));
            layph.apply(edge(4));
            lastStart = (int) layph.journalStatus().bytes();
            layph.apply(edge(5));
        }
        byte[] good = Files.readAllBytes(root.resolve("state/layph-journal-1"));
        for (int i = 0; i < good.length; i++) {
            byte[] changed = good.clone();
            changed[i] ^= (byte) (1 << i % 8);
            assertOutcome(changed, i >= lastStart);
            assertOutcome(Arrays.copyOf(good, i), i > lastStart);
        }
        Path withoutLock = crash();
        Files.delete(withoutLock.resolve("layph-lock"));
        good[3]++;
        Files.write(withoutLock.resolve("layph-journal-1"), good);
        assertThatThrownBy(() -> recover(withoutLock))
                .hasMessageEndingWith(
                        "layph-journal-1: the journal is damaged: record 1, at byte 0, fails its checksum, and is not the last");
    }

    private void assertOutcome(byte[] journal, boolean torn) throws IOException {
        Path folder = crash();
        Files.write(folder.resolve("layph-journal-1"), journal);
        heard.notices.clear();
        if (!torn) {
            assertThatThrownBy(() -> recover(folder))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("layph-journal-1: the journal is damaged");
            assertThat(folder.resolve("layph-journal-1")).hasBinaryContent(journal);
            return;
        }
        try (Layph layph = recover(folder)) {
            assertThat(layph.batches()).isEqualTo(2);
            layph.apply(edge(6));
        }
        try (Layph layph = recover(folder)) {
            assertThat(layph.graph().vertices()).map(VertexId::number).containsExactly(0L, 1L, 2L, 3L, 4L, 6L);
        }
        assertThat(heard.notices).singleElement().asString().contains("dropped the last record", "after batch 2");
    }

    @Test
    void aMissingFileIsRefused() throws IOException {
        try (Layph layph = start()) {
            layph.apply(edge(3));
            layph.checkpoint();
            layph.apply(edge(4));
        }
        assertThat(names(root.resolve("state"))).containsExactly("layph-checkpoint-1", "layph-journal-2", "layph-lock");
        for (String name : List.of("layph-checkpoint-1", "layph-journal-2")) {
            Path folder = crash();
            Files.delete(folder.resolve(name));
            assertThatThrownBy(() -> recover(folder))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("the journal is damaged")
                    .hasMessageEndingWith("is missing");
        }
    }

    @Test
    void aCrashDuringACheckpointUsesTheOneBefore() throws IOException {
        try (Layph layph = start()) {
            layph.apply(edge(3));
            Path folder = crash();
            layph.checkpoint();
            layph.apply(edge(4));
            Files.copy(root.resolve("state/layph-journal-2"), folder.resolve("layph-journal-2"));
            try (Layph recovered = recover(folder)) {
                assertSame(recovered, layph);
                assertThat(recovered.journalStatus().batches()).isEqualTo(2);
            }
            Files.delete(folder.resolve("layph-journal-2"));
            assertThatThrownBy(() -> recover(folder)).hasMessageContaining("record 2 was acknowledged");
        }
    }

    /** Takes half of a write while it is full, and tells of each write. */
    private static final class FaultyDisk implements JournalWriter.Opener {
        volatile boolean full;
        volatile boolean broken;
        Runnable afterWrite = () -> {};

        @Override
        public RandomAccessFile open(Path path) throws IOException {
            if (full) {
                throw new IOException("No space left on device");
            }
            return new RandomAccessFile(path.toFile(), "rw") {
                @Override
                public void write(byte[] bytes) throws IOException {
                    super.write(bytes, 0, full ? bytes.length / 2 : bytes.length);
                    if (full) {
                        throw new IOException("No space left on device");
                    }
                    afterWrite.run();
                }

                @Override
                public void write(int last) throws IOException {
                    super.write(last);
                    if (broken) {
                        throw new IOException("Input/output error");
                    }
                }
            };
        }
    }

    private Layph startOn(FaultyDisk disk) {
        return new StateFolder(new FolderOptions(root.resolve("state"), notes -> null, 0, disk), layph -> {})
                .builder(Crashes::path)
                .monitor(heard)
                .mode(Mode.FLAT)
                .build();
    }

    @Test
    void aFullDiskRefusesEveryChangeAndKeepsServingReads() throws IOException {
        FaultyDisk disk = new FaultyDisk();
        try (Layph layph = startOn(disk)) {
            Query distance = layph.query(Algorithms.shortestPaths(0));
            disk.full = true;
            for (Runnable change : List.<Runnable>of(
                    () -> layph.apply(edge(2), Map.of("key", "lost")),
                    () -> layph.query(Algorithms.pageRank()),
                    distance::close,
                    layph::checkpoint)) {
                assertThatThrownBy(change::run)
                        .isInstanceOf(UncheckedIOException.class)
                        .hasMessageContaining("cannot write: No space left");
            }
            assertThat(distance.value(2)).isEqualTo(4);
            assertThat(layph.queries()).containsExactly(distance);
            assertThat(layph.notes()).isEmpty();
            assertThat(layph.journalStatus().failedCheckpoints()).isOne();
            disk.full = false;
            assertThat(layph.apply(edge(3)).batch()).isOne();
            try (Layph recovered = recover(crash())) {
                assertSame(recovered, layph);
            }
            assertThat(heard.notices).singleElement().asString().startsWith("a checkpoint failed");
        }
    }

    @Test
    void aCrashBeforeABatchIsAcceptedLeavesNothingToReplay() {
        FaultyDisk disk = new FaultyDisk();
        List<Path> crashes = new ArrayList<>();
        try (Layph layph = startOn(disk)) {
            disk.afterWrite = () -> crashes.add(assertDoesNotThrow(this::crash));
            layph.apply(edge(3));
        }
        try (Layph recovered = recover(crashes.get(0))) {
            assertThat(recovered.batches()).isZero();
        }
    }

    @Test
    void aFailedSyncStopsTheEngineBeforeAnyoneSeesTheBatch() {
        FaultyDisk disk = new FaultyDisk();
        try (Layph layph = startOn(disk)) {
            Query distance = layph.query(Algorithms.shortestPaths(0));
            List<Change> changes = new ArrayList<>();
            distance.addListener(changes::addAll);
            disk.broken = true;
            assertThatThrownBy(() -> layph.apply(edge(2)))
                    .isInstanceOf(IllegalStateException.class)
                    .hasMessageContaining("batch 1 could not be synced");
            assertThatThrownBy(() -> distance.value(2)).isInstanceOf(IllegalStateException.class);
            assertThat(changes).isEmpty();
        }
        try (Layph recovered = start()) {
            assertThat(recovered.queries().get(0).value(2)).isEqualTo(4);
        }
    }
}
