package org.layph.service.internal.live;

import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;
import org.layph.Layph;
import org.layph.Query;
import org.layph.cli.internal.terminal.Terminal;
import org.layph.formats.BatchSource;
import org.layph.formats.ReadOptions;
import org.layph.formats.UpdateFiles;
import org.layph.graph.RejectedBatchException;

/** An engine with all that the routes need around it. */
public final class LiveService implements AutoCloseable {
    private final Layph layph;
    private final SerialWriter writer;
    private final NamedQueries queries;
    private final Subscriptions subscriptions;
    private final ServiceMetrics metrics;
    private final ReadOptions reading;
    private final IdempotencyKeys keys;
    private final Terminal terminal;
    private volatile boolean streamFailed;
    private final Quota changeRequests = new Quota(ServiceLimits.WAITING_CHANGE_REQUESTS, "changes waiting");
    private final Quota subscribers = new Quota(ServiceLimits.SUBSCRIBERS, "subscribers");
    private final Quota fullLists = new Quota(ServiceLimits.FULL_LISTS, "long lists being sent");

    /** The answer to a batch, and whether it is the repetition of an earlier one. */
    public record Receipt(long batch, boolean repeated) {}

    /** The options say how to read the updates that are posted. */
    public LiveService(Layph layph, SerialWriter writer, NamedQueries queries, ReadOptions reading, Terminal terminal) {
        this.layph = layph;
        this.writer = writer;
        this.queries = queries;
        this.reading = reading;
        this.terminal = terminal;
        keys = new IdempotencyKeys(layph.notes(), ServiceLimits.KEYS);
        subscriptions = new Subscriptions(writer);
        metrics = new ServiceMetrics(layph, writer, queries);
        metrics.gauge(
                "layph.waiting.changes",
                "Requests that change something and are not yet answered",
                changeRequests::used);
        metrics.gauge("layph.subscribers", "Open streams of changes", subscribers::used);
        metrics.counter("layph.subscribers.dropped", "Subscribers dropped for being slow", subscriptions, all ->
                (double) all.dropped());
        metrics.gauge("layph.stream.failed", "1 while --updates cannot be followed", () -> streamFailed ? 1 : 0);
        writer.afterEachBatch(metrics::record);
        writer.afterEachBatch(subscriptions::publish);
    }

    /** Applies update lines as one batch, unless their key has brought one before. */
    public Receipt post(String lines, Optional<String> key) {
        return writer.inTurn(() -> {
            long next = writer.batches() + 1;
            if (key.isEmpty()) {
                apply(lines, Map.of());
                return new Receipt(next, false);
            }
            Optional<IdempotencyKeys.Answer> first = keys.find(key.get());
            if (first.isEmpty()) {
                keys.remember(
                        key.get(), new IdempotencyKeys.Answer(next, lines.hashCode()), notes -> apply(lines, notes));
                return new Receipt(next, false);
            }
            if (first.get().checksum() != lines.hashCode()) {
                terminal.warn("the idempotency key of batch " + first.get().batch()
                        + " came again with other updates, which were not applied");
            }
            return new Receipt(first.get().batch(), true);
        });
    }

    /** Only the batch whose turn it is gets parsed, since updates take far more memory than their text. */
    private void apply(String lines, Map<String, String> notes) {
        Refusal.require(
                !lines.isBlank(),
                Refusal.BAD_REQUEST,
                "the body has no update lines; 'commit' alone is an empty batch");
        try (BatchSource source = UpdateFiles.ofText(lines, "the body", reading)) {
            try {
                writer.apply(source.next().orElseThrow(), notes);
            } catch (RejectedBatchException rejection) {
                throw source.blame(rejection);
            }
        }
    }

    public void closeQuery(String name) {
        writer.inTurn(() -> {
            Query closed = queries.close(name);
            subscriptions.end(closed::equals, "the query is closed");
            return closed;
        });
    }

    /** Runs a reader on one state, and gives it that state's batch. */
    public <T> T read(LongFunction<T> reader) {
        return layph.read(() -> reader.apply(layph.batches()));
    }

    public void setStreamFailed(boolean failed) {
        streamFailed = failed;
    }

    /** One word for how the service is. Reads are served under each. */
    public String status() {
        return writer.isReadOnly() ? "read-only" : streamFailed ? "stream-failed" : "ready";
    }

    public SerialWriter writer() {
        return writer;
    }

    public NamedQueries queries() {
        return queries;
    }

    public Subscriptions subscriptions() {
        return subscriptions;
    }

    public ServiceMetrics metrics() {
        return metrics;
    }

    public Quota changeRequests() {
        return changeRequests;
    }

    public Quota subscribers() {
        return subscribers;
    }

    public Quota fullLists() {
        return fullLists;
    }

    /** Finishes the running batch, refuses all further changes, and ends the streams of changes. Reads go on. */
    public void stop() {
        writer.stop();
        subscriptions.end(query -> true, "the service is stopping");
    }

    @Override
    public void close() {
        metrics.close();
    }
}
