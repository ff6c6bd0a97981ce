package org.layph.kafka;

import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;
import org.layph.formats.BadInputException;
import org.layph.graph.Monitor;
import org.layph.graph.VertexId;

/**
 * Writes changes to a topic, one record each. The key is the vertex, so a vertex's records keep their order. For one thread
 * at a time, and for a topic that has no other writer.
 *
 * <p>A topic cannot be cut back to a checkpoint. So save {@link #notes()} with the state, and after opening with them send
 * the saved value of each vertex that is {@link #unsaved()}: its last record is then right again.
 */
public final class KafkaChanges implements AutoCloseable {
    private final KafkaTopic topic;
    private final boolean transactional;
    private final KafkaProducer<byte[], byte[]> producer;
    private final List<Future<RecordMetadata>> sent = new ArrayList<>();
    private String id = "";
    private long[] next = {};
    private Optional<Set<VertexId>> unsaved = Optional.of(Set.of());
    private @Nullable RuntimeException failure;

    private KafkaChanges(KafkaTopic topic) {
        this.topic = topic;
        transactional = topic.property(ProducerConfig.TRANSACTIONAL_ID_CONFIG).isPresent();
        Map<String, Object> configuration = topic.configuration(
                // A new partition may refuse a first request and take the second, after which the first is out of order
                // for good.
                Map.of(
                        ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION,
                        1,
                        ProducerConfig.BATCH_SIZE_CONFIG,
                        1 << 17),
                Map.of(
                        ProducerConfig.ACKS_CONFIG, "all",
                        ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, true,
                        ProducerConfig.PARTITIONER_IGNORE_KEYS_CONFIG, false));
        producer = ClientFaults.create(
                topic, () -> new KafkaProducer<>(configuration, new ByteArraySerializer(), new ByteArraySerializer()));
    }

    /**
     * Opens a topic, and creates it if it does not exist. With a {@code transactional.id} among the properties, each batch is
     * one transaction, and an earlier writer of that id is shut out.
     *
     * @param notes those of the state that is being resumed, or none
     * @throws UncheckedIOException if no broker answers, or they refuse
     * @throws BadInputException if the properties are not valid
     */
    public static KafkaChanges open(KafkaTopic topic, Map<String, String> notes, Monitor monitor) {
        KafkaChanges changes = new KafkaChanges(topic);
        try {
            changes.attempt(() -> changes.start(notes, monitor));
            return changes;
        } catch (RuntimeException failure) {
            changes.close();
            throw failure;
        }
    }

    private void start(Map<String, String> notes, Monitor monitor) {
        try (TopicAdmin admin = new TopicAdmin(topic)) {
            Optional<TopicAdmin.Description> found = admin.describe();
            if (transactional) {
                producer.initTransactions();
            }
            TopicAdmin.Description description = found.orElseGet(admin::create);
            id = description.id();
            if (found.isEmpty()) {
                monitor.notice(topic + ": created the topic");
                next = new long[description.partitions()];
                return;
            }
            next = admin.ends(description.partitions(), IsolationLevel.READ_UNCOMMITTED);
            TopicOffsets.read(topic, notes, key())
                    .filter(saved -> saved.id().equals(id))
                    .ifPresent(saved -> unsaved = keysSince(saved.forPartitions(next.length), admin));
        }
    }

    private Optional<Set<VertexId>> keysSince(long[] saved, TopicAdmin admin) {
        long[] starts = admin.starts(next.length);
        boolean intact = saved.length == next.length
                && IntStream.range(0, next.length)
                        .allMatch(partition ->
                                starts[partition] <= saved[partition] && saved[partition] <= next[partition]);
        return intact
                ? Optional.of(Set.copyOf(UnsavedKeys.between(topic, admin.partitions(next.length), saved, next)))
                : Optional.empty();
    }

    /**
     * Returns the vertices that were written after the notes were taken, by a run whose later batches are lost. Returns nothing
     * if the topic no longer holds those records, so that it could be any vertex.
     */
    public Optional<Set<VertexId>> unsaved() {
        return unsaved;
    }

    /**
     * Adds a record to the current batch.
     *
     * @throws UncheckedIOException if it cannot be sent; then every later call fails too
     */
    public void send(VertexId vertex, String line) {
        attempt(() -> {
            if (transactional && sent.isEmpty()) {
                producer.beginTransaction();
            }
            Future<RecordMetadata> result = producer.send(new ProducerRecord<>(
                    topic.name(),
                    vertex.toString().getBytes(StandardCharsets.UTF_8),
                    line.getBytes(StandardCharsets.UTF_8)));
            sent.add(result);
            // A send that timed out does not throw, and each further one would wait as long again.
            if (result.isDone()) {
                await(result);
            }
        });
    }

    /**
     * Returns once the brokers have all records of the batch.
     *
     * @throws UncheckedIOException if they have not; then every later call fails too
     */
    public void endBatch() {
        attempt(() -> {
            producer.flush();
            long[] reached = next.clone();
            for (Future<RecordMetadata> result : sent) {
                RecordMetadata record = await(result);
                if (record.partition() >= reached.length) {
                    reached = Arrays.copyOf(reached, record.partition() + 1);
                }
                reached[record.partition()] = Math.max(reached[record.partition()], record.offset() + 1);
            }
            if (transactional && !sent.isEmpty()) {
                producer.commitTransaction();
            }
            sent.clear();
            next = reached;
        });
    }

    private RecordMetadata await(Future<RecordMetadata> result) {
        try {
            return result.get();
        } catch (InterruptedException interrupted) {
            throw ClientFaults.restate(topic, interrupted);
        } catch (ExecutionException refused) {
            throw ClientFaults.restate(topic, Objects.requireNonNullElse(refused.getCause(), refused));
        }
    }

    /** Going on after a failure would leave a batch out in silence. */
    private void attempt(Runnable step) {
        if (failure != null) {
            throw failure;
        }
        try {
            step.run();
        } catch (RuntimeException cause) {
            failure = cause instanceof KafkaException ? ClientFaults.restate(topic, cause) : cause;
            throw failure;
        }
    }

    /** Returns the topic's id and the offsets after the last batch, as notes to save with the state. */
    public Map<String, String> notes() {
        return TopicOffsets.of(id, next).asNotes(key());
    }

    private String key() {
        return "kafka.changes." + topic.name();
    }

    /** Does not wait for the records of a batch that was not ended. */
    @Override
    public void close() {
        ClientFaults.close(() -> producer.close(Duration.ZERO));
    }
}
