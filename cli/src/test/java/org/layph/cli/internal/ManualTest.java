package org.layph.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.layph.cli.internal.terminal.Terminal;
import picocli.CommandLine;

/** Runs the manual's console sessions in a shell, through the archive's launcher. Three dots stand for any text. */
class ManualTest extends Desk {
    private static final Pattern STEP = Pattern.compile("^\\$ (.*)\n((?:(?!\\$ |```).*\n)*)", Pattern.MULTILINE);

    @ParameterizedTest
    @ValueSource(strings = {"getting-started.md", "command-line.md", "snapshots.md", "queries.md", "routes.md"})
    @DisabledOnOs(OS.WINDOWS)
    void everyCommandPrintsWhatThePageShows(String page) throws Exception {
        Path bin = Files.createDirectory(folder.resolve("bin"));
        Files.copy(ROOT.resolve("cli/src/archive/bin/layph"), bin.resolve("layph"), StandardCopyOption.COPY_ATTRIBUTES);
        Files.createSymbolicLink(folder.resolve("examples"), ROOT.resolve("examples"));
        List<MatchResult> steps = STEP.matcher(page(page)).results().toList();
        assertThat(steps).hasSizeGreaterThan(5);
        for (MatchResult step : steps) {
            Reply reply = shell(step.group(1), bin).succeeded();
            Map<Boolean, List<String>> shown =
                    step.group(2).lines().collect(Collectors.partitioningBy(line -> line.startsWith("layph: ")));
            assertThat(reply.out().strip()).as(step.group(1)).matches(pattern(String.join("\n", shown.get(false))));
            shown.get(true).forEach(notice -> assertThat(reply.err()).containsPattern(pattern(notice)));
        }
    }

    private Reply shell(String command, Path bin) throws IOException, InterruptedException {
        ProcessBuilder shell = new ProcessBuilder("sh", "-c", command)
                .directory(folder.toFile())
                .redirectError(folder.resolve("errors").toFile());
        shell.environment().put("PATH", bin + ":" + System.getenv("PATH"));
        shell.environment().put("JAVA_HOME", System.getProperty("java.home"));
        shell.environment().put("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        shell.environment().put("LAYPH_CLASSPATH", System.getProperty("java.class.path"));
        return finish(shell.start());
    }

    private static String pattern(String shown) {
        return Arrays.stream(shown.split("\\.\\.\\.", -1)).map(Pattern::quote).collect(Collectors.joining(".*"));
    }

    private static String page(String name) throws IOException {
        return Files.readString(ROOT.resolve("docs").resolve(name));
    }

    @Test
    void thePageNamesEveryOptionOfItsCommands() throws IOException {
        OutputStream nowhere = OutputStream.nullOutputStream();
        CommandLine root =
                RootCommand.commandLine(new Terminal(InputStream.nullInputStream(), nowhere, nowhere, false));
        List<String> options = Stream.of("resume", "explain", "generate")
                .map(root.getSubcommands()::get)
                .flatMap(command -> Stream.concat(Stream.of(command), command.getSubcommands().values().stream()))
                .flatMap(command -> command.getCommandSpec().options().stream())
                .map(option -> "`" + option.longestName())
                .toList();
        assertThat(page("command-line.md")).contains(options);
    }
}
