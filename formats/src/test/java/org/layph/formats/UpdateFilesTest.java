package org.layph.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.layph.graph.Monitor;
import org.layph.graph.RejectedBatchException;
import org.layph.graph.Update;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;

class UpdateFilesTest {
    private static BatchSource open(String text, int batchSize) {
        return UpdateFiles.open(Samples.stream(text.replace("~", "\n")), "u", batchSize, ReadOptions.DEFAULT);
    }

    private static List<Integer> sizes(BatchSource source) {
        return Samples.drain(source).stream().map(List::size).toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {" ", "\t", ",", " ; ", "  \t"})
    void readsEveryKindOfLine(String delimiter) {
        String text = "#_note~A_1_2~+_1_x_2.5~~d_1_2~-_1_2_3~R_2_1~u_1_2_4~a_7~D_7~f_1_0.5_-1";
        UpdateBatch expected = UpdateBatch.builder()
                .addEdge(1, 2)
                .addEdge("1", "x", 2.5)
                .removeEdge(1, 2)
                .removeEdge(1, 2, 3)
                .removeEdge(2, 1)
                .setEdge(1, 2, 4)
                .addVertex(7)
                .removeVertex(7)
                .setFeatures(VertexId.of(1), 0.5, -1)
                .build();
        ByteArrayOutputStream written = new ByteArrayOutputStream();
        UpdateFiles.write(expected, written);

        assertThat(Samples.drain(open(text.replace("_", delimiter), 99))).containsExactly(expected.updates());
        assertThat(Samples.drain(open(written.toString(StandardCharsets.UTF_8), 99)))
                .containsExactly(expected.updates());
    }

    @Test
    void aHeaderPlacesTheColumns() {
        assertThat(Samples.drain(
                        open("May changes~~Time;Weight;To;From;Op~17;1,5;New York;b;a~;;;;commit~18;;;b;d", 9)))
                .hasToString("[[add edge b -> New York of weight 1.5], [remove vertex b]]");
    }

    @Test
    void commitAndTheBatchSizeBothEndABatch() {
        assertThat(sizes(open("a 1~a 2~COMMIT~a 3~commit~commit~a 4~a 5~a 6", 2)))
                .containsExactly(2, 1, 0, 2, 1);
        assertThat(sizes(open("# nothing~", 2))).isEmpty();
    }

    @Test
    void resumingNeitherSkipsNorRepeats() {
        String text = "a 1~a 2~commit~a 3~a 4~a 5~commit~a 6~commit";
        BatchSource first = open(text, 2);
        for (long consumed = 0; ; consumed = first.consumed()) {
            BatchSource resumed = open(text, 2);
            resumed.skip(consumed);
            Optional<List<Update>> next = first.next().map(UpdateBatch::updates);
            assertThat(resumed.next().map(UpdateBatch::updates)).isEqualTo(next);
            if (next.isEmpty()) {
                break;
            }
        }
        assertThatThrownBy(() -> open(text, 2).skip(7)).hasMessageContaining("only 6 updates");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"x 1 2", "1 2", "a", "a 1 2 w", "a 1 2 3 4", "u 1 2", "f 1", "f 1 NaN", "commit 3", "a,1,,2"})
    void aBadLineLosesNoEarlierBatch(String line) {
        BatchSource source = open("a 1 2~commit~a 2 3~" + line + "~a 3 4", 9);

        assertThat(source.next().orElseThrow().size()).isEqualTo(1);
        assertThatThrownBy(source::next).isInstanceOf(BadInputException.class).hasMessageStartingWith("u:4: ");
        assertThatThrownBy(source::next).hasMessageStartingWith("u:4: ");
        assertThat(source.consumed()).isEqualTo(1);
        assertThatThrownBy(open(line + "~a 3 4", 9)::next).hasMessageStartingWith("u:1: ");
    }

    @Test
    void aRejectionIsBlamedOnItsLine() {
        BatchSource source = open("a 1 2~commit~# note~a 2 3~~d 7 8", 9);
        source.next();
        source.next();

        assertThat(source.blame(new RejectedBatchException(1, "absent"))).hasMessage("u:6: absent");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "gzip", "xz"})
    void aLiveStreamIsNotAskedForMoreThanTheBatch(String form) throws IOException {
        for (String text : List.of("a 1\n", "a 1\r", "a 1 2\r\n", "commit\n")) {
            ByteArrayOutputStream sent = new ByteArrayOutputStream();
            if (form.equals("gzip")) {
                OutputStream gzip = new GZIPOutputStream(sent, true);
                gzip.write(text.getBytes(StandardCharsets.UTF_8));
                gzip.flush();
            } else {
                sent.write(form.equals("xz") ? BytesTest.compress(form, text) : text.getBytes(form));
            }

            assertThat(UpdateFiles.open(thenSilence(sent.toByteArray()), "u", 1, ReadOptions.DEFAULT)
                            .next())
                    .isPresent();
        }
    }

    private static InputStream thenSilence(byte[] bytes) {
        return new ByteArrayInputStream(bytes) {
            @Override
            public int read() {
                assertThat(available()).as("bytes left; a read would wait").isPositive();
                return super.read();
            }

            @Override
            public int read(byte[] target, int from, int length) {
                assertThat(length == 0 || available() > 0)
                        .as("bytes left; a read would wait")
                        .isTrue();
                return length == 0 ? 0 : super.read(target, from, length);
            }
        };
    }

    @Test
    void aPlainFileEstimatesItsRemainingUpdatesAndALiveStreamDoesNot(@TempDir Path place) throws IOException {
        byte[] lines = "a 1000 2000\n".repeat(20_000).getBytes(StandardCharsets.UTF_8);
        try (BatchSource file = UpdateFiles.open(
                        Files.write(place.resolve("updates.txt"), lines),
                        100,
                        ReadOptions.builder().build());
                BatchSource live = UpdateFiles.open(
                        new ByteArrayInputStream(lines),
                        "live",
                        100,
                        ReadOptions.builder().build())) {
            assertThat(file.remaining()).isEmpty();
            for (int left = 19_900; left >= 0; left -= 100) {
                file.next();
                live.next();
                assertThat(file.remaining()).hasValue(left);
                assertThat(live.remaining()).isEmpty();
            }
        }
    }

    @Test
    void aTextIsExactlyOneBatch() {
        ReadOptions latin =
                ReadOptions.builder().encoding(StandardCharsets.ISO_8859_1).build();
        BatchSource source = UpdateFiles.ofText("a 1 2\ncommit\n\na Zoë", "body", latin);
        assertThat(Samples.drain(source))
                .containsExactly(UpdateBatch.builder()
                        .addEdge(1, 2)
                        .addVertex("Zoë")
                        .build()
                        .updates());
        assertThat(source.line(1)).isEqualTo(4);
        assertThat(sizes(UpdateFiles.ofText("", "body", latin))).containsExactly(0);
        assertThat(sizes(UpdateFiles.ofText(" [{\"op\": \"add\", \"vertex\": 1}]", "body", latin)))
                .containsExactly(1);
        assertThatThrownBy(() -> UpdateFiles.ofText("a 1\nu 1 2", "body", latin))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("body:2: ");

        BatchSource resumed = UpdateFiles.ofText("a 1\na 2", "body", latin);
        resumed.skip(1);
        assertThat(Samples.drain(resumed)).hasToString("[[add vertex 2]]");
        assertThatThrownBy(() -> resumed.skip(1)).hasMessageContaining("only 2 updates");
    }

    @Test
    void aHeaderThatIsAnnouncedForTheGraphCostsATextNoUpdate() {
        ReadOptions header = ReadOptions.builder().header(true).build();
        assertThat(sizes(UpdateFiles.ofText("a 1 2", "body", header))).containsExactly(1);
        assertThat(sizes(UpdateFiles.ofText("op,source,target\na,1,2", "body", header)))
                .containsExactly(1);
        assertThatThrownBy(() -> UpdateFiles.ofText("oops", "body", header)).hasMessageEndingWith("not 'oops'");
    }

    @Test
    void aHeaderThatIsAnnouncedForTheGraphCostsAFileNoUpdateInSilence() {
        List<String> notices = new ArrayList<>();
        ReadOptions header = ReadOptions.builder()
                .header(true)
                .monitor(new Monitor() {
                    @Override
                    public void notice(String message) {
                        notices.add(message);
                    }
                })
                .build();
        assertThat(sizes(UpdateFiles.open(Samples.stream("a 1 2\na 2 3"), "u", 9, header)))
                .containsExactly(2);
        assertThat(notices).isEmpty();
        assertThat(sizes(UpdateFiles.open(Samples.stream("a x y\na y z"), "u", 9, header)))
                .containsExactly(1);
        assertThat(notices).singleElement().asString().contains("u:1", "taken for the header");
    }
}
