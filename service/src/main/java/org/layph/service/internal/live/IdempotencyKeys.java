package org.layph.service.internal.live;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** The newest idempotency keys, each with the batch that it brought. A key is a note of its batch, so both survive a crash or neither does. Call this class only in the writer's turn. */
public final class IdempotencyKeys {
    private static final String PREFIX = "key.";

    private final int limit;
    /** Oldest first. */
    private final Map<String, Answer> answers = new LinkedHashMap<>();

    /** The first answer to a key, with the checksum of the body that came with it. */
    public record Answer(long batch, int checksum) {}

    public IdempotencyKeys(Map<String, String> notes, int limit) {
        this.limit = limit;
        notes.entrySet().stream()
                .filter(note -> note.getKey().startsWith(PREFIX))
                .map(note -> Map.entry(note.getKey().substring(PREFIX.length()), parse(note.getValue())))
                .sorted(Comparator.comparingLong(known -> known.getValue().batch()))
                .forEachOrdered(known -> answers.put(known.getKey(), known.getValue()));
    }

    private static Answer parse(String note) {
        int space = note.indexOf(' ');
        return new Answer(Long.parseLong(note.substring(0, space)), Integer.parseInt(note.substring(space + 1)));
    }

    public Optional<Answer> find(String key) {
        return Optional.ofNullable(answers.get(key));
    }

    /** Remembers a key, unless the work throws. The work must store the notes that it is given with the batch. */
    public void remember(String key, Answer answer, Consumer<Map<String, String>> work) {
        List<String> forgotten = answers.keySet().stream()
                .limit(Math.max(0, answers.size() + 1 - limit))
                .toList();
        Map<String, String> notes = new HashMap<>();
        forgotten.forEach(old -> notes.put(PREFIX + old, ""));
        notes.put(PREFIX + key, answer.batch() + " " + answer.checksum());
        work.accept(notes);
        forgotten.forEach(answers::remove);
        answers.put(key, answer);
    }
}
