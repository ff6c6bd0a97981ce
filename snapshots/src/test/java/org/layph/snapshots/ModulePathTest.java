package org.layph.snapshots;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A user's module, compiled and run with Layph on the module path. This module is the last that has a descriptor. */
class ModulePathTest {
    private static final String MAIN = """
        package user;

        import org.layph.*;
        import org.layph.formats.*;
        import org.layph.graph.*;
        import org.layph.program.*;
        import org.layph.snapshots.*;

        public class Main {
            record Toll(double toll) implements VertexProgram {
                public double initialValue(Vertex v) { return Double.POSITIVE_INFINITY; }
                public double initialMessage(Vertex v) { return v.id().equals(VertexId.of(0)) ? 0 : Double.POSITIVE_INFINITY; }
                public double aggregate(double a, double b) { return Math.min(a, b); }
                public double update(double a, double b) { return Math.min(a, b); }
                public double generate(double value, double message, Edge edge) { return message + toll; }
            }

            public static void main(String[] files) {
                Graph graph = GraphFiles.read(java.nio.file.Path.of(files[0]), ReadOptions.builder().build());
                var batches = java.util.List.of(UpdateBatch.builder().addEdge(0, 2).build());
                System.out.print(Snapshots.of(graph.copy(), batches).query(Algorithms.breadthFirst(0)).run().value(2, 1));
                try (Layph layph = Layph.builder(graph).mode(Mode.LAYERED).build()) {
                    Query query = layph.query(new Toll(5));
                    layph.query(Algorithms.pageRank());
                    layph.apply(batches.get(0));
                    System.out.print(" " + query.mode() + " " + query.value(2));
                }
                System.out.print(" " + org.layph.analysis.Analysis.explain(Algorithms.katz(0.1)).condition("C3").get().verdict());
            }
        }
        """;

    private static final String MODULES = Stream.of(
                    System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry -> !Path.of(entry)
                    .getFileName()
                    .toString()
                    .matches("test-classes|(junit|jqwik|assertj|byte-buddy|opentest4j|apiguardian)-.*"))
            .collect(Collectors.joining(File.pathSeparator));

    @TempDir
    private Path folder;

    /** Returns the compiler's messages. */
    private String compile(String main) throws IOException {
        Path descriptor = Files.writeString(
                folder.resolve("module-info.java"),
                "module user { requires layph.snapshots; opens user to layph.analysis; }");
        Path source = Files.writeString(folder.resolve("Main.java"), main);
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        messages,
                        messages,
                        "-p",
                        MODULES,
                        "-cp",
                        "",
                        "-d",
                        folder.resolve("user").toString(),
                        descriptor.toString(),
                        source.toString());
        return messages.toString(StandardCharsets.UTF_8);
    }

    @Test
    void aModuleRunsAndProvesPrograms() throws Exception {
        assertThat(compile(MAIN)).isEmpty();
        Path edges = Files.writeString(folder.resolve("edges.txt"), "0 1\n1 2\n");
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--enable-native-access=tools.aqua.turnkey.support,tools.aqua.turnkey.z3",
                        "-p",
                        MODULES + File.pathSeparator + folder.resolve("user"),
                        "-m",
                        "user/user.Main",
                        edges.toString())
                .redirectErrorStream(true)
                .start();
        assertThat(new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .endsWith("1.0 LAYERED 5.0 PROVED");
        assertThat(java.waitFor()).isZero();
    }

    @Test
    void aModuleCannotSeeInternalPackages() throws IOException {
        assertThat(compile("package user; class Main { org.layph.internal.Engine engine; }"))
                .contains("does not export it to module user");
    }
}
