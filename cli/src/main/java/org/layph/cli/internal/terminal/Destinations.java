package org.layph.cli.internal.terminal;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.layph.formats.internal.output.OutputFile;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The files that a command writes, of which {@code -} is standard output. */
public final class Destinations {
    private static final Set<String> WRITTEN = Set.of("--output", "--stats", "--changes", "--save", "--report");

    private Destinations() {}

    /** A file appears whole or not at all. */
    public static void write(Path file, Terminal terminal, Consumer<OutputStream> content) {
        if (Terminal.isStandard(file)) {
            content.accept(terminal.out());
        } else {
            OutputFile.write(file, content);
        }
    }

    /** Leaves the file as it is. A pipe is not tried, because its reader would take the closing for the end. */
    public static void checkWritable(@Nullable Path file) {
        if (file == null || Terminal.isStandard(file) || isDevice(file)) {
            return;
        }
        try {
            OutputFile.create(file).close();
        } catch (UncheckedIOException failure) {
            throw new UsageException(String.valueOf(failure.getMessage()), failure);
        }
    }

    /** Refuses to write one file twice, or over an input. Only a state may be saved where it was read. */
    public static void checkDistinct(CommandSpec command) {
        for (OptionSpec written : command.options()) {
            if (WRITTEN.contains(written.longestName()) && unwrap(written.getValue()) instanceof Path file) {
                for (ArgSpec other : command.args()) {
                    String name = other instanceof OptionSpec option ? option.longestName() : other.paramLabel();
                    boolean allowed = name.equals(written.longestName())
                            || (name.equals("STATE") && written.longestName().equals("--save"));
                    if (!allowed && filesOf(other).anyMatch(path -> isSame(file, path))) {
                        throw new UsageException(
                                file + ": both " + written.longestName() + " and " + name + " name this file");
                    }
                }
            }
        }
    }

    private static @Nullable Object unwrap(@Nullable Object value) {
        return value instanceof Location location ? location.file().orElse(null) : value;
    }

    private static Stream<Path> filesOf(ArgSpec argument) {
        Object value = unwrap(argument.getValue());
        Stream<?> values = value instanceof List<?> list ? list.stream() : Stream.ofNullable(value);
        return values.map(each -> each instanceof String name && name.endsWith(".java") ? Path.of(name) : each)
                .filter(Path.class::isInstance)
                .map(Path.class::cast);
    }

    private static boolean isSame(Path first, Path second) {
        if (Terminal.isStandard(first) || Terminal.isStandard(second) || isDevice(first)) {
            return false;
        }
        try {
            return Files.isSameFile(first, second);
        } catch (IOException absent) {
            return first.toAbsolutePath()
                    .normalize()
                    .equals(second.toAbsolutePath().normalize());
        }
    }

    public static boolean isDevice(Path file) {
        return Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file);
    }
}
