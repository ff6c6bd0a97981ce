package org.layph.parquet.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.layph.formats.BadInputException;
import org.layph.formats.Format;
import org.layph.formats.GraphFiles;
import org.layph.formats.ReadOptions;
import org.layph.formats.ReadReport;
import org.layph.formats.Timeline;
import org.layph.formats.internal.output.ResultWriter;
import org.layph.graph.Graph;

/**
 * The files were written by PyArrow 25. Each has the edges i to i + 1 for i below 300, with weight i / 4, on day i of 2024 and with
 * a list beside them, in three row groups. Their names give the compression, and they differ in types, encodings and page versions.
 */
class ParquetTest {
    private static final Path FILES = Path.of("src/test/resources");

    private static List<String> edges(Graph graph) {
        List<String> edges = new ArrayList<>();
        graph.forEachEdge((source, target, weight) -> edges.add(source + " " + target + " " + weight));
        return edges;
    }

    @ParameterizedTest
    @ValueSource(strings = {"snappy", "zstd", "gzip", "lz4", "none"})
    void readsWhatArrowWrites(String name) throws IOException {
        Path file = FILES.resolve(name + ".parquet");
        List<String> expected = IntStream.range(0, 300)
                .mapToObj(row -> row + " " + (row + 1) + " " + row / 4.0)
                .toList();

        ReadReport report = GraphFiles.inspect(file, ReadOptions.DEFAULT);
        assertThat(edges(report.graph())).containsExactlyInAnyOrderElementsOf(expected);
        assertThat(report.format()).isEqualTo(Format.PARQUET);
        assertThat(report.passedOver()).containsExactly("tags");
        Timeline days = Timeline.read(new ByteArrayInputStream(Files.readAllBytes(file)), "t", ReadOptions.DEFAULT);
        assertThat(days.start())
                .isEqualTo((double) Instant.parse("2024-01-01T00:00:00Z").getEpochSecond());
        assertThat(days.end() - days.start()).isEqualTo(299 * 86_400);
    }

    @ParameterizedTest
    @ValueSource(strings = {"snappy", "zstd", "lz4", "none"})
    void damageGivesAGraphOrOneLine(String name) throws IOException {
        byte[] bytes = Files.readAllBytes(FILES.resolve(name + ".parquet"));
        Random random = new Random(1);
        int refused = 0;
        for (int round = 0; round < Integer.getInteger("layph.seeds", 150); round++) {
            byte[] changed =
                    round % 10 == 0 ? Arrays.copyOf(bytes, 5 + random.nextInt(bytes.length - 5)) : bytes.clone();
            changed[random.nextInt(changed.length)] = (byte) random.nextInt();
            try {
                GraphFiles.read(new ByteArrayInputStream(changed), "f", ReadOptions.DEFAULT);
            } catch (BadInputException refusal) {
                assertThat(refusal.getMessage()).startsWith("f").hasLineCount(1);
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(15);
    }

    @Test
    void aColumnTakesTheTypeThatHoldsAllItsCells() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ResultWriter writer = new ParquetFiles().writer(bytes, List.of("source", "target", "weight"));
        int rows = 140_000;
        for (int row = 1; row < rows; row++) {
            writer.integer(row).integer(row).integer(2).endRow();
        }
        writer.integer(Long.MAX_VALUE).text("Köln\n\"x\"").number(0.5).endRow();
        writer.flush();

        List<String> edges =
                edges(GraphFiles.read(new ByteArrayInputStream(bytes.toByteArray()), "f", ReadOptions.DEFAULT));
        assertThat(edges).hasSize(rows).contains("139999 139999 2.0", Long.MAX_VALUE + " Köln\n\"x\" 0.5");
    }
}
