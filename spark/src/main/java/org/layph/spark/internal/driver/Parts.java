package org.layph.spark.internal.driver;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.StorageLevel;
import org.layph.graph.Monitor;
import org.layph.graph.VertexId;
import org.layph.spark.internal.part.Advance;
import org.layph.spark.internal.part.CachedPart;
import org.layph.spark.internal.part.Envelope;
import org.layph.spark.internal.part.OpenQuery;
import org.layph.spark.internal.part.PartReport;
import org.layph.spark.internal.part.PartSettings;
import org.layph.spark.internal.part.Reply;
import org.layph.spark.internal.part.Request;
import org.layph.spark.internal.part.Step;
import org.layph.spark.internal.transport.IdList;
import org.layph.spark.internal.transport.Jobs;
import org.layph.spark.internal.transport.Wire;

/**
 * The parts of one checkpoint, cached on the executors, and the jobs that carry requests to them. Every job is one
 * stage on the same RDD, so the lineage never grows.
 */
final class Parts {
    /** After this many jobs in a row without an answer from any part, a part is rebuilt wherever its task runs. */
    private static final int MOST_ATTEMPTS = 3;

    private final JavaSparkContext spark;
    private final JavaRDD<Serializable> cachedParts;
    private final LabelDirectory labels;
    private final Monitor monitor;
    private final long[] versions;
    private final BitSet loaded = new BitSet();
    private final Map<Integer, String> failures = new HashMap<>();
    private List<OpenQuery> plan = List.of();
    private Traffic traffic = new Traffic();

    Parts(JavaSparkContext spark, PartSettings setup, Journal journal, LabelDirectory labels, Monitor monitor) {
        this.spark = spark;
        this.labels = labels;
        this.monitor = monitor;
        List<String> files = journal.checkpoint().files();
        long checkpoint = journal.checkpoint().batch();
        versions = new long[files.size()];
        Arrays.fill(versions, journal.batch());
        cachedParts = spark.parallelize(files, files.size())
                .mapPartitionsWithIndex(
                        (part, file) -> partition(new CachedPart(setup, part, file.next(), checkpoint)), false)
                .setName("Layph's parts since batch " + checkpoint)
                .persist(StorageLevel.MEMORY_ONLY());
    }

    int count() {
        return versions.length;
    }

    List<Integer> all() {
        return IntStream.range(0, count()).boxed().toList();
    }

    /** The last batch that may have changed the part. */
    long version(int part) {
        return versions[part];
    }

    void follow(List<OpenQuery> openQueries) {
        plan = openQueries;
    }

    void countInto(Traffic counter) {
        traffic = counter;
    }

    /** Returns the cause of failure, by query id, for the queries that have failed in some part. */
    Map<Integer, String> failures() {
        return failures;
    }

    /** Has the parts apply a batch. If this throws, the parts apply the batch later from the journal. */
    Map<Integer, PartReport> advance(long batch, Map<Integer, Step> steps) {
        try {
            return ask(steps.keySet(), part -> new Advance(batch, requireNonNull(steps.get(part))));
        } finally {
            leaveToJournal(batch, steps);
        }
    }

    /** Makes the parts apply a batch from the journal when they get their next request. */
    void leaveToJournal(long batch, Map<Integer, Step> steps) {
        steps.keySet().forEach(part -> versions[part] = batch);
    }

    <R extends Serializable> Map<Integer, R> askAll(Request<R> request) {
        return ask(all(), part -> request);
    }

    /** Returns the answers by part, in order. A part that answers with null is left out. */
    <R extends Serializable> Map<Integer, R> ask(Collection<Integer> parts, IntFunction<Request<R>> requestTo) {
        Map<Integer, Request<R>> waiting = new TreeMap<>();
        parts.forEach(part -> waiting.put(part, requestTo.apply(part)));
        Map<Integer, R> answers = new TreeMap<>();
        List<Integer> rebuilt = new ArrayList<>();
        Map<Integer, IdList> unlabelled = new HashMap<>();
        int failedAttempts = 0;
        while (!waiting.isEmpty()) {
            int before = waiting.size();
            for (Reply reply : run(waiting, unlabelled, failedAttempts >= MOST_ATTEMPTS)) {
                if (reply.status() == Reply.Status.ANSWERED) {
                    waiting.remove(reply.part());
                    take(reply, answers, rebuilt);
                } else if (reply.status() == Reply.Status.NEEDS_LABELS) {
                    unlabelled.put(reply.part(), (IdList) requireNonNull(reply.answer()));
                }
            }
            failedAttempts = waiting.size() == before ? failedAttempts + 1 : 0;
        }
        if (!rebuilt.isEmpty()) {
            monitor.notice(
                    "rebuilt " + rebuilt.size() + " of " + count() + " parts from the checkpoint, because an executor"
                            + " was lost or busy, or had no room for them; if that recurs, raise spark.executor.memory");
        }
        return answers;
    }

    @SuppressWarnings("unchecked")
    private <R extends Serializable> void take(Reply reply, Map<Integer, R> answers, List<Integer> rebuilt) {
        if (reply.loaded() && loaded.get(reply.part())) {
            rebuilt.add(reply.part());
        }
        loaded.set(reply.part());
        failures.putAll(reply.failures());
        if (reply.answer() != null) {
            answers.put(reply.part(), (R) reply.answer());
        }
    }

    private List<Reply> run(
            Map<Integer, ? extends Request<?>> requests, Map<Integer, IdList> unlabelled, boolean anywhere) {
        List<byte[]> envelopes = new ArrayList<>(Collections.nCopies(count(), new byte[0]));
        requests.forEach((part, request) -> {
            Stream<VertexId> ids =
                    Stream.concat(unlabelled.getOrDefault(part, new IdList()).stream(), request.newVertices());
            envelopes.set(
                    part,
                    Wire.encode(new Envelope(
                            versions[part],
                            plan,
                            labels.labelsOf(ids, unlabelled.containsKey(part)),
                            anywhere,
                            request)));
        });
        int[] asked = requests.keySet().stream().mapToInt(Integer::intValue).toArray();
        List<byte[]> replies = Jobs.run(() -> Jobs.onePerPartition(
                cachedParts.zipPartitions(spark.parallelize(envelopes, count()), Parts::answer), asked));
        traffic.jobs++;
        traffic.bytes += Stream.concat(envelopes.stream(), replies.stream())
                .mapToLong(message -> message.length)
                .sum();
        return replies.stream().map(reply -> Wire.decode(reply, Reply.class)).toList();
    }

    /**
     * Returns a partition with a tiny first element before the part. Spark caches a partition only if it has room for
     * 1.5 times the first element, so with the part first, a third of an executor's storage could stay unused.
     */
    private static Iterator<Serializable> partition(CachedPart cached) {
        return List.<Serializable>of(true, cached).iterator();
    }

    private static Iterator<byte[]> answer(Iterator<Serializable> partition, Iterator<byte[]> envelope) {
        partition.next();
        Reply reply = ((CachedPart) partition.next()).answer(Wire.decode(envelope.next(), Envelope.class));
        // Reading to the end lets Spark release its lock on the block.
        partition.forEachRemaining(none -> {});
        return List.of(Wire.encode(reply)).iterator();
    }

    /** Removes the parts from Spark's cache and waits, so that the memory is free before new parts are loaded. */
    void release() {
        if (!spark.sc().isStopped()) {
            Jobs.run(() -> cachedParts.unpersist(true));
        }
    }
}
