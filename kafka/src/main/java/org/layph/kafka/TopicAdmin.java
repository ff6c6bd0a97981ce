package org.layph.kafka;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.CreateTopicsResult;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;

/** Asks the brokers about one topic. Every question is answered, or fails, in bounded time. */
final class TopicAdmin implements AutoCloseable {
    /** A wrong address should fail soon, while a running job should outlast the restart of a broker. */
    private static final int FIRST_TIMEOUT_MILLIS = 10_000;

    private final KafkaTopic topic;
    private final Admin admin;
    private final boolean timeoutIsGiven;
    private boolean answered;

    /** @param id is new each time that a topic of this name is created */
    record Description(String id, int partitions) {}

    TopicAdmin(KafkaTopic topic) {
        this.topic = topic;
        Optional<String> timeout = topic.property(CommonClientConfigs.DEFAULT_API_TIMEOUT_MS_CONFIG);
        timeoutIsGiven = timeout.isPresent();
        // The client refuses a limit that is shorter than that of one request, which is 30 s by default.
        Map<String, String> defaults = timeout.filter(millis -> millis.matches("[12]?\\d{1,4}"))
                .map(millis -> Map.of(CommonClientConfigs.REQUEST_TIMEOUT_MS_CONFIG, millis))
                .orElse(Map.of());
        admin = ClientFaults.create(topic, () -> Admin.create(topic.configuration(defaults, Map.of())));
    }

    /** Returns nothing if the topic does not exist. */
    Optional<Description> describe() {
        Integer timeout = answered || timeoutIsGiven ? null : FIRST_TIMEOUT_MILLIS;
        Optional<Map<String, TopicDescription>> found = await(
                admin.describeTopics(List.of(topic.name()), new DescribeTopicsOptions().timeoutMs(timeout))
                        .allTopicNames(),
                UnknownTopicOrPartitionException.class);
        answered = true;
        return found.map(topics -> topics.get(topic.name()))
                .map(one -> new Description(
                        one.topicId().toString(), one.partitions().size()));
    }

    /** Creates the topic with the broker's defaults. */
    Description create() {
        CreateTopicsResult created =
                admin.createTopics(List.of(new NewTopic(topic.name(), Optional.empty(), Optional.empty())));
        return new Description(
                await(created.topicId(topic.name())).toString(), await(created.numPartitions(topic.name())));
    }

    /** Returns false too if the client may not read the topic's configuration. */
    boolean isCompacted() {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic.name());
        return await(admin.describeConfigs(List.of(resource)).all(), AuthorizationException.class)
                .map(configs -> configs.get(resource))
                .map(config -> config.get(TopicConfig.CLEANUP_POLICY_CONFIG))
                .map(ConfigEntry::value)
                .filter(policy -> policy.contains(TopicConfig.CLEANUP_POLICY_COMPACT))
                .isPresent();
    }

    /** The offset of each partition's oldest record. */
    long[] starts(int partitions) {
        return offsets(partitions, OffsetSpec.earliest(), IsolationLevel.READ_UNCOMMITTED);
    }

    /** The offset after each partition's last record that a reader at this level can get. */
    long[] ends(int partitions, IsolationLevel level) {
        return offsets(partitions, OffsetSpec.latest(), level);
    }

    private long[] offsets(int count, OffsetSpec which, IsolationLevel level) {
        List<TopicPartition> partitions = partitions(count);
        ListOffsetsResult result = admin.listOffsets(
                partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> which)),
                new ListOffsetsOptions(level));
        return partitions.stream()
                .mapToLong(partition -> await(result.partitionResult(partition)).offset())
                .toArray();
    }

    List<TopicPartition> partitions(int count) {
        return IntStream.range(0, count)
                .mapToObj(number -> new TopicPartition(topic.name(), number))
                .toList();
    }

    private <T> T await(KafkaFuture<T> answer) {
        return await(answer, null).orElseThrow();
    }

    /** Returns nothing if the answer is the expected refusal. */
    private <T> Optional<T> await(KafkaFuture<T> answer, @Nullable Class<? extends KafkaException> expected) {
        try {
            return Optional.of(answer.get());
        } catch (InterruptedException interrupted) {
            throw ClientFaults.restate(topic, interrupted);
        } catch (ExecutionException failure) {
            if (expected != null && expected.isInstance(failure.getCause())) {
                return Optional.empty();
            }
            throw ClientFaults.restate(topic, Objects.requireNonNullElse(failure.getCause(), failure));
        }
    }

    @Override
    public void close() {
        ClientFaults.close(() -> admin.close(Duration.ZERO));
    }
}
