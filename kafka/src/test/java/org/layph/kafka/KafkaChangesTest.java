package org.layph.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.layph.graph.Monitor;
import org.layph.graph.VertexId;

@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class KafkaChangesTest {
    private final Broker broker = Broker.shared();
    private final Map<String, String> properties =
            new HashMap<>(Map.of("fetch.max.wait.ms", "10", "default.api.timeout.ms", "600000"));

    KafkaChangesTest() throws Exception {}

    private KafkaChanges open(String topic, Map<String, String> notes) {
        return KafkaChanges.open(KafkaTopic.of(broker.address(topic), properties), notes, Monitor.SILENT);
    }

    private static void batch(KafkaChanges changes, String... vertices) {
        for (String vertex : vertices) {
            changes.send(VertexId.of(vertex), "of " + vertex);
        }
        changes.endBatch();
    }

    @Test
    void knowsTheVerticesWrittenAfterItsNotes() throws Exception {
        String topic = broker.newTopic(3);
        Map<String, String> early;
        Map<String, String> late;
        try (KafkaChanges changes = open(topic, Map.of())) {
            batch(changes, "1", "2", "3");
            early = changes.notes();
            batch(changes, "2", "007", "Zoë\tB");
            late = changes.notes();
        }
        try (KafkaChanges fromEarly = open(topic, early);
                KafkaChanges fromLate = open(topic, late)) {
            assertThat(fromEarly.unsaved()).contains(Set.of(VertexId.of(2), VertexId.of("007"), VertexId.of("Zoë\tB")));
            assertThat(fromLate.unsaved()).contains(Set.of());
        }
    }

    @Test
    void createsItsTopicAndSaysWhenItCannotKnowWhatWasWritten() throws Exception {
        Map<String, String> notes;
        try (KafkaChanges changes = open("fresh", Map.of())) {
            notes = changes.notes();
            batch(changes, "1", "2");
        }
        assertThat(broker.read("fresh", records -> true))
                .extracting(record -> record.key() + " " + record.value())
                .containsExactly("1 of 1", "2 of 2");
        broker.deleteBefore("fresh", 0, 1);
        try (KafkaChanges changes = open("fresh", notes)) {
            assertThat(changes.unsaved()).isEmpty();
        }
    }

    @Test
    void withATransactionalIdABatchAppearsWholeAndAnEarlierWriterIsShutOut() throws Exception {
        String topic = broker.newTopic(1);
        properties.put("transactional.id", topic);
        try (KafkaChanges earlier = open(topic, Map.of())) {
            batch(earlier, "1");
            batch(earlier);
            earlier.send(VertexId.of(2), "never ended");
            try (KafkaChanges later = open(topic, earlier.notes())) {
                assertThatThrownBy(earlier::endBatch).isInstanceOf(UncheckedIOException.class);
                batch(later, "3");
            }
        }
        assertThat(broker.read(topic, records -> records.size() >= 2))
                .extracting(ConsumerRecord::key)
                .containsExactly("1", "3");
    }

    @Test
    void afterARefusedRecordNothingMoreIsSent() throws Exception {
        broker.create("small", 1, Map.of("max.message.bytes", "200"));
        try (KafkaChanges changes = open("small", Map.of())) {
            Map<String, String> notes = changes.notes();
            assertThatThrownBy(() -> batch(changes, "x".repeat(500)))
                    .isInstanceOf(UncheckedIOException.class)
                    .hasMessageContaining("/small: ");
            assertThatThrownBy(() -> batch(changes, "1")).isInstanceOf(UncheckedIOException.class);
            assertThat(changes.notes()).isEqualTo(notes);
        }
    }
}
