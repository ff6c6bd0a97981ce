package org.layph.kafka;

import it.unimi.dsi.fastutil.longs.LongList;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.layph.formats.BadInputException;
import org.layph.formats.BatchSource;
import org.layph.formats.ReadOptions;
import org.layph.formats.internal.ReadSettings;
import org.layph.formats.internal.UpdateTexts;
import org.layph.formats.internal.fault.InputFault;
import org.layph.graph.RejectedBatchException;
import org.layph.graph.UpdateBatch;

/**
 * Batches from a topic, which never end. A record's value holds one or more update lines, and is applied whole in one
 * batch. Records keep their order within a partition, and have none between partitions.
 *
 * <p>Save {@link #notes()} with the state, and open the topic with them again: each record is then in the state exactly once.
 */
public final class KafkaUpdates implements BatchSource {
    /** The keys of {@link #notes()} are this and the topic's name. */
    public static final String NOTE_PREFIX = "kafka.updates.";

    private static final Duration IDLE_CHECK = Duration.ofSeconds(1);

    private final KafkaTopic topic;
    private final int batchSize;
    private final long waitNanos;
    private final ReadSettings settings;
    private final UpdateTexts texts;
    private final TopicReader reader;
    private List<Entry> last = new ArrayList<>();
    private TopicOffsets reached;
    private @Nullable RuntimeException failure;
    private long consumed;
    private long fetchedAt;

    /** Whether the last batch ended without a commit, so that one which follows at once still belongs to it. */
    private boolean cutShort = true;

    /** A record, under the name that messages give it. */
    private record Entry(String name, UpdateTexts.Parsed parsed) {}

    /** An update of the last batch: which of its records, and which line of that. */
    private record Origin(int entry, long line) {}

    private KafkaUpdates(
            KafkaTopic topic, int batchSize, Duration wait, ReadSettings settings, Map<String, String> notes) {
        this.topic = topic;
        this.batchSize = batchSize;
        this.settings = settings;
        waitNanos = TimeUnit.NANOSECONDS.convert(wait);
        texts = new UpdateTexts(settings);
        reader = new TopicReader(topic, TopicOffsets.read(topic, notes, key()), settings.monitor());
        reached = reader.place();
    }

    /**
     * Opens a topic at the place in these notes, or at its oldest records if they have none. A batch ends after a record
     * with {@code commit}, after the record that brings it to {@code batchSize} updates, or {@code wait} after its
     * first update was fetched.
     *
     * @throws BadInputException if the topic does not exist, is not the one in the notes, or has lost unread records
     * @throws UncheckedIOException if no broker answers
     * @throws IllegalArgumentException unless the size and the wait are positive
     */
    public static KafkaUpdates open(
            KafkaTopic topic, int batchSize, Duration wait, ReadOptions options, Map<String, String> notes) {
        if (batchSize < 1 || wait.isNegative() || wait.isZero()) {
            throw new IllegalArgumentException(
                    "the batch size and the wait must be positive, not " + batchSize + " and " + wait);
        }
        return new KafkaUpdates(topic, batchSize, wait, ReadSettings.of(options), notes);
    }

    /**
     * Waits for the next batch. After any failure every call fails again, and the notes stay before the unfinished batch.
     *
     * @throws BadInputException at a bad record, and if the topic is deleted or loses unread records
     * @throws UncheckedIOException if the brokers stop answering
     * @throws CancellationException if the thread is interrupted
     */
    @Override
    public Optional<UpdateBatch> next() {
        if (failure != null) {
            throw failure;
        }
        try {
            last = collect();
        } catch (RuntimeException cause) {
            failure = cause instanceof KafkaException ? ClientFaults.restate(topic, cause) : cause;
            throw failure;
        }
        reached = reader.place();
        UpdateBatch batch = lastBatch();
        consumed += batch.size();
        return Optional.of(batch);
    }

    /** A batch whose time is up still takes the records that are fetched, so that batches grow under load. */
    private List<Entry> collect() {
        List<Entry> entries = new ArrayList<>();
        long size = 0;
        long firstAt = 0;
        while (size < batchSize) {
            ConsumerRecord<byte[], byte[]> record = reader.take();
            if (record == null) {
                long left = size == 0 ? IDLE_CHECK.toNanos() : waitNanos - (System.nanoTime() - firstAt);
                if (left <= 0) {
                    break;
                }
                fetch(Duration.ofNanos(left), size == 0);
                continue;
            }
            Entry entry = parse(record);
            if (entry == null) {
                continue;
            }
            if (entry.parsed().batch().size() > 0) {
                firstAt = size == 0 ? fetchedAt : firstAt;
                size += entry.parsed().batch().size();
                entries.add(entry);
                cutShort = true;
            }
            if (entry.parsed().commits()) {
                boolean ends = size > 0 || !cutShort;
                cutShort = false;
                if (ends) {
                    break;
                }
            }
        }
        return entries;
    }

    /** A question to a broker that is gone takes long, so none is asked while a batch waits for its time. */
    private void fetch(Duration timeout, boolean idle) {
        if (reader.fetch(timeout)) {
            fetchedAt = System.nanoTime();
        } else if (idle) {
            reader.checkTopic();
        }
    }

    /** Returns null for a bad record that is skipped. */
    private @Nullable Entry parse(ConsumerRecord<byte[], byte[]> record) {
        String name = topic + " (partition " + record.partition() + ", offset " + record.offset() + ")";
        if (record.value() == null) {
            skipOrFail(new BadInputException(name, 0, "the record has no value"));
            return null;
        }
        try {
            return new Entry(name, texts.parseWhole(record.value(), name));
        } catch (InputFault bad) {
            skipOrFail(new BadInputException(name, bad.line(), bad.reason()));
            return null;
        }
    }

    private void skipOrFail(BadInputException bad) {
        if (!settings.rules().skipBadRows()) {
            throw new BadInputException(bad.file(), bad.line(), bad.reason() + "; --skip-bad-rows skips such records");
        }
        settings.monitor().notice(bad.getMessage() + "; the record is skipped");
    }

    private UpdateBatch lastBatch() {
        return UpdateBatch.of(last.stream()
                .flatMap(entry -> entry.parsed().batch().updates().stream())
                .toList());
    }

    private Optional<Origin> originOf(int position) {
        int rest = position;
        for (int entry = 0; rest >= 0 && entry < last.size(); entry++) {
            LongList lines = last.get(entry).parsed().lines();
            if (rest < lines.size()) {
                return Optional.of(new Origin(entry, lines.getLong(rest)));
            }
            rest -= lines.size();
        }
        return Optional.empty();
    }

    /** Names the partition and the offset of the record at fault, and the line in it. */
    @Override
    public BadInputException blame(RejectedBatchException rejection) {
        return originOf(rejection.position())
                .map(origin ->
                        new BadInputException(last.get(origin.entry()).name(), origin.line(), rejection.reason()))
                .orElseGet(() -> new BadInputException(name(), 0, rejection.reason()));
    }

    /** If the options skip bad rows, reports the record at fault and returns the last batch without it. */
    @Override
    public UpdateBatch recover(RejectedBatchException rejection) {
        Origin origin = originOf(rejection.position()).orElseThrow(() -> blame(rejection));
        skipOrFail(blame(rejection));
        consumed -= last.remove(origin.entry()).parsed().batch().size();
        return lastBatch();
    }

    /** Returns the topic's id and the offsets after the last batch. */
    @Override
    public Map<String, String> notes() {
        return reached.asNotes(key());
    }

    private String key() {
        return NOTE_PREFIX + topic.name();
    }

    /** Returns the number of updates since the topic was opened. */
    @Override
    public long consumed() {
        return consumed;
    }

    /** Is not supported: partitions have no common order, so only notes can name a place in a topic. */
    @Override
    public void skip(long updates) {
        throw new UnsupportedOperationException("a topic is resumed from notes, not from a count of updates");
    }

    @Override
    public String name() {
        return topic.toString();
    }

    /** Returns the line within its record. */
    @Override
    public long line(int position) {
        return originOf(position).map(Origin::line).orElse(0L);
    }

    @Override
    public void close() {
        reader.close();
    }
}
