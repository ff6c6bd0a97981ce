package org.layph.kafka;

import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Makes consumers that join no group, store no offset, create no topic and never move by themselves. */
final class Consumers {
    private Consumers() {}

    static KafkaConsumer<byte[], byte[]> create(KafkaTopic topic, IsolationLevel level) {
        Map<String, Object> configuration = topic.configuration(
                // Each poll costs one more question to the brokers, so a poll should take much.
                Map.of(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 10_000),
                Map.of(
                        ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG,
                        false,
                        ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG,
                        false,
                        ConsumerConfig.AUTO_OFFSET_RESET_CONFIG,
                        "none",
                        ConsumerConfig.ISOLATION_LEVEL_CONFIG,
                        level.name().toLowerCase(Locale.ROOT)));
        configuration.remove(ConsumerConfig.GROUP_ID_CONFIG);
        return ClientFaults.create(
                topic,
                () -> new KafkaConsumer<>(configuration, new ByteArrayDeserializer(), new ByteArrayDeserializer()));
    }

    static void close(KafkaConsumer<byte[], byte[]> consumer) {
        ClientFaults.close(() -> consumer.close(CloseOptions.timeout(Duration.ZERO)));
    }
}
