package org.layph.analysis.internal.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.layph.analysis.Analysis;
import org.layph.analysis.Explanation;
import org.layph.analysis.internal.Planner;
import org.layph.graph.VertexId;
import org.layph.program.Policy;
import org.layph.program.Program;

class SourceProgramTest {
    private static final String HOPS = """
            import org.layph.graph.VertexId;
            import org.layph.program.*;

            public class Hops implements VertexProgram {
                private final java.util.function.DoubleUnaryOperator step = hops -> hops + 1;
                private final String source;
                %s
                public String name() { return source; }
                public double initialValue(Vertex vertex) { return Double.POSITIVE_INFINITY; }
                public double initialMessage(Vertex vertex) { return vertex.is(VertexId.of(source)) ? 0 : 1 / 0.0; }
                public double aggregate(double first, double second) { return Math.min(first, second); }
                public double update(double value, double message) { return aggregate(value, message); }
                public double generate(double value, double message, Edge edge) { return step.applyAsDouble(message); }
            }
            """;
    private static final String PLAIN = HOPS.formatted("Hops() { source = \"1\"; }");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"", "package my.own;\n", "\uFEFF"})
    void compilesInMemoryAndIsProved(String start) throws IOException {
        SourceProgram compiled = compile("Hops.java", start + PLAIN);
        Explanation explanation = Analysis.explain(compiled.create());

        assertThat(explanation.policy()).isEqualTo(Policy.MP);
        assertThat(explanation.layered()).isTrue();
        assertThat(folder.toFile().list()).containsExactly("Hops.java");
        assertThatThrownBy(() -> compiled.create(VertexId.of(1)))
                .hasMessageContaining("no constructor that takes a source");
    }

    @ParameterizedTest
    @ValueSource(strings = {"VertexId", "long", "String"})
    void passesTheSource(String type) throws IOException {
        SourceProgram compiled =
                compile("other-name.java", HOPS.formatted("Hops(" + type + " id) { source = \"\" + id; }"));

        assertThat(compiled.takesSource()).isTrue();
        assertThat(compiled.runsWithoutSource()).isFalse();
        assertThat(compiled.create(VertexId.of(42)).name()).isEqualTo("42");
        assertThatThrownBy(compiled::create).hasMessageEndingWith("Hops needs a source");
    }

    @Test
    void refusesANameWhereANumberIsTaken() throws IOException {
        SourceProgram compiled = compile("Hops.java", HOPS.formatted("Hops(long id) { source = \"\" + id; }"));

        assertThatThrownBy(() -> compiled.create(VertexId.of("oslo")))
                .hasMessageEndingWith("takes a number as its source, not oslo");
    }

    @Test
    void anErrorIsOneLineWithTheFileAndLine() {
        assertThatThrownBy(() -> compile("Hops.java", HOPS.formatted("Hops() { source = missing; }")))
                .isInstanceOf(SourceException.class)
                .hasMessageStartingWith(
                        folder.resolve("Hops.java") + ":7: cannot find symbol; symbol: variable missing")
                .hasMessageNotContaining("\n");
    }

    @Test
    void aConstructorThatThrowsIsLocated() {
        assertThatThrownBy(() -> compile(
                                "Hops.java", HOPS.formatted("Hops() { throw new IllegalStateException(\"no\"); }"))
                        .create())
                .hasMessageEndingWith("Hops.java:7: making Hops threw java.lang.IllegalStateException: no");
    }

    @Test
    void aFileWithoutOneProgramIsRefused() throws IOException {
        Path binary = Files.write(folder.resolve("Binary.java"), new byte[] {-1, -2});
        String two = PLAIN + "class More extends Hops {}";

        assertThatThrownBy(() -> SourceProgram.compile(folder.resolve("Absent.java")))
                .hasMessageEndingWith("no such file");
        assertThatThrownBy(() -> SourceProgram.compile(binary)).hasMessageEndingWith("not UTF-8 text");
        assertThatThrownBy(() -> compile("Empty.java", "")).hasMessageContaining("no class in it implements");
        assertThatThrownBy(() -> compile("Two.java", two)).hasMessageContaining("Hops and More");
        assertThat(compile("More.java", two).create().getClass().getName()).isEqualTo("More");
    }

    @ParameterizedTest
    @ValueSource(strings = {"java.base", "java.base,java.compiler"})
    void aJavaWithoutACompilerSaysSo(String modules) throws Exception {
        Path file = Files.writeString(folder.resolve("Hops.java"), PLAIN);
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String classPath = System.getProperty("java.class.path");
        Process process = new ProcessBuilder(
                        java, "--limit-modules", modules, "-cp", classPath, Main.class.getName(), file.toString())
                .redirectErrorStream(true)
                .start();

        assertThat(process.inputReader().lines()).anyMatch(line -> line.endsWith("run Layph on a JDK, not on a JRE"));
        assertThat(process.waitFor()).isNotZero();
    }

    static final class Main {
        public static void main(String[] arguments) throws IOException {
            SourceProgram.compile(Path.of(arguments[0]));
        }
    }

    @Test
    void aCachedProofDoesNotKeepAClassLoaderAlive() throws IOException {
        WeakReference<ClassLoader> loader = provedAndForgotten();
        for (int attempt = 0; attempt < 10 && !loader.refersTo(null); attempt++) {
            System.gc();
        }
        assertThat(loader.get()).isNull();
    }

    private WeakReference<ClassLoader> provedAndForgotten() throws IOException {
        Program program = compile("Hops.java", PLAIN).create();
        assertThat(Planner.traitsOf(program).policy()).isEqualTo(Policy.MP);
        return new WeakReference<>(program.getClass().getClassLoader());
    }

    private SourceProgram compile(String name, String text) throws IOException {
        return SourceProgram.compile(Files.writeString(folder.resolve(name), text));
    }
}
