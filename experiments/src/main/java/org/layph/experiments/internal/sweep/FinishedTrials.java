package org.layph.experiments.internal.sweep;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.layph.cli.internal.terminal.UsageException;

/**
 * The finished trials of a folder, kept in one file that is replaced after each trial. The CSV files and the report are
 * made from that file and never read back, so users may edit them. A lock admits one sweep to the folder at a time.
 */
public final class FinishedTrials implements AutoCloseable {
    private static final Gson JSON =
            new GsonBuilder().serializeSpecialFloatingPointValues().create();

    /** The content of the file's second line. The first line is the checksum of the second. */
    private record Content(Map<String, String> facts, List<String> commands, Map<String, JsonElement> trials) {}

    private final Path file;
    private final FileChannel lock;
    private Content content = new Content(Map.of(), List.of(), Map.of());

    /** Creates the folder if necessary, and locks it. */
    public FinishedTrials(Path folder) {
        file = folder.resolve(".journal");
        try {
            Files.createDirectories(folder);
            lock = FileChannel.open(folder.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (FileAlreadyExistsException notFolder) {
            throw new UsageException(notFolder.getFile() + ": it is not a folder", notFolder);
        } catch (IOException failure) {
            throw new UsageException(folder + ": cannot write to this folder: " + failure, failure);
        }
        if (!takeLock()) {
            close();
            throw new UsageException(folder + ": another sweep is writing to this folder");
        }
    }

    private boolean takeLock() {
        try {
            return lock.tryLock() != null;
        } catch (OverlappingFileLockException held) {
            return false;
        } catch (IOException noLocksHere) {
            return true;
        }
    }

    /** Reads the finished trials, and throws if they were measured under conditions other than the given facts. */
    public void open(Map<String, String> facts, String command) {
        Content earlier = Files.exists(file) ? read() : new Content(facts, List.of(), Map.of());
        facts.forEach((name, value) -> UsageException.require(
                value.equals(earlier.facts().get(name)),
                file.getParent() + " holds results for another setup (" + name + ": "
                        + earlier.facts().get(name) + "; now: " + value
                        + "); choose another --output, or delete the folder"));
        List<String> commands = Stream.concat(earlier.commands().stream(), Stream.of(command))
                .distinct()
                .toList();
        content = new Content(facts, commands, new LinkedHashMap<>(earlier.trials()));
    }

    private Content read() {
        try {
            List<String> lines = Files.readAllLines(file);
            if (lines.size() != 2 || !lines.get(0).equals(checksum(lines.get(1)))) {
                throw new JsonParseException("it is damaged");
            }
            return JSON.fromJson(lines.get(1), Content.class);
        } catch (IOException | JsonParseException failure) {
            throw new UsageException(
                    file + ": cannot go on from this file (" + failure.getMessage() + "); delete it to start again",
                    failure);
        }
    }

    private static String checksum(String text) {
        CRC32 sum = new CRC32();
        sum.update(text.getBytes(StandardCharsets.UTF_8));
        return Long.toHexString(sum.getValue());
    }

    Map<String, String> facts() {
        return content.facts();
    }

    public List<String> commands() {
        return content.commands();
    }

    /** Returns what was added under this key. */
    public <T> Optional<T> find(String key, Class<T> type) {
        return Optional.ofNullable(content.trials().get(key)).map(json -> JSON.fromJson(json, type));
    }

    Optional<List<Line>> linesOf(Experiment experiment, Trial trial) {
        return find(experiment.name() + "/" + trial.name(), Line[].class).map(List::of);
    }

    /** Returns the lines that a folder holds of an experiment, in the order in which they were measured. */
    public static Table resultsIn(Path folder, Experiment experiment) {
        try (FinishedTrials finished = new FinishedTrials(folder)) {
            return new Table(finished.read().trials().entrySet().stream()
                    .filter(trial -> trial.getKey().startsWith(experiment.name() + "/"))
                    .flatMap(trial -> Stream.of(JSON.fromJson(trial.getValue(), Line[].class)))
                    .toList());
        }
    }

    void add(Experiment experiment, Trial trial, List<Line> lines) {
        add(experiment.name() + "/" + trial.name(), lines);
    }

    public void add(String key, Object result) {
        content.trials().put(key, JSON.toJsonTree(result));
        String json = JSON.toJson(content);
        Sweep.write(file, (checksum(json) + "\n" + json + "\n").getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public void close() {
        try {
            lock.close();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
