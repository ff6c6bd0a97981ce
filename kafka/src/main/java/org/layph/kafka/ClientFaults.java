package org.layph.kafka;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TimeoutException;
import org.layph.formats.BadInputException;

/** Restates what Kafka's clients throw as Layph's exceptions, in one line that names the topic. */
final class ClientFaults {
    private static final int MOST_CAUSES = 20;

    private ClientFaults() {}

    /** Makes a client. Nothing is sent yet, so whatever fails is the fault of the address or the properties. */
    static <T> T create(KafkaTopic topic, Supplier<T> constructor) {
        try {
            return constructor.get();
        } catch (KafkaException refusal) {
            throw new BadInputException(topic.toString(), 0, "cannot make a Kafka client: " + reason(refusal));
        }
    }

    static RuntimeException restate(KafkaTopic topic, Throwable failure) {
        if (failure instanceof InterruptException || failure instanceof InterruptedException) {
            Thread.currentThread().interrupt();
            return new CancellationException("cancelled by an interrupt");
        }
        String reason = failure instanceof TimeoutException
                ? "no broker answered in time; check the address, and the security.protocol among the client's properties"
                : reason(failure);
        return new UncheckedIOException(topic + ": " + reason, new IOException(reason, failure));
    }

    /** The innermost message says most: those around it say only which step failed. */
    private static String reason(Throwable failure) {
        String reason = failure.getClass().getSimpleName();
        Throwable cause = failure;
        for (int depth = 0; cause != null && depth < MOST_CAUSES; depth++) {
            reason = cause instanceof NoSuchFileException
                    ? cause.getMessage() + ": no such file"
                    : Objects.requireNonNullElse(cause.getMessage(), reason);
            cause = cause.getCause();
        }
        return reason;
    }

    /** A client that is closed on an interrupted thread throws, and may leave its own thread behind. */
    static void close(Runnable closing) {
        boolean interrupted = Thread.interrupted();
        try {
            closing.run();
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
