package org.layph.kafka;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.test.KafkaClusterTestKit;
import org.apache.kafka.common.test.TestKitNodes;

/** A real broker on loopback, in this JVM. The tests of one JVM share one, and each makes topics of its own. */
public final class Broker implements AutoCloseable {
    private static Broker shared;

    private final KafkaClusterTestKit cluster;
    private final Admin admin;
    private final KafkaProducer<String, String> producer;
    private int topics;

    /** Starts a broker for a test that stops it. */
    public Broker() throws Exception {
        cluster = new KafkaClusterTestKit.Builder(new TestKitNodes.Builder()
                        .setCombined(true)
                        .setNumBrokerNodes(1)
                        .setNumControllerNodes(1)
                        .build())
                .setConfigProp("transaction.state.log.replication.factor", "1")
                .setConfigProp("transaction.state.log.min.isr", "1")
                .setConfigProp("transaction.state.log.num.partitions", "1")
                .build();
        cluster.format();
        cluster.startup();
        cluster.waitForReadyBrokers();
        admin = cluster.admin();
        producer = producer(Map.of());
    }

    public static synchronized Broker shared() throws Exception {
        if (shared == null) {
            shared = new Broker();
            Runtime.getRuntime().addShutdownHook(new Thread(shared::close));
        }
        return shared;
    }

    KafkaProducer<String, String> producer(Map<String, Object> properties) {
        Map<String, Object> all = new HashMap<>(properties);
        all.put("bootstrap.servers", cluster.bootstrapServers());
        all.put("linger.ms", 0);
        all.put("max.in.flight.requests.per.connection", 1);
        return new KafkaProducer<>(all, new StringSerializer(), new StringSerializer());
    }

    public String address(String topic) {
        return "kafka://" + cluster.bootstrapServers() + "/" + topic;
    }

    /** Returns the name of a new topic. */
    public String newTopic(int partitions) throws Exception {
        String topic = "topic-" + topics++;
        create(topic, partitions, Map.of());
        return topic;
    }

    void create(String topic, int partitions, Map<String, String> properties) throws Exception {
        admin.createTopics(List.of(new NewTopic(topic, partitions, (short) 1).configs(properties)))
                .all()
                .get();
        awaitPartitions(topic, partitions);
    }

    void grow(String topic, int partitions) throws Exception {
        admin.createPartitions(Map.of(topic, NewPartitions.increaseTo(partitions)))
                .all()
                .get();
        awaitPartitions(topic, partitions);
    }

    void delete(String topic) throws Exception {
        admin.deleteTopics(List.of(topic)).all().get();
        awaitPartitions(topic, 0);
    }

    /** The controller answers before the broker has heard of a change. */
    private void awaitPartitions(String topic, int partitions) throws InterruptedException {
        while (partitionsOf(topic) != partitions) {
            Thread.sleep(1);
        }
    }

    private int partitionsOf(String topic) {
        return cluster.brokers()
                .values()
                .iterator()
                .next()
                .metadataCache()
                .numPartitions(topic)
                .orElse(0);
    }

    /** Does what retention does. */
    public void deleteBefore(String topic, int partition, long offset) throws Exception {
        admin.deleteRecords(Map.of(new TopicPartition(topic, partition), RecordsToDelete.beforeOffset(offset)))
                .all()
                .get();
    }

    /** Sends one record for each value, and waits until the broker has them. */
    public void send(String topic, int partition, String... values) throws Exception {
        List<Future<RecordMetadata>> sent = new ArrayList<>();
        for (String value : values) {
            sent.add(producer.send(new ProducerRecord<>(topic, partition, null, value)));
        }
        for (Future<RecordMetadata> result : sent) {
            result.get();
        }
    }

    /** Reads committed records from the start until they meet the condition, and to the end as it then is. */
    public List<ConsumerRecord<String, String>> read(
            String topic, Predicate<List<ConsumerRecord<String, String>>> enough) {
        Map<String, Object> properties = Map.of(
                "bootstrap.servers",
                cluster.bootstrapServers(),
                "isolation.level",
                "read_committed",
                "fetch.max.wait.ms",
                10,
                "auto.offset.reset",
                "earliest");
        List<ConsumerRecord<String, String>> records = new ArrayList<>();
        try (KafkaConsumer<String, String> consumer =
                new KafkaConsumer<>(properties, new StringDeserializer(), new StringDeserializer())) {
            consumer.assign(consumer.partitionsFor(topic).stream()
                    .map(partition -> new TopicPartition(topic, partition.partition()))
                    .toList());
            while (!enough.test(records)
                    || consumer.endOffsets(consumer.assignment()).entrySet().stream()
                            .anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
                consumer.poll(Duration.ofMillis(20)).forEach(records::add);
            }
        }
        return records;
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
        admin.close(Duration.ZERO);
        try {
            cluster.close();
        } catch (Exception failure) {
            throw new IllegalStateException(failure);
        }
    }
}
