package org.layph.internal.journal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.layph.internal.QueryState;
import org.layph.internal.state.JournalRecord;
import org.layph.internal.state.SavedProgram;
import org.layph.internal.state.StateFile;

/** What a folder holds besides the graph and the values: the notes, and the open queries with theirs. It follows the records of the journal, as they are written and as they are read. */
final class FolderState {
    private static final String NOTE = "note.";
    private static final String QUERY = "query.";

    private final Map<String, String> notes = new HashMap<>();

    /** The earlier values of the notes that have changed since they were last published; empty for a new note. */
    private final Map<String, String> earlier = new HashMap<>();

    private boolean publishes;

    private final List<Entry> queries = new ArrayList<>();

    /** An open query. It has a state once the engine runs it. */
    static final class Entry {
        final SavedProgram program;
        final Map<String, String> notes;
        /** The record that added the query, or the number of the checkpoint that has it. */
        final long since;

        @Nullable
        QueryState state;

        Entry(SavedProgram program, Map<String, String> notes, long since) {
            this.program = program;
            this.notes = notes;
            this.since = since;
        }
    }

    FolderState() {}

    FolderState(StateFile checkpoint, long number) {
        notes.putAll(under(NOTE, checkpoint.notes()));
        for (SavedProgram program : checkpoint.savedPrograms()) {
            queries.add(new Entry(program, under(QUERY + queries.size() + ".", checkpoint.notes()), number));
        }
    }

    private static Map<String, String> under(String prefix, Map<String, String> notes) {
        return notes.entrySet().stream()
                .filter(note -> note.getKey().startsWith(prefix))
                .collect(Collectors.toUnmodifiableMap(
                        note -> note.getKey().substring(prefix.length()), Map.Entry::getValue));
    }

    /** All notes in one map, as a checkpoint keeps them. */
    synchronized Map<String, String> checkpointNotes() {
        Map<String, String> all = new HashMap<>();
        notes.forEach((key, value) -> all.put(NOTE + key, value));
        for (int position = 0; position < queries.size(); position++) {
            String prefix = QUERY + position + ".";
            queries.get(position).notes.forEach((key, value) -> all.put(prefix + key, value));
        }
        return all;
    }

    /** Whether the record closes only queries that are open. */
    synchronized boolean fits(JournalRecord record) {
        List<Integer> closed = record.closed();
        return IntStream.range(0, closed.size())
                .allMatch(i -> closed.get(i) < (i + 1 < closed.size() ? closed.get(i + 1) : queries.size()));
    }

    synchronized void follow(JournalRecord record, @Nullable QueryState addedState) {
        for (int i = record.closed().size() - 1; i >= 0; i--) {
            queries.remove(record.closed().get(i).intValue());
        }
        SavedProgram added = record.added();
        if (added == null) {
            if (publishes) {
                record.notes().keySet().forEach(key -> earlier.putIfAbsent(key, notes.getOrDefault(key, "")));
            }
            record.notes().forEach((key, value) -> notes.compute(key, (same, old) -> value.isEmpty() ? null : value));
        } else {
            Entry entry = new Entry(added, record.notes(), record.number());
            entry.state = addedState;
            queries.add(entry);
        }
    }

    /** The positions of the queries that have failed, and of the one that is about to be closed. */
    synchronized List<Integer> ending(@Nullable QueryState closing) {
        return IntStream.range(0, queries.size())
                .filter(position -> {
                    QueryState state = requireNonNull(queries.get(position).state);
                    return state.equals(closing) || !state.isReadable();
                })
                .boxed()
                .toList();
    }

    synchronized List<Entry> queries() {
        return List.copyOf(queries);
    }

    synchronized Map<String, String> notes(boolean published) {
        Map<String, String> sorted = new TreeMap<>(notes);
        if (published) {
            sorted.putAll(earlier);
            sorted.values().removeIf(String::isEmpty);
        }
        return Collections.unmodifiableMap(sorted);
    }

    synchronized void publishNotes() {
        publishes = true;
        earlier.clear();
    }

    synchronized Map<String, String> notesOf(QueryState query) {
        return queries.stream()
                .filter(entry -> query.equals(entry.state))
                .findFirst()
                .map(entry -> entry.notes)
                .orElse(Map.of());
    }
}
