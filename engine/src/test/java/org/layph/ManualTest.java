package org.layph;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Compiles and runs the Java examples of the manual, in a folder that holds a copy of examples/.
 *
 * <p>A fenced block is either a class or record, which the page's other blocks may use, or some statements. A comment
 * {@code // prints X} promises a line of output.
 */
class ManualTest {
    private static final Path ROOT = Path.of(System.getProperty("layph.root"));
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```java\\n(.*?)^```");
    private static final Pattern IMPORT = Pattern.compile("(?m)^import .*;$");
    private static final Pattern TYPE = Pattern.compile("(?m)^(public )?(final )?(class|record) ");
    private static final Pattern PROMISE = Pattern.compile("// prints (.*)");
    private static final String IMPORTS = Stream.of(
                    "java.nio.file",
                    "java.util",
                    "org.layph",
                    "org.layph.analysis",
                    "org.layph.formats",
                    "org.layph.graph",
                    "org.layph.jgrapht",
                    "org.layph.program",
                    "org.layph.replication")
            .map(name -> "import " + name + ".*;\n")
            .collect(Collectors.joining());

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {"README.md", "docs/library.md", "docs/routes.md", "docs/own-algorithm.md", "docs/saved-state.md"
            })
    void examplesCompileAndPrintWhatTheySay(String page) throws Exception {
        List<String> blocks = BLOCK.matcher(Files.readString(ROOT.resolve(page)))
                .results()
                .map(match -> match.group(1))
                .toList();
        assertThat(blocks).isNotEmpty();
        compile(Files.writeString(folder.resolve("Page.java"), source(blocks)));
        copyExamples();
        Path output = folder.resolve("output.txt");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        classPath(),
                        "Page")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.destroyForcibly();
        }
        List<String> lines = new ArrayList<>(Files.readAllLines(output));
        assertThat(process.exitValue()).as(String.join("\n", lines)).isZero();
        for (MatchResult promise :
                PROMISE.matcher(String.join("", blocks)).results().toList()) {
            assertThat(lines).contains(promise.group(1));
            lines.subList(0, lines.indexOf(promise.group(1)) + 1).clear();
        }
    }

    private static String source(List<String> blocks) {
        StringBuilder head = new StringBuilder(IMPORTS);
        StringBuilder types = new StringBuilder();
        StringBuilder statements = new StringBuilder();
        for (String block : blocks) {
            IMPORT.matcher(block)
                    .results()
                    .forEach(line -> head.append(line.group()).append('\n'));
            String code = IMPORT.matcher(block).replaceAll("");
            if (TYPE.matcher(code).find()) {
                types.append(code.replaceAll("(?m)^public ", ""));
            } else {
                statements.append("{\n").append(code).append("}\n");
            }
        }
        return head + "" + types + "public class Page { public static void main(String[] args) throws Exception {\n"
                + statements + "}}\n";
    }

    private void compile(Path source) {
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(null, errors, errors, "-proc:none", "-encoding", "UTF-8", "-cp", classPath(), source.toString());
        assertThat(status).as(errors.toString(StandardCharsets.UTF_8)).isZero();
    }

    private void copyExamples() throws IOException {
        if (Files.isDirectory(ROOT.resolve("examples"))) {
            try (Stream<Path> files = Files.walk(ROOT.resolve("examples"))) {
                for (Path file : files.toList()) {
                    Files.copy(file, folder.resolve(ROOT.relativize(file)));
                }
            }
        }
    }

    private String classPath() {
        return folder + File.pathSeparator + System.getProperty("java.class.path");
    }
}
