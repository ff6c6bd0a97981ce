package org.layph.experiments.internal.work;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.layph.formats.BatchSource;
import org.layph.formats.UpdateGenerator;
import org.layph.graph.UpdateBatch;

/** Seeded streams of updates, held in memory so that every side gets the same batches. */
public final class Streams {
    private Streams() {}

    public static List<UpdateBatch> draw(UpdateGenerator generator, int batchSize, int batches) {
        List<UpdateBatch> stream = new ArrayList<>();
        try (BatchSource source = generator
                .count(Math.multiplyExact(batchSize, batches))
                .batchSize(batchSize)
                .batches()) {
            for (Optional<UpdateBatch> batch = source.next(); batch.isPresent(); batch = source.next()) {
                stream.add(batch.get());
            }
        }
        return stream;
    }

    /** Concatenates the batches into one. */
    public static UpdateBatch merge(List<UpdateBatch> batches) {
        return UpdateBatch.of(
                batches.stream().flatMap(batch -> batch.updates().stream()).toList());
    }
}
