package org.layph.cli.internal.terminal;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;

/** The value of an option that takes a file or a Kafka topic. Exactly one of the two is present. */
public record Location(Optional<Path> file, Optional<String> topic) {
    /** A topic's address never becomes a path, which would lose a slash. */
    public static final class Parser implements ITypeConverter<Location> {
        @Override
        public Location convert(String text) {
            return text.toLowerCase(Locale.ROOT).startsWith("kafka:/")
                    ? new Location(Optional.empty(), Optional.of(text))
                    : new Location(Optional.of(Path.of(text)), Optional.empty());
        }
    }

    public static Optional<Path> fileOf(@Nullable Location location) {
        return Optional.ofNullable(location).flatMap(Location::file);
    }

    public static Optional<String> topicOf(@Nullable Location location) {
        return Optional.ofNullable(location).flatMap(Location::topic);
    }
}
