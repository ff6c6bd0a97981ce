package org.layph.kafka;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.layph.graph.VertexId;

/** Reads back which vertices a topic of changes was told of after a saved place. */
final class UnsavedKeys {
    private static final Duration POLL = Duration.ofSeconds(1);
    private static final int MOST_SILENT_POLLS = 60;

    private UnsavedKeys() {}

    /** Aborted records count too: a vertex too many does no harm, and an open transaction cannot hold the reading up. */
    static Set<VertexId> between(KafkaTopic topic, List<TopicPartition> partitions, long[] from, long[] to) {
        Set<VertexId> vertices = new HashSet<>();
        if (Arrays.equals(from, to)) {
            return vertices;
        }
        KafkaConsumer<byte[], byte[]> consumer = Consumers.create(topic, IsolationLevel.READ_UNCOMMITTED);
        try {
            consumer.assign(partitions);
            partitions.forEach(partition -> consumer.seek(partition, from[partition.partition()]));
            int silentPolls = 0;
            while (partitions.stream()
                    .anyMatch(partition -> consumer.position(partition) < to[partition.partition()])) {
                ConsumerRecords<byte[], byte[]> records = consumer.poll(POLL);
                silentPolls = records.isEmpty() ? silentPolls + 1 : 0;
                if (silentPolls > MOST_SILENT_POLLS) {
                    throw new TimeoutException();
                }
                for (ConsumerRecord<byte[], byte[]> record : records) {
                    if (record.key() != null && record.key().length > 0) {
                        vertices.add(VertexId.of(new String(record.key(), StandardCharsets.UTF_8)));
                    }
                }
            }
            return vertices;
        } finally {
            Consumers.close(consumer);
        }
    }
}
