package org.layph.service.internal.live;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.layph.Change;
import org.layph.Query;
import org.layph.program.RoundProgram;

/** What one batch changed in one query. The first subscriber to send it writes the text, so the batch does not wait for that. */
final class ChangeEvent {
    /** Stands after the last event of a subscriber. */
    static final ChangeEvent END = new ChangeEvent(0, List.of());

    private final long batch;
    private final List<Change> changes;
    /** The old and the new value of each change in turn, where they could only be had during the batch. */
    private final List<JsonElement> resolved = new ArrayList<>();

    private byte @Nullable [] text;

    private ChangeEvent(long batch, List<Change> changes) {
        this.batch = batch;
        this.changes = changes;
    }

    /** No other batch may have begun. */
    ChangeEvent(long batch, Query query, List<Change> changes) {
        this(batch, changes);
        if (query.program().valuesAreLabels() || query.program() instanceof RoundProgram) {
            for (Change change : changes) {
                resolved.add(ValueJson.scalar(query, change.oldValue()));
                resolved.add(
                        Double.isNaN(change.newValue()) ? JsonNull.INSTANCE : ValueJson.of(query, change.vertex()));
            }
        }
    }

    int size() {
        return changes.size();
    }

    synchronized byte[] text() {
        if (text == null) {
            JsonArray rows = new JsonArray(changes.size());
            for (int i = 0; i < changes.size(); i++) {
                Change change = changes.get(i);
                JsonObject row = new JsonObject();
                row.add("vertex", ValueJson.id(change.vertex()));
                row.add("old", resolved.isEmpty() ? ValueJson.number(change.oldValue()) : resolved.get(2 * i));
                row.add("new", resolved.isEmpty() ? ValueJson.number(change.newValue()) : resolved.get(2 * i + 1));
                rows.add(row);
            }
            JsonObject data = ValueJson.after(batch);
            data.add("changes", rows);
            text = ("id: " + batch + "\ndata: " + data + "\n\n").getBytes(StandardCharsets.UTF_8);
        }
        return text;
    }
}
