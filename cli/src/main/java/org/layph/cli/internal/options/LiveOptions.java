package org.layph.cli.internal.options;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.layph.cli.internal.terminal.UsageException;
import org.layph.formats.internal.text.Input;
import org.layph.kafka.KafkaTopic;
import picocli.CommandLine.Option;

/** The options of the commands that follow a stream for as long as it goes on. */
public final class LiveOptions {
    @Option(
            names = "--batch-wait",
            paramLabel = "SPAN",
            converter = Converters.Span.Parser.class,
            description = "On a live stream, also end a batch this long after its first update, such as 200ms."
                    + " Default for a topic: 1s.")
    private Converters.@Nullable Span wait;

    @Option(names = "--kafka-config", paramLabel = "FILE", description = "Properties for Kafka's client.")
    private @Nullable Path kafkaConfig;

    /** Read only once, since the file may be a pipe. */
    private @Nullable Map<String, String> properties;

    /** Refuses what these options contradict, and tries the brokers for the changes now and not after a long load. */
    public void check(UpdateOptions updates, Optional<String> changesTopic) {
        UsageException.require(batchWait().isEmpty() || updates.isPresent(), "--batch-wait needs --updates");
        UsageException.require(
                kafkaConfig == null || updates.isTopic() || changesTopic.isPresent(),
                "--kafka-config needs kafka://HOST:PORT/TOPIC as --updates or --changes");
        UsageException.require(
                changesTopic.isEmpty() || !changesTopic.equals(updates.topic()),
                "both --changes and --updates name one topic");
        changesTopic.map(this::topic).ifPresent(KafkaTopic::checkReachable);
    }

    public Optional<Duration> batchWait() {
        return Optional.ofNullable(wait)
                .map(span -> span.duration()
                        .filter(duration -> !duration.isZero())
                        .orElseThrow(() ->
                                new UsageException("--batch-wait needs a span with a unit, such as 200ms or 5s")));
    }

    /** The topic at this address, with the properties of {@code --kafka-config}. */
    public KafkaTopic topic(String address) {
        UsageException.require(
                KafkaTopic.class.getResource("/org/apache/kafka/clients/admin/Admin.class") != null,
                "this installation has no Kafka client; use ./layph in a checkout, or the archive");
        if (properties == null) {
            properties = kafkaConfig == null ? Map.of() : read(kafkaConfig);
        }
        Map<String, String> given = properties;
        return UsageException.ifRefused(() -> KafkaTopic.of(address, given));
    }

    private static Map<String, String> read(Path file) {
        Properties read = new Properties();
        try (InputStream stream = Files.newInputStream(file)) {
            String text = new String(stream.readAllBytes(), StandardCharsets.UTF_8);
            // Misread, the file would only seem to have other keys, and the client would do without its security.
            UsageException.require(
                    text.indexOf(0) < 0 && text.indexOf('\uFFFD') < 0, file + ": this is not text in UTF-8");
            read.load(new StringReader(text.replaceFirst("^\uFEFF", "")));
        } catch (IOException failure) {
            throw new UsageException(file + ": " + Input.describe(failure), failure);
        } catch (IllegalArgumentException malformed) {
            throw new UsageException(
                    file + ": a backslash and u need four hexadecimal digits; double the backslash", malformed);
        }
        return read.stringPropertyNames().stream().collect(Collectors.toMap(key -> key, read::getProperty));
    }
}
