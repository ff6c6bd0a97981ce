package org.layph.kafka;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.LogTruncationException;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.layph.formats.BadInputException;
import org.layph.graph.Monitor;

/**
 * The records of all partitions from a stored place on, with no gap and no repeat.
 *
 * <p>A consumer knows its topic by name, and waits for ever for a broker that is gone. So the brokers are asked for the topic's id
 * after each poll that brought records, before any of them is handed out, and now and then while none come. That also finds
 * new partitions.
 */
final class TopicReader implements AutoCloseable {
    private static final String GO_ON = "; auto.offset.reset=earliest among the client's properties accepts the loss";
    private static final String ANEW = "; --skip 0 reads the topic from its beginning";

    private final KafkaTopic topic;
    private final Monitor monitor;
    private final String reset;
    private final TopicAdmin admin;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Deque<ConsumerRecord<byte[], byte[]>> fetched = new ArrayDeque<>();
    private String id = "";

    /** For each partition, the offset after the last record that was handed out. */
    private long[] next = {};

    TopicReader(KafkaTopic topic, Optional<TopicOffsets> saved, Monitor monitor) {
        this.topic = topic;
        this.monitor = monitor;
        reset = topic.property(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG)
                .orElse("none")
                .toLowerCase(Locale.ROOT);
        if (!List.of("none", "earliest", "latest").contains(reset)) {
            throw error("auto.offset.reset must be none, earliest or latest, not " + reset);
        }
        admin = new TopicAdmin(topic);
        try {
            TopicAdmin.Description found = admin.describe().orElseThrow(() -> error("the topic does not exist"));
            id = found.id();
            if (saved.isPresent() && !saved.get().id().equals(id)) {
                throw error("this is not the topic that the state has read: it was created again, or is another"
                        + " cluster's" + ANEW);
            }
            next = saved.map(place -> place.forPartitions(found.partitions()))
                    .orElseGet(() -> beginning(found.partitions()));
            checkRange();
            if (admin.isCompacted()) {
                notice("the topic is compacted, so an update that is not read soon is lost to a later one of its key");
            }
            consumer = Consumers.create(topic, IsolationLevel.READ_COMMITTED);
        } catch (RuntimeException failure) {
            admin.close();
            throw failure;
        }
        assign();
    }

    private long[] beginning(int partitions) {
        if (reset.equals("latest")) {
            notice("auto.offset.reset is latest, so the records that are there already are passed over");
            return admin.ends(partitions, IsolationLevel.READ_COMMITTED);
        }
        long[] starts = admin.starts(partitions);
        if (Arrays.stream(starts).anyMatch(start -> start > 0)) {
            notice("its first records have been deleted; reading begins at the offsets " + Arrays.toString(starts));
        }
        return starts;
    }

    private void checkRange() {
        long[] starts = admin.starts(next.length);
        long[] ends = admin.ends(next.length, IsolationLevel.READ_UNCOMMITTED);
        for (int partition = 0; partition < next.length; partition++) {
            if (next[partition] > ends[partition]) {
                throw error("partition " + partition + " was read up to offset " + next[partition] + ", but ends at "
                        + ends[partition] + ": the brokers have lost records that are applied");
            }
            if (next[partition] < starts[partition]) {
                String loss = "offsets " + next[partition] + " to " + (starts[partition] - 1) + " of partition "
                        + partition + " were deleted before they were read";
                if (!reset.equals("earliest")) {
                    throw error(loss + GO_ON);
                }
                notice(loss);
                next[partition] = starts[partition];
            }
        }
    }

    private void assign() {
        List<TopicPartition> partitions = admin.partitions(next.length);
        consumer.assign(partitions);
        partitions.forEach(partition -> consumer.seek(partition, next[partition.partition()]));
    }

    /** Hands out a record that has been fetched, or null if there is none. */
    @Nullable
    ConsumerRecord<byte[], byte[]> take() {
        ConsumerRecord<byte[], byte[]> record = fetched.poll();
        if (record != null) {
            next[record.partition()] = record.offset() + 1;
            catchUp();
        }
        return record;
    }

    /** Passes the markers of transactions and aborted records, so that their expiry is not taken for a loss. */
    private void catchUp() {
        if (fetched.isEmpty()) {
            consumer.assignment().forEach(partition -> next[partition.partition()] = consumer.position(partition));
        }
    }

    /** Once all records are taken, waits up to this long for more. Returns whether any came. */
    boolean fetch(Duration timeout) {
        try {
            consumer.poll(timeout).forEach(fetched::add);
        } catch (LogTruncationException truncated) {
            throw error("the brokers have lost records that are applied, from " + truncated.divergentOffsets());
        } catch (OffsetOutOfRangeException outside) {
            checkTopic();
            checkRange();
            assign();
        }
        if (!fetched.isEmpty()) {
            checkTopic();
        }
        catchUp();
        return !fetched.isEmpty();
    }

    /** Fails if the topic is not the one that was opened, and takes up new partitions. */
    void checkTopic() {
        TopicAdmin.Description found = admin.describe().orElseThrow(() -> error("the topic has been deleted"));
        if (!found.id().equals(id)) {
            throw error("the topic has been deleted and created again");
        }
        int known = next.length;
        if (found.partitions() > known) {
            notice("the topic now has " + found.partitions() + " partitions");
            next = Arrays.copyOf(next, found.partitions());
            List<TopicPartition> partitions = admin.partitions(next.length);
            consumer.assign(partitions);
            partitions.subList(known, next.length).forEach(partition -> consumer.seek(partition, 0));
        }
    }

    /** The place after the last record that was handed out. */
    TopicOffsets place() {
        return TopicOffsets.of(id, next);
    }

    private void notice(String message) {
        monitor.notice(topic + ": " + message);
    }

    private BadInputException error(String reason) {
        return new BadInputException(topic.toString(), 0, reason);
    }

    @Override
    public void close() {
        try (admin) {
            Consumers.close(consumer);
        }
    }
}
