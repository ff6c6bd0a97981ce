package org.layph.cli.internal.output;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.layph.formats.internal.output.ResultWriter;
import org.layph.graph.VertexId;
import org.layph.kafka.KafkaChanges;

/** Where the rows of {@code --changes} go. */
interface ChangeRows {
    /** Returns what takes the cells of all rows. */
    ResultWriter start(List<String> header);

    /** Follows each row that the writer has ended. */
    default void afterRow(ResultWriter writer, VertexId vertex) {}

    /** Follows the writer's flush at the end of a batch. */
    void endBatch();

    record ToFile(Path file, BatchLog log) implements ChangeRows {
        @Override
        public ResultWriter start(List<String> header) {
            ResultWriter writer = ResultWriter.forFile(file, log.stream(), header);
            writer.flush();
            log.endHeader();
            return writer;
        }

        @Override
        public void endBatch() {
            log.endBatch();
        }
    }

    /** Each row is a record. */
    record ToTopic(KafkaChanges topic, ByteArrayOutputStream row) implements ChangeRows {
        @Override
        public ResultWriter start(List<String> header) {
            return ResultWriter.tsv(row);
        }

        @Override
        public void afterRow(ResultWriter writer, VertexId vertex) {
            writer.flush();
            String line = row.toString(StandardCharsets.UTF_8);
            row.reset();
            topic.send(vertex, line.substring(0, line.length() - 1));
        }

        @Override
        public void endBatch() {
            topic.endBatch();
        }
    }
}
