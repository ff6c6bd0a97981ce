package org.layph.internal.state;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.layph.graph.Update;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;

/** One step of an engine, as its journal has it. The parts take effect in the order in which they stand.
 *
 * @param number counts the records of a folder, from 1
 * @param closed the positions of the queries that are closed or have failed, among those open before this record, ascending
 * @param added the program of a new query
 * @param batch a batch that was accepted
 * @param notes those of the new query if there is one, and otherwise changes to those of the engine
 */
public record JournalRecord(
        long number,
        List<Integer> closed,
        @Nullable SavedProgram added,
        @Nullable UpdateBatch batch,
        Map<String, String> notes) {
    // An update's code is its position here, which is part of the format.
    private static final List<Update.Kind> KINDS = List.of(
            Update.Kind.ADD_EDGE,
            Update.Kind.REMOVE_EDGE,
            Update.Kind.SET_EDGE,
            Update.Kind.ADD_VERTEX,
            Update.Kind.REMOVE_VERTEX,
            Update.Kind.SET_FEATURES);

    public byte[] frame() {
        return Frames.encode(this::write);
    }

    public static JournalRecord of(byte[] frame, String file) {
        return Frames.decode(frame, file, JournalRecord::read);
    }

    private void write(StateOutput output) throws IOException {
        output.number(number);
        output.number(closed.size());
        for (int position : closed) {
            output.number(position);
        }
        output.flag(added != null);
        if (added != null) {
            added.write(output);
        }
        output.flag(batch != null);
        if (batch != null) {
            output.number(batch.size());
            for (Update update : batch.updates()) {
                write(update, output);
            }
        }
        output.notes(notes);
    }

    private static void write(Update update, StateOutput output) throws IOException {
        output.number(KINDS.indexOf(update.kind()));
        write(update.source(), output);
        switch (update.kind()) {
            case ADD_EDGE, REMOVE_EDGE, SET_EDGE -> {
                write(update.target(), output);
                output.real(update.weight());
            }
            case SET_FEATURES -> output.reals(update.features());
            case ADD_VERTEX, REMOVE_VERTEX -> {}
        }
    }

    private static void write(VertexId id, StateOutput output) throws IOException {
        output.text(id.isNumber() ? "" : id.toString());
        if (id.isNumber()) {
            output.signed(id.number());
        }
    }

    private static JournalRecord read(StateInput input) throws IOException {
        long number = input.below(Long.MAX_VALUE);
        List<Integer> closed = new ArrayList<>();
        for (int left = input.count(1); left > 0; left--) {
            closed.add(input.intBelow(Integer.MAX_VALUE));
        }
        SavedProgram added = input.flag() ? SavedProgram.read(input) : null;
        UpdateBatch batch = input.flag() ? readBatch(input) : null;
        return new JournalRecord(number, closed, added, batch, input.notes());
    }

    private static UpdateBatch readBatch(StateInput input) throws IOException {
        UpdateBatch.Builder batch = UpdateBatch.builder();
        for (int left = input.count(3); left > 0; left--) {
            Update.Kind kind = KINDS.get(input.intBelow(KINDS.size()));
            VertexId source = readId(input);
            switch (kind) {
                case ADD_EDGE -> batch.addEdge(source, readId(input), input.finite());
                case REMOVE_EDGE -> readRemoval(source, input, batch);
                case SET_EDGE -> batch.setEdge(source, readId(input), input.finite());
                case ADD_VERTEX -> batch.addVertex(source);
                case REMOVE_VERTEX -> batch.removeVertex(source);
                case SET_FEATURES -> batch.setFeatures(source, input.reals());
            }
        }
        return batch.build();
    }

    private static void readRemoval(VertexId source, StateInput input, UpdateBatch.Builder batch) throws IOException {
        VertexId target = readId(input);
        double weight = input.real();
        input.checked(() ->
                Double.isNaN(weight) ? batch.removeEdge(source, target) : batch.removeEdge(source, target, weight));
    }

    private static VertexId readId(StateInput input) throws IOException {
        String name = input.text();
        return name.isEmpty() ? VertexId.of(input.signed()) : VertexId.of(name);
    }
}
