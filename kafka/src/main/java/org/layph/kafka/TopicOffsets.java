package org.layph.kafka;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.layph.formats.BadInputException;

/**
 * A place in a topic. Saved states hold it as a note, the id and the offsets between spaces, so that form must never change.
 *
 * @param id Kafka's id of the topic
 * @param next for each partition, the first offset after the place
 */
record TopicOffsets(String id, List<Long> next) {
    static TopicOffsets of(String id, long[] next) {
        return new TopicOffsets(id, Arrays.stream(next).boxed().toList());
    }

    static Optional<TopicOffsets> read(KafkaTopic topic, Map<String, String> notes, String key) {
        String note = notes.get(key);
        if (note == null) {
            return Optional.empty();
        }
        List<String> words = List.of(note.split(" ", -1));
        List<String> offsets = words.subList(1, words.size());
        if (offsets.isEmpty() || !offsets.stream().allMatch(word -> word.matches("\\d{1,18}"))) {
            throw new BadInputException(topic.toString(), 0, "the note " + key + " does not hold offsets");
        }
        return Optional.of(new TopicOffsets(
                words.get(0), offsets.stream().map(Long::valueOf).toList()));
    }

    /** A partition that was added since stands at its very beginning. */
    long[] forPartitions(int count) {
        return Arrays.copyOf(next.stream().mapToLong(Long::longValue).toArray(), Math.max(count, next.size()));
    }

    Map<String, String> asNotes(String key) {
        return Map.of(key, id + next.stream().map(offset -> " " + offset).collect(Collectors.joining()));
    }
}
