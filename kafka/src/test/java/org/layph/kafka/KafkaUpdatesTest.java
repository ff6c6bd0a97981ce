package org.layph.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.LongStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.layph.formats.BadInputException;
import org.layph.formats.ReadOptions;
import org.layph.graph.Monitor;
import org.layph.graph.RejectedBatchException;

@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class KafkaUpdatesTest {
    private static final Duration SHORT = Duration.ofMillis(1);
    private static final Duration LONG = Duration.ofDays(400_000);

    private final Broker broker = Broker.shared();
    private final List<String> notices = new ArrayList<>();
    private final ReadOptions.Builder options = ReadOptions.builder().monitor(new Monitor() {
        @Override
        public void notice(String message) {
            notices.add(message);
        }
    });
    private final Map<String, String> properties =
            new HashMap<>(Map.of("fetch.max.wait.ms", "10", "default.api.timeout.ms", "600000"));

    KafkaUpdatesTest() throws Exception {}

    private KafkaUpdates open(String topic, int batchSize, Duration wait, Map<String, String> notes) {
        return KafkaUpdates.open(
                KafkaTopic.of(broker.address(topic), properties), batchSize, wait, options.build(), notes);
    }

    /** Each record is a batch. */
    private KafkaUpdates open(String topic, Map<String, String> notes) {
        return open(topic, 1, LONG, notes);
    }

    /** The first vertex of each update in the next batch. */
    private static List<Long> next(KafkaUpdates updates) {
        return updates.next().orElseThrow().updates().stream()
                .map(update -> update.source().number())
                .toList();
    }

    private Map<String, String> notesAfterOneRecord(String topic) {
        try (KafkaUpdates updates = open(topic, Map.of())) {
            updates.next();
            return updates.notes();
        }
    }

    @Test
    void commitSizeAndTimeEndABatchButNeverSplitARecord() throws Exception {
        String topic = broker.newTopic(1);
        broker.send(
                topic,
                0,
                "a 1",
                "# note",
                "",
                "commit",
                "a 2\r\na 3\n",
                "op,target,source\nadd,0,4\nadd,0,5",
                "commit",
                "commit",
                "{\"op\":\"add\",\"vertex\":6}",
                "commit\na 7",
                "a 8");
        Map<String, String> notes;
        try (KafkaUpdates updates = open(topic, 3, LONG, Map.of())) {
            assertThat(next(updates)).containsExactly(1L);
            assertThat(next(updates)).containsExactly(2L, 3L, 4L, 5L);
            assertThat(next(updates)).isEmpty();
            assertThat(next(updates)).containsExactly(6L, 7L);
            assertThat(updates.consumed()).isEqualTo(7);
            notes = updates.notes();
        }
        try (KafkaUpdates updates = open(topic, 3, SHORT, notes)) {
            assertThat(next(updates)).containsExactly(8L);
            broker.send(topic, 0, "commit", "a 9");
            assertThat(next(updates)).containsExactly(9L);
        }
        assertThat(notices).isEmpty();
    }

    @Test
    void reopeningAtAnyBatchGivesEachRecordOnceAndEachPartitionInOrder() throws Exception {
        String topic = broker.newTopic(3);
        for (int partition = 0; partition < 3; partition++) {
            broker.send(
                    topic,
                    partition,
                    LongStream.range(100 * partition, 100 * partition + 100)
                            .mapToObj(vertex -> "a " + vertex)
                            .toArray(String[]::new));
        }
        properties.put("max.poll.records", "17");
        Random random = new Random(3);
        List<Long> kept = new ArrayList<>();
        Map<String, String> notes = Map.of();
        while (kept.size() < 300) {
            try (KafkaUpdates updates = open(topic, 1 + random.nextInt(30), SHORT, notes)) {
                for (int batches = 1 + random.nextInt(6); batches > 0 && kept.size() < 300; batches--) {
                    kept.addAll(next(updates));
                    notes = updates.notes();
                }
                if (kept.size() < 300) {
                    // This batch is lost with the process.
                    updates.next();
                }
            }
        }
        assertThat(kept.stream().sorted(Comparator.comparing(vertex -> vertex / 100)))
                .containsExactlyElementsOf(LongStream.range(0, 300).boxed().toList());
    }

    @ParameterizedTest
    @NullSource
    @ValueSource(
            strings = {
                "a 3\nu 3 4",
                "{\"op\": \"add\", \"vert",
                "oops",
                "\0\0\0\0\1{\"op\":\"add\",\"source\":1,\"target\":2}",
                "op,source,target",
                "\0\0\0\0\1\2x"
            })
    void aBadRecordStopsItsBatchOrIsSkippedWhole(String bad) throws Exception {
        String topic = broker.newTopic(1);
        broker.send(topic, 0, "a 1\ncommit", "a 2", bad, "a 4\ncommit");
        Map<String, String> notes;
        try (KafkaUpdates updates = open(topic, 9, LONG, Map.of())) {
            updates.next();
            for (int call = 0; call < 2; call++) {
                assertThatThrownBy(updates::next)
                        .isInstanceOf(BadInputException.class)
                        .hasMessageContainingAll(topic + " (partition 0, offset 2)", "--skip-bad-rows");
            }
            notes = updates.notes();
        }
        options.skipBadRows(true);
        try (KafkaUpdates updates = open(topic, 9, LONG, notes)) {
            assertThat(next(updates)).containsExactly(2L, 4L);
        }
        assertThat(notices).singleElement().asString().contains("offset 2", "skipped");
    }

    @Test
    void aRejectedUpdateIsBlamedOnItsRecordWhichCanBeDropped() throws Exception {
        String topic = broker.newTopic(1);
        broker.send(topic, 0, "a 1", "a 2\n\nd 3", "a 4");
        RejectedBatchException rejection = new RejectedBatchException(2, "it is absent");
        try (KafkaUpdates updates = open(topic, 4, LONG, Map.of())) {
            updates.next();
            assertThatThrownBy(() -> updates.recover(rejection)).hasMessageContaining("offset 1):3: it is absent");
        }
        options.skipBadRows(true);
        try (KafkaUpdates updates = open(topic, 4, LONG, Map.of())) {
            updates.next();
            assertThat(updates.recover(rejection)).hasToString("[add vertex 1, add vertex 4]");
            assertThat(updates.consumed()).isEqualTo(2);
        }
    }

    @Test
    void aNewPartitionIsReadFromItsStartWhetherRunningOrStopped() throws Exception {
        String topic = broker.newTopic(1);
        Map<String, String> notes;
        try (KafkaUpdates updates = open(topic, Map.of())) {
            broker.grow(topic, 2);
            broker.send(topic, 1, "a 1");
            assertThat(next(updates)).containsExactly(1L);
            notes = updates.notes();
        }
        broker.grow(topic, 3);
        broker.send(topic, 2, "a 2");
        try (KafkaUpdates updates = open(topic, notes)) {
            assertThat(next(updates)).containsExactly(2L);
        }
    }

    @Test
    void aMissingOrRecreatedTopicIsAnErrorEvenIfItsOffsetsFit() throws Exception {
        assertThatThrownBy(() -> open("absent", Map.of()))
                .isInstanceOf(BadInputException.class)
                .hasMessageEndingWith("/absent: the topic does not exist");
        String topic = broker.newTopic(1);
        broker.send(topic, 0, "a 1");
        try (KafkaUpdates first = open(topic, Map.of());
                KafkaUpdates second = open(topic, Map.of())) {
            first.next();
            second.next();
            broker.delete(topic);
            assertThatThrownBy(first::next).hasMessageEndingWith("has been deleted");
            broker.create(topic, 1, Map.of());
            broker.send(topic, 0, "a 7", "a 8", "a 9");
            assertThatThrownBy(second::next).hasMessageContaining("created again");
            assertThatThrownBy(() -> open(topic, second.notes())).hasMessageContaining("created again");
        }
    }

    @Test
    void recordsThatExpiredUnreadAreAnErrorUnlessTheLossIsAccepted() throws Exception {
        String topic = broker.newTopic(1);
        broker.send(topic, 0, "a 1", "a 2", "a 3", "a 4");
        Map<String, String> notes = notesAfterOneRecord(topic);
        String loss = "offsets 1 to 2 of partition 0 were deleted";
        try (KafkaUpdates running = open(topic, notes)) {
            properties.put("auto.offset.reset", "earliest");
            try (KafkaUpdates accepting = open(topic, notes)) {
                broker.deleteBefore(topic, 0, 3);
                assertThat(next(accepting)).containsExactly(4L);
            }
            assertThatThrownBy(running::next)
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining(loss);
        }
        assertThat(notices).singleElement().asString().contains(loss);
        properties.put("auto.offset.reset", "latest");
        assertThatThrownBy(() -> open(topic, notes)).hasMessageContaining(loss);

        properties.remove("auto.offset.reset");
        notesAfterOneRecord(topic);
        assertThat(notices.get(1)).contains("first records have been deleted");
    }

    @Test
    void notesThatDoNotFitAreRefused() throws Exception {
        String topic = broker.newTopic(1);
        broker.send(topic, 0, "a 1");
        String key = KafkaUpdates.NOTE_PREFIX + topic;
        String note = notesAfterOneRecord(topic).get(key);
        assertThatThrownBy(() -> open(topic, Map.of(key, note + "0")))
                .hasMessageContaining("up to offset 10, but ends at 1");
        assertThatThrownBy(() -> open(topic, Map.of(key, "x y"))).hasMessageContaining("does not hold offsets");
    }

    @Test
    void latestPassesOverOldRecordsOnlyAtTheFirstStartAndCompactionIsNoticed() throws Exception {
        String topic = broker.newTopic(1);
        broker.send(topic, 0, "a 1");
        properties.put("auto.offset.reset", "latest");
        Map<String, String> notes;
        try (KafkaUpdates updates = open(topic, Map.of())) {
            notes = updates.notes();
        }
        broker.send(topic, 0, "a 2");
        try (KafkaUpdates updates = open(topic, notes)) {
            assertThat(next(updates)).containsExactly(2L);
        }
        assertThat(notices).singleElement().asString().contains("passed over");

        broker.create("compacted", 1, Map.of("cleanup.policy", "compact"));
        open("compacted", Map.of()).close();
        assertThat(notices).anyMatch(notice -> notice.contains("is compacted"));
    }

    @Test
    void onlyCommittedTransactionsAreReadAndTheirMarkersMayExpire() throws Exception {
        String topic = broker.newTopic(1);
        try (KafkaProducer<String, String> producer = broker.producer(Map.of("transactional.id", topic))) {
            producer.initTransactions();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>(topic, "a 1")).get();
            producer.abortTransaction();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>(topic, "a 2"));
            producer.commitTransaction();
        }
        Map<String, String> notes;
        try (KafkaUpdates updates = open(topic, Map.of())) {
            assertThat(next(updates)).containsExactly(2L);
            notes = updates.notes();
        }
        broker.deleteBefore(topic, 0, 4);
        broker.send(topic, 0, "a 3");
        try (KafkaUpdates updates = open(topic, notes)) {
            assertThat(next(updates)).containsExactly(3L);
        }
    }

    @Test
    void anInterruptEndsTheWait() throws Exception {
        try (KafkaUpdates updates = open(broker.newTopic(1), Map.of())) {
            Thread.currentThread().interrupt();
            assertThatThrownBy(updates::next).isInstanceOf(CancellationException.class);
        }
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void aSilentPortIsAnErrorAndSoAreBadAddressesAndProperties() throws Exception {
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            String address = "kafka://127.0.0.1:" + silent.getLocalPort() + "/t";
            assertThatThrownBy(KafkaTopic.of(address, Map.of("default.api.timeout.ms", "200"))::checkReachable)
                    .isInstanceOf(UncheckedIOException.class)
                    .hasMessageStartingWith(address + ": no broker answered");
            assertThatThrownBy(KafkaTopic.of(address, Map.of("security.protocol", "x"))::checkReachable)
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("security.protocol");
        }
        for (String address : List.of("kafka://h/t", "kafka://h:1", "kafka://h:1/a/b", "kafka://me:secret@h:1/t")) {
            assertThatThrownBy(() -> KafkaTopic.of(address, Map.of()))
                    .hasMessageContaining("is not the address")
                    .hasMessageNotContaining("secret");
        }
    }
}
