package org.layph.kafka;

import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.CommonClientConfigs;
import org.layph.formats.BadInputException;

/** The address of a topic, with the properties for the clients that reach it. Making one connects to nothing. */
public final class KafkaTopic {
    private static final String BROKER = "(?:[\\w.-]++|\\[[\\p{XDigit}:.]++]):\\d{1,5}";
    private static final Pattern ADDRESS =
            Pattern.compile("(?i:kafka)://(" + BROKER + "(?:," + BROKER + ")*+)/([\\w.-]{1,249})");

    private final String brokers;
    private final String name;
    private final Map<String, String> properties;

    private KafkaTopic(String brokers, String name, Map<String, String> properties) {
        this.brokers = brokers;
        this.name = name;
        this.properties = Map.copyOf(properties);
    }

    /**
     * Reads {@code kafka://HOST:PORT/TOPIC}. Several brokers may stand between commas.
     *
     * @param properties those of Kafka's consumer, producer and admin client; each takes the ones that it knows
     * @throws IllegalArgumentException if the address has another form
     */
    public static KafkaTopic of(String address, Map<String, String> properties) {
        Matcher parts = ADDRESS.matcher(address);
        if (!parts.matches()) {
            // What stands before an @ may be a password.
            throw new IllegalArgumentException("'" + address.replaceFirst("(?s)//.*@", "//...@")
                    + "' is not the address of a topic, such as kafka://localhost:9092/updates");
        }
        return new KafkaTopic(parts.group(1), parts.group(2), properties);
    }

    /**
     * Asks the brokers for a sign of life, so that a wrong address is known before a long computation.
     *
     * @throws UncheckedIOException if none answers, or they refuse the client
     * @throws BadInputException if the properties are not valid
     */
    public void checkReachable() {
        try (TopicAdmin admin = new TopicAdmin(this)) {
            admin.describe();
        }
    }

    String name() {
        return name;
    }

    Optional<String> property(String key) {
        return Optional.ofNullable(properties.get(key)).map(String::strip);
    }

    /** The user's properties overrule the defaults, and those that Layph's promises rest on overrule the user's. */
    Map<String, Object> configuration(Map<String, ?> defaults, Map<String, ?> fixed) {
        Map<String, Object> all = new HashMap<>(defaults);
        all.putAll(properties);
        all.putAll(fixed);
        all.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, brokers);
        return all;
    }

    /** Returns the address, without the properties. */
    @Override
    public String toString() {
        return "kafka://" + brokers + "/" + name;
    }
}
