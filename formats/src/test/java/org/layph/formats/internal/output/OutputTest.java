package org.layph.formats.internal.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.layph.formats.GraphFiles;
import org.layph.graph.Graph;
import org.layph.graph.VertexId;

class OutputTest {
    private static String table(String file) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ResultWriter writer = ResultWriter.forFile(Path.of(file), bytes, List.of("vertex", "@a", "b"));
        writer.id(VertexId.of(-5)).number(3e10).number(Double.POSITIVE_INFINITY).endRow();
        writer.id(VertexId.of("=1+1")).number(0.1 + 0.2).number(-2).endRow();
        writer.id(VertexId.of("a\tb\nc,é"))
                .number(Long.MAX_VALUE / 2)
                .number(1e-9)
                .endRow();
        writer.flush();
        return bytes.toString(StandardCharsets.UTF_8);
    }

    @Test
    void tsvKeepsOneRowALine() {
        assertThat(table("out"))
                .isEqualTo(
                        "-5\t30000000000\tInfinity\n=1+1\t0.30000000000000004\t-2\na\\tb\\nc,é\t4611686018427387904\t1.0E-9\n");
    }

    @Test
    void csvKeepsAFormulaAsText() {
        assertThat(table("out.CSV"))
                .isEqualTo(
                        "vertex,'@a,b\n-5,30000000000,Infinity\n'=1+1,0.30000000000000004,-2\n\"a\tb\nc,é\",4611686018427387904,1.0E-9\n");
    }

    @Test
    void aFileChangesOnlyWhenCommitted(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("out"), "old");
        try (OutputFile output = OutputFile.create(file)) {
            output.stream().write('x');
        }
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("out");

        OutputFile.write(file, stream -> new TextOutput(stream).text("new").flush());
        assertThat(file).hasContent("new");
        assertThat(folder.toFile().list()).containsExactly("out");
        assertThatThrownBy(() -> OutputFile.create(folder.resolve("no/out")))
                .hasMessageEndingWith("cannot write: no such file or folder");
    }

    @Test
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void linksAndPipesStayWhatTheyAre(@TempDir Path folder) throws Exception {
        Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("real"));
        OutputFile.write(link, stream -> new TextOutput(stream).text("new").flush());
        assertThat(link).isSymbolicLink();
        assertThat(folder.resolve("real")).hasContent("new");

        Path pipe = folder.resolve("pipe");
        assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor())
                .isZero();
        CompletableFuture<Graph> read = CompletableFuture.supplyAsync(() -> GraphFiles.read(pipe));
        GraphFiles.write(Graph.builder().addEdge(1, 2).build(), pipe);
        assertThat(read.get(1, TimeUnit.MINUTES).edgeCount()).isEqualTo(1);
        assertThat(Files.isRegularFile(pipe)).isFalse();
    }
}
