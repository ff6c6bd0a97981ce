package org.layph.cli.internal;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What a run gives out while its batches go by. */
final class StreamOptions {
    @Option(
            names = "--changes",
            paramLabel = "FILE",
            description = "Lines of 'batch vertex old new' as each batch ends; - is standard output.")
    private @Nullable Path changes;

    @Option(
            names = "--change-threshold",
            paramLabel = "SHARE",
            description = "Report a value once it has moved by this share. Default: the tolerance for sums, else 0.")
    private @Nullable Double threshold;

    void check(boolean defersAssignment) {
        UsageException.require(threshold == null || changes != null, "--change-threshold needs --changes");
        UsageException.require(
                threshold == null || (threshold >= 0 && threshold < 1),
                "--change-threshold must be at least 0 and below 1, not " + threshold);
        UsageException.require(
                changes == null || !defersAssignment, "--changes needs every value, so not --defer-assignment");
        Destinations.checkWritable(changes);
    }

    Optional<Path> changes() {
        return Optional.ofNullable(changes);
    }

    Optional<Double> threshold() {
        return Optional.ofNullable(threshold);
    }
}
