package org.layph.cli.internal.run;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.layph.cli.internal.options.OutputOptions;
import org.layph.cli.internal.output.BatchLog;
import org.layph.cli.internal.terminal.FailureException;
import org.layph.formats.BatchSource;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.kafka.KafkaChanges;
import org.layph.program.ProgramException;

/** An engine with its computed queries, as a {@link Job} needs it: on one machine, or on Spark. */
public interface Backend {
    /**
     * What a batch did.
     *
     * @param absent the number of updates that removed something absent
     * @param statistics makes its line of {@code --stats}
     */
    record Applied(long batch, int absent, List<ProgramException> failures, Supplier<JsonObject> statistics) {}

    /** The number of batches applied, those before it was resumed included. */
    long batches();

    /** The line of {@code --stats} for the first computation. */
    JsonObject firstStatistics();

    /** Those of these vertices that are not in the graph. */
    List<VertexId> missing(List<VertexId> vertices);

    /** Passes over the batches that the engine holds already, if it keeps count of them itself. */
    default void skipApplied(BatchSource batches) {}

    /**
     * Applies the next batch.
     *
     * @param later the number of updates after it, if that is known
     */
    Applied apply(UpdateBatch batch, OptionalLong later);

    /** Starts {@code --changes}, and returns what writes the lines of a batch, given its number. */
    LongConsumer followChanges(Path file, BatchLog log, Optional<Double> threshold);

    /** As {@link #followChanges}, for a topic. */
    default LongConsumer publishChanges(KafkaChanges topic, Optional<Double> threshold) {
        throw new UnsupportedOperationException("the command refuses a topic for this backend");
    }

    /** Saves the state with these notes. */
    void save(Path file, Map<String, String> notes);

    /** Returns a line with the measured error, or throws a {@link FailureException} that names the worst vertex. */
    String verify();

    void writeResult(OutputOptions output);
}
