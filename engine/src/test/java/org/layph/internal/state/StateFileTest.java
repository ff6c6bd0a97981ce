package org.layph.internal.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.layph.Layph;
import org.layph.Mode;
import org.layph.SavedState;
import org.layph.formats.BadInputException;
import org.layph.formats.internal.output.FileReplacement;
import org.layph.graph.Graph;
import org.layph.graph.GraphBuilder;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;
import org.layph.program.ProgramException;

/** Whatever has happened to a file, opening it says what, and a save that fails leaves the old one. */
class StateFileTest {
    @TempDir
    Path folder;

    private Path file;
    private byte[] good;

    @BeforeEach
    void save() throws IOException {
        file = folder.resolve("state.layph");
        Graph graph = Graph.builder()
                .addEdge("a", "b", 2)
                .addEdge("b", "7")
                .addEdge("7", "a")
                .setFeatures(VertexId.of(7), 1)
                .build();
        try (Layph layph = Layph.builder(graph).mode(Mode.LAYERED).threads(1).build()) {
            layph.query(Algorithms.shortestPaths(7));
            layph.query(Algorithms.connectedComponents());
            layph.query(Algorithms.gcn(1, 1, 1));
            layph.save(file, Map.of("key", "value"));
        }
        good = Files.readAllBytes(file);
    }

    @Test
    void everyChangedByteIsDamageAndEveryCutIsTruncation() throws IOException {
        for (int i = 0; i < good.length; i++) {
            byte[] bytes = good.clone();
            bytes[i] ^= (byte) (1 << i % 8);
            assertRefused(bytes, "the saved state is damaged");
            assertRefused(Arrays.copyOf(good, i), i == 0 ? "not a saved state" : "the saved state is truncated");
        }
        assertRefused(Arrays.copyOf(good, good.length + 1), "the saved state is damaged");
    }

    @Test
    void damageInALaterBlockIsFound() throws IOException {
        GraphBuilder path = Graph.builder();
        LongStream.range(0, 20_000).forEach(vertex -> path.addEdge(vertex, vertex + 1, 2));
        try (Layph layph = Layph.builder(path.build()).build()) {
            layph.save(file);
        }
        byte[] bytes = Files.readAllBytes(file);
        bytes[Header.SIZE + 2 * Header.BLOCK + 100]++;
        assertRefused(bytes, "the saved state is damaged: block 3");
    }

    @Test
    void otherFilesAndLaterVersionsAreToldApart() throws IOException {
        assertRefused("1 2\n2 3\n".repeat(9).getBytes(StandardCharsets.UTF_8), "not a saved state");
        assertRefused(new Header(4, 0, 0).bytes(), "the saved state is too new: it has format version 4");
        assertThatThrownBy(() -> Layph.open(folder))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("a folder");
        assertThatThrownBy(() -> Layph.open(folder.resolve("none")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("no such file");
    }

    /** As from a faulty writer: the checksums hold, but at each place in turn stands a wrong or a huge number. */
    @Test
    void nonsenseUnderGoodChecksumsIsRefusedOrOpensAsSomeState() throws IOException {
        byte[] content = Arrays.copyOfRange(good, Header.SIZE, good.length - Integer.BYTES);
        int refused = 0;
        for (int i = 0; i < content.length; i++) {
            for (byte[] number : new byte[][] {{0}, {3}, {-1, -1, -1, -1, 6}}) {
                Files.write(
                        file,
                        sealed(ByteBuffer.allocate(content.length - 1 + number.length)
                                .put(content, 0, i)
                                .put(number)
                                .put(content, i + 1, content.length - i - 1)
                                .array()));
                try (Layph layph = Layph.open(file)) {
                    assertThat(layph.queries()).hasSize(3);
                } catch (BadInputException | ProgramException refusal) {
                    refused++;
                }
            }
        }
        assertThat(refused).isGreaterThan(content.length);
    }

    @Test
    void aSaveThatFailsOrIsCancelledLeavesTheOldFileAlone() throws IOException {
        try (FileReplacement unfinished = FileReplacement.of(file)) {
            unfinished.channel().write(ByteBuffer.allocate(9));
        }
        try (Layph layph = Layph.open(file)) {
            Thread.currentThread().interrupt();
            assertThatThrownBy(() -> layph.save(file)).isInstanceOf(CancellationException.class);
            assertThatThrownBy(() -> Layph.open(file)).isInstanceOf(CancellationException.class);
            assertThat(Thread.interrupted()).isTrue();
            assertThatThrownBy(() -> layph.save(folder))
                    .isInstanceOf(UncheckedIOException.class)
                    .hasMessageContaining("a folder");
            assertThatThrownBy(() -> layph.save(folder.resolve("no/state")))
                    .hasMessageContaining("cannot write: no such file");
        }
        assertThat(file).hasBinaryContent(good);
        assertThat(folder.toFile().list()).containsExactly("state.layph");
    }

    @Test
    void aSaveDeletesWhatKilledSavesLeftButNotWhatRunningOnesHold() throws IOException {
        Files.write(folder.resolve(".layph-state-killed.part"), good);
        Path running = folder.resolve(".layph-state-running.part");
        try (FileChannel channel = FileChannel.open(running, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                Layph layph = Layph.open(file)) {
            channel.lock();
            layph.save(file);
            assertThat(folder.toFile().list()).containsExactlyInAnyOrder("state.layph", ".layph-state-running.part");
            IntStream.range(0, 20).parallel().forEach(turn -> layph.save(file));
        }
        assertThat(SavedState.read(file).notes()).isEmpty();
    }

    private static byte[] sealed(byte[] content) {
        CRC32C checksum = new CRC32C();
        checksum.update(content);
        Header header = new Header(1, content.length, (int) checksum.getValue());
        return ByteBuffer.allocate((int) header.fileSize())
                .put(header.bytes())
                .put(content)
                .putInt(header.checksum())
                .array();
    }

    private void assertRefused(byte[] bytes, String start) throws IOException {
        Files.write(file, bytes);
        assertThatThrownBy(() -> Layph.open(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(file + ": " + start);
    }
}
