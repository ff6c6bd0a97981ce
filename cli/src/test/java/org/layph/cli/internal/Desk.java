package org.layph.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.layph.cli.internal.terminal.Terminal;

/**
 * A folder to run commands in. In a command, {@code @name} is a file in it, {@code examples/name} is one of the project's,
 * and {@code data/name} is real data, without which the test is skipped.
 */
abstract class Desk {
    static final Path ROOT = Path.of(System.getProperty("layph.root", "..")).toAbsolutePath();
    static final String TOWNS = " examples/towns.txt --updates examples/towns-updates.txt --batch-size 30 ";

    @TempDir
    Path folder;

    static Path data(String name) {
        Path file = Path.of(System.getProperty("layph.data", "absent"), name);
        assumeTrue(Files.exists(file), "the real data is absent");
        return file;
    }

    /** Writes a file whose lines are given with "; " between them. */
    void write(String name, String lines) {
        try {
            Files.writeString(folder.resolve(name), lines.replace("; ", "\n"));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    String read(String name) {
        try {
            return Files.readString(folder.resolve(name));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    List<String> files() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).toList();
        }
    }

    String[] words(String command) {
        return Arrays.stream(command.split(" "))
                .filter(word -> !word.isEmpty())
                .map(this::expand)
                .toArray(String[]::new);
    }

    private String expand(String word) {
        if (word.startsWith("data/")) {
            return data(word.substring("data/".length())).toString();
        }
        return word.startsWith("examples/") ? ROOT.resolve(word).toString() : word.replace("@", folder + "/");
    }

    Reply layph(String command) {
        return layph(command, "");
    }

    Reply layph(String command, String input) {
        return layph(command, new ByteArrayInputStream(input.replace("; ", "\n").getBytes(UTF_8)));
    }

    Reply layph(String command, InputStream input) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.execute(new Terminal(input, out, err, false), words(command));
        return new Reply(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** Prepares the command in a JVM of its own, whose standard error goes to the file {@code errors}. */
    ProcessBuilder process(String command, String... jvmOptions) {
        List<String> line = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC"));
        line.addAll(List.of(jvmOptions));
        line.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        line.addAll(List.of(words(command)));
        return new ProcessBuilder(line).redirectError(folder.resolve("errors").toFile());
    }

    Reply finish(Process process) throws IOException, InterruptedException {
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Reply(process.waitFor(), out, read("errors"));
    }
}
