package org.layph.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.layph.graph.Monitor;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** Encodings, compressions and limits. */
class BytesTest {
    private static final String TEXT = "from,to\nJosé,Zoë\n";

    static byte[] compress(String kind, String... members) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (String member : members) {
            try (OutputStream stream = compressor(kind, bytes)) {
                stream.write(member.getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    private static OutputStream compressor(String kind, OutputStream bytes) throws IOException {
        return switch (kind) {
            case "gzip" -> new GZIPOutputStream(bytes);
            case "xz" -> new XZOutputStream(bytes, new LZMA2Options(0));
            case "bzip2" -> new BZip2CompressorOutputStream(bytes, 1);
            default -> {
                ZipOutputStream zip = new ZipOutputStream(bytes);
                for (String name : List.of("README.txt", "__MACOSX/._g.txt", "g.txt")) {
                    zip.putNextEntry(new ZipEntry(name));
                }
                yield zip;
            }
        };
    }

    @ParameterizedTest
    @ValueSource(strings = {"gzip", "xz", "bzip2", "zip"})
    void compressedFilesLoadWholeOrNotAtAll(String kind) throws IOException {
        byte[] bytes = compress(kind, TEXT);
        assertThat(Samples.edges(Samples.read(bytes))).containsExactly("José>Zoë");
        for (int length = 7; length < bytes.length; length += 1 + bytes.length / 100) {
            byte[] cut = Arrays.copyOf(bytes, length);
            assertThatThrownBy(() -> Samples.read(cut))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("truncated");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"gzip", "xz", "bzip2"})
    void joinedArchivesAreReadToTheEnd(String kind) throws IOException {
        byte[] bytes = compress(kind, "1 2\n", "2 3\n");
        byte[] cutInSecondHeader = Arrays.copyOf(bytes, compress(kind, "1 2\n").length + 5);

        assertThat(Samples.edges(Samples.read(bytes))).containsExactly("1>2", "2>3");
        assertThatThrownBy(() -> Samples.read(cutInSecondHeader)).hasMessageContaining("truncated");
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "UTF-32BE,true"
    })
    void unicodeIsRecognised(String encoding, boolean mark) {
        String start = mark ? "\ufeff" : "";

        assertThat(Samples.edges(
                        Samples.read((start + TEXT.replace("é", "e\u0301")).getBytes(Charset.forName(encoding)))))
                .containsExactly("José>Zoë");
        assertThat(Samples.read((start + GraphFormatsTest.GRAPHML).getBytes(Charset.forName(encoding)))
                        .edgeCount())
                .isEqualTo(2);
    }

    @Test
    void aCodePageIsGuessedAloudOrAskedFor() {
        List<String> notices = new ArrayList<>();
        InputStream western = new ByteArrayInputStream(TEXT.getBytes(StandardCharsets.ISO_8859_1));
        assertThat(Samples.edges(
                        GraphFiles.read(western, "g", Samples.noticing(notices).build())))
                .containsExactly("José>Zoë");
        assertThat(notices).singleElement().asString().contains("g:2:", "--encoding");

        Charset cyrillic = Charset.forName("windows-1251");
        byte[] bytes = "Омск Тула\n".getBytes(cyrillic);
        assertThatThrownBy(() -> Samples.read(bytes)).hasMessageContainingAll("g:1:", "--encoding");
        ReadOptions options = ReadOptions.builder().encoding(cyrillic).build();
        assertThat(Samples.edges(GraphFiles.read(new ByteArrayInputStream(bytes), "g", options)))
                .containsExactly("Омск>Тула");
    }

    @Test
    void aMissingFileIsBadInput(@TempDir Path folder) {
        assertThatThrownBy(() -> GraphFiles.read(folder.resolve("x")))
                .isInstanceOf(BadInputException.class)
                .hasMessageEndingWith("x: no such file or folder");
        assertThatThrownBy(() -> GraphFiles.read(folder)).hasMessageContaining("is a folder");
    }

    @Test
    void anInterruptCancelsLoading(@TempDir Path folder) {
        Path file = folder.resolve("g");
        GraphGenerator.communities(20_000).write(file);
        Monitor interrupting = new Monitor() {
            @Override
            public void progress(String stage, long done, long total) {
                Thread.currentThread().interrupt();
            }
        };
        try {
            assertThatThrownBy(() -> GraphFiles.read(
                            file, ReadOptions.builder().monitor(interrupting).build()))
                    .isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @Test
    void aSmallHeapRefusesClearlyAndLoadsNoUnusedLibrary(@TempDir Path folder)
            throws IOException, InterruptedException {
        Files.writeString(folder.resolve("edges"), "p sp 5 900000000000\na 1 2 3\n");
        Files.writeString(folder.resolve("vertices"), "p sp 900000000 1\na 1 2 3\n");
        Files.write(folder.resolve("line"), compress("gzip", "1 2\n" + "x".repeat(8 << 20)));
        Files.write(folder.resolve("large"), compress("gzip", "1 2 3\n".repeat(3_000_000)));
        String output = inJvm(folder, "-Xmx32m", "edges", "vertices", "line", "large");

        assertThat(output)
                .contains("edges:1: the header declares 900000000000 edges", "line:2: the line is longer than")
                .containsPattern("vertices: .* set JAVA_OPTS=-Xmx\\d+g")
                .containsPattern("large: .* set JAVA_OPTS=-Xmx\\d+m")
                .contains("org.layph.formats.GraphFiles")
                .doesNotContain(
                        "it.unimi.dsi.webgraph", "org.jgrapht", "fastcsv", "commons.compress", "tukaani", "slf4j");
    }

    @Test
    void aWebGraphLoadsQuietlyInASmallHeap(@TempDir Path folder) throws IOException, InterruptedException {
        String output =
                inJvm(folder, "-Xmx100m", Samples.data("web/cnr-2000.graph").toString());

        assertThat(output).contains("3216152 edges").doesNotContain("SLF4J(", "SLF4J:");
    }

    private static String inJvm(Path folder, String heap, String... files) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                heap,
                "-verbose:class",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Load.class.getName()));
        command.addAll(List.of(files));
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).isZero();
        return output;
    }

    static final class Load {
        private Load() {}

        public static void main(String[] files) {
            for (String file : files) {
                try {
                    System.out.println(GraphFiles.read(Path.of(file)));
                } catch (BadInputException | HeapTooSmallException refusal) {
                    System.out.println(refusal.getMessage());
                }
            }
        }
    }
}
