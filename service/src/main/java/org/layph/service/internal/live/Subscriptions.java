package org.layph.service.internal.live;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.layph.BatchReport;
import org.layph.Change;
import org.layph.Query;

/** Hands each batch's changes to the subscribers. Those with one query and threshold share a listener, and a query without subscribers has none. */
public final class Subscriptions {
    private final SerialWriter writer;
    private final Map<Topic, Feed> feeds = new ConcurrentHashMap<>();
    private final AtomicLong dropped = new AtomicLong();

    private record Topic(Query query, OptionalDouble threshold) {}

    /** Only a subscriber's leaving happens outside the writer's turn. */
    private static final class Feed implements Consumer<List<Change>> {
        final List<Subscriber> subscribers = new CopyOnWriteArrayList<>();
        List<Change> heard = List.of();

        @Override
        public void accept(List<Change> changes) {
            heard = changes;
        }
    }

    public Subscriptions(SerialWriter writer) {
        this.writer = writer;
    }

    /** Subscribes between two batches.
     *
     * @param disconnect cuts the client's connection, without waiting */
    public Subscriber add(Query query, OptionalDouble threshold, Runnable disconnect) {
        return writer.inTurn(() -> {
            Feed feed = feeds.computeIfAbsent(new Topic(query, threshold), topic -> {
                Feed fresh = new Feed();
                threshold.ifPresentOrElse(share -> query.addListener(share, fresh), () -> query.addListener(fresh));
                return fresh;
            });
            Subscriber subscriber = new Subscriber(writer.batches() + 1, disconnect);
            feed.subscribers.add(subscriber);
            dropIdleFeeds();
            return subscriber;
        });
    }

    public void remove(Subscriber subscriber) {
        feeds.values().forEach(feed -> feed.subscribers.remove(subscriber));
    }

    /** Runs in the writer's turn, after each batch. */
    public void publish(BatchReport report) {
        feeds.forEach((topic, feed) -> {
            Optional<String> failure =
                    report.failures().isEmpty() ? Optional.empty() : NamedQuery.failureOf(topic.query());
            if (failure.isPresent()) {
                end(topic.query()::equals, failure.get());
                return;
            }
            ChangeEvent event = new ChangeEvent(report.batch(), topic.query(), feed.heard);
            feed.heard = List.of();
            List<Subscriber> slow = feed.subscribers.stream()
                    .filter(subscriber -> !subscriber.offer(event))
                    .toList();
            feed.subscribers.removeAll(slow);
            dropped.addAndGet(slow.size());
        });
        dropIdleFeeds();
    }

    /** Ends the streams of some queries, after the events that wait. Call it in the writer's turn, or once it has stopped. */
    public void end(Predicate<Query> queries, String reason) {
        feeds.forEach((topic, feed) -> {
            if (queries.test(topic.query())) {
                feed.subscribers.forEach(subscriber -> subscriber.end(reason));
                feed.subscribers.clear();
            }
        });
        dropIdleFeeds();
    }

    private void dropIdleFeeds() {
        feeds.forEach((topic, feed) -> {
            if (feed.subscribers.isEmpty()) {
                topic.query().removeListener(feed);
                feeds.remove(topic);
            }
        });
    }

    public long dropped() {
        return dropped.get();
    }
}
