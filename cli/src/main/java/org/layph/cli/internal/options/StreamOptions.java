package org.layph.cli.internal.options;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.layph.cli.internal.terminal.Destinations;
import org.layph.cli.internal.terminal.Location;
import org.layph.cli.internal.terminal.Terminal;
import org.layph.cli.internal.terminal.UsageException;
import org.layph.formats.internal.output.ResultWriter;
import picocli.CommandLine.Option;

/** What a run gives out while its batches go by. */
public final class StreamOptions {
    @Option(
            names = "--changes",
            paramLabel = "FILE",
            converter = Location.Parser.class,
            description = "Lines of 'batch vertex old new' as each batch ends; - is standard output,"
                    + " and kafka://HOST:PORT/TOPIC a topic.")
    private @Nullable Location changes;

    @Option(
            names = "--change-threshold",
            paramLabel = "SHARE",
            description = "Report a value once it has moved by this share. Default: the tolerance for sums, else 0.")
    private @Nullable Double threshold;

    @Option(
            names = "--save",
            paramLabel = "STATE",
            description = "Save the state for 'resume': at the end, at a bad update line, and on Ctrl-C.")
    private @Nullable Path save;

    @Option(
            names = "--save-every",
            paramLabel = "N",
            description = "Also save it after every N batches. For serve, the batches between checkpoints.")
    private @Nullable Integer saveEvery;

    /** Names the file for {@code --save-every} without {@code --save}. */
    public void saveCheckpointsTo(Path state) {
        if (save == null && saveEvery != null) {
            save = state;
        }
    }

    public void check(boolean defersAssignment) {
        UsageException.require(saveEvery == null || save != null, "--save-every needs --save");
        checkWithOwnCheckpoints(defersAssignment);
    }

    /** For a command in which {@code --save-every} spaces the checkpoints that it writes anyway. */
    public void checkWithOwnCheckpoints(boolean defersAssignment) {
        UsageException.require(threshold == null || changes != null, "--change-threshold needs --changes");
        UsageException.require(
                threshold == null || (threshold >= 0 && threshold < 1),
                "--change-threshold must be at least 0 and below 1, not " + threshold);
        UsageException.require(
                changes == null || !defersAssignment, "--changes needs every value, so not --defer-assignment");
        UsageException.require(
                changes().filter(ResultWriter::isParquet).isEmpty(),
                "--changes grows batch by batch, which Parquet cannot; name a .csv file");
        UsageException.require(
                saveEvery == null || saveEvery >= 1, "--save-every must be at least 1, not " + saveEvery);
        UsageException.require(
                save == null || !(Terminal.isStandard(save) || Destinations.isDevice(save)),
                "--save needs a regular file, not " + save);
        changes().ifPresent(Destinations::checkWritable);
        Destinations.checkWritable(save);
    }

    public Optional<Path> save() {
        return Optional.ofNullable(save);
    }

    public Optional<Integer> saveEvery() {
        return Optional.ofNullable(saveEvery);
    }

    /** The file of {@code --changes}, unless it names a topic. */
    public Optional<Path> changes() {
        return Location.fileOf(changes);
    }

    public Optional<String> changesTopic() {
        return Location.topicOf(changes);
    }

    public Optional<Double> threshold() {
        return Optional.ofNullable(threshold);
    }
}
