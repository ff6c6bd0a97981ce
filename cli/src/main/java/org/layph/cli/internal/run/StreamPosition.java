package org.layph.cli.internal.run;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.layph.graph.Update;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;

/**
 * How far a stream has been consumed, with enough of its content to know it again. Saved states hold the digests, so the
 * way to compute them must never change.
 *
 * @param file the absolute path of the stream, or nothing if it is no regular file
 * @param earlier the number of updates in all streams before this one
 * @param updates the number of updates consumed
 * @param digest of those updates, in order
 * @param head the digest after each of the first updates
 * @param emptyBatches the number of batches since the last update
 * @param ended whether the stream ended here
 */
record StreamPosition(
        String file, long earlier, long updates, long digest, List<Long> head, long emptyBatches, boolean ended) {
    /** Two streams that agree in this many updates are taken for the same. */
    static final int HEAD = 16;

    static StreamPosition start(String file, long earlier) {
        return new StreamPosition(file, earlier, 0, 0, List.of(), 0, false);
    }

    /** A state that the library saved has no such notes, and stands at the start. */
    static StreamPosition of(Map<String, String> notes) {
        return new StreamPosition(
                notes.getOrDefault("stream.file", ""),
                Long.parseLong(notes.getOrDefault("stream.earlier", "0")),
                Long.parseLong(notes.getOrDefault("stream.updates", "0")),
                Long.parseLong(notes.getOrDefault("stream.digest", "0")),
                Arrays.stream(notes.getOrDefault("stream.head", "").split(" ", -1))
                        .filter(word -> !word.isEmpty())
                        .map(Long::valueOf)
                        .toList(),
                Long.parseLong(notes.getOrDefault("stream.emptyBatches", "0")),
                Boolean.parseBoolean(notes.get("stream.ended")));
    }

    Map<String, String> notes() {
        return Map.of(
                "stream.file", file,
                "stream.earlier", Long.toString(earlier),
                "stream.updates", Long.toString(updates),
                "stream.digest", Long.toString(digest),
                "stream.head", head.stream().map(String::valueOf).collect(Collectors.joining(" ")),
                "stream.emptyBatches", Long.toString(emptyBatches),
                "stream.ended", Boolean.toString(ended));
    }

    /** The number of updates in all streams so far. */
    long total() {
        return earlier + updates;
    }

    StreamPosition after(UpdateBatch batch) {
        if (batch.size() == 0) {
            return new StreamPosition(file, earlier, updates, digest, head, emptyBatches + 1, false);
        }
        StreamPosition position = this;
        for (Update update : batch.updates()) {
            position = position.after(update);
        }
        return position;
    }

    StreamPosition after(Update update) {
        long next = mix(mix(mix(digest, update.kind().name()), update.source()), update.target());
        next = mix(next, Double.doubleToLongBits(update.weight()));
        for (double feature : update.features()) {
            next = mix(next, Double.doubleToLongBits(feature));
        }
        List<Long> longer = head;
        if (head.size() < HEAD) {
            longer = new ArrayList<>(head);
            longer.add(next);
        }
        return new StreamPosition(file, earlier, updates + 1, next, longer, 0, false);
    }

    StreamPosition atEnd() {
        return new StreamPosition(file, earlier, updates, digest, head, emptyBatches, true);
    }

    /** Whether a reading that has taken at least one update may still turn out to lead here. */
    boolean mayFollow(StreamPosition reading) {
        if (reading.updates <= head.size()) {
            return reading.digest == head.get((int) reading.updates - 1);
        }
        return reading.updates < updates || reading.digest == digest;
    }

    private static long mix(long digest, VertexId vertex) {
        return vertex.isNumber() ? mix(digest, vertex.number()) : mix(digest, vertex.toString());
    }

    private static long mix(long digest, String text) {
        long mixed = digest;
        for (int position = 0; position < text.length(); position++) {
            mixed = mix(mixed, text.charAt(position));
        }
        return mix(mixed, text.length());
    }

    private static long mix(long digest, long word) {
        return HashCommon.murmurHash3(31 * digest + word + 1);
    }
}
