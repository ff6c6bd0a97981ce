package org.layph.formats.internal.generate;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.layph.formats.internal.Batches;
import org.layph.formats.internal.UpdateReader;
import org.layph.graph.Update.Kind;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;

/** Generated updates in primitive arrays, made into objects a batch at a time. */
final class PackedUpdates implements Batches {
    private static final List<Kind> KINDS = List.of(Kind.values());

    private final int batchSize;
    private final byte[] kinds;
    private final Ids sources;
    private final Ids targets;
    private final double[] weights;
    private int size;
    private int consumed;

    PackedUpdates(int count, int batchSize) {
        this.batchSize = batchSize;
        kinds = new byte[count];
        sources = new Ids(count);
        targets = new Ids(count);
        weights = new double[count];
    }

    void add(Kind kind, VertexId source, VertexId target, double weight) {
        kinds[size] = (byte) KINDS.indexOf(kind);
        sources.set(size, source);
        targets.set(size, target);
        weights[size++] = weight;
    }

    @Override
    public Optional<UpdateBatch> next() {
        UpdateBatch.Builder batch = UpdateBatch.builder();
        for (; consumed < size && batch.size() < batchSize; consumed++) {
            VertexId source = sources.get(consumed);
            VertexId target = targets.get(consumed);
            double weight = weights[consumed];
            switch (KINDS.get(kinds[consumed])) {
                case ADD_EDGE -> batch.addEdge(source, target, weight);
                case SET_EDGE -> batch.setEdge(source, target, weight);
                case ADD_VERTEX -> batch.addVertex(source);
                case REMOVE_VERTEX -> batch.removeVertex(source);
                default -> {
                    if (Double.isNaN(weight)) {
                        batch.removeEdge(source, target);
                    } else {
                        batch.removeEdge(source, target, weight);
                    }
                }
            }
        }
        return batch.size() == 0 ? Optional.empty() : Optional.of(batch.build());
    }

    @Override
    public long consumed() {
        return consumed;
    }

    @Override
    public void skip(long updates) {
        if (updates > size - consumed) {
            throw UpdateReader.tooFewToSkip(name(), size, consumed + updates);
        }
        consumed += (int) Math.max(0, updates);
    }

    @Override
    public String name() {
        return "generated updates";
    }

    @Override
    public long line(int position) {
        return 0;
    }

    @Override
    public void close() {}

    private static final class Ids {
        private final long[] numbers;
        private @Nullable VertexId @Nullable [] names;

        Ids(int count) {
            numbers = new long[count];
        }

        void set(int index, VertexId id) {
            if (id.isNumber()) {
                numbers[index] = id.number();
                return;
            }
            if (names == null) {
                names = new VertexId[numbers.length];
            }
            names[index] = id;
        }

        VertexId get(int index) {
            VertexId name = names == null ? null : names[index];
            return name == null ? VertexId.of(numbers[index]) : name;
        }
    }
}
