package org.layph.spark.internal.division;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import org.apache.spark.api.java.JavaRDD;
import org.layph.spark.internal.transport.Wire;
import scala.Tuple2;

/** Gives each node the part of its cluster, which the node looks up in the bucket that holds the cluster. */
final class Projection {
    private Projection() {}

    /**
     * The parts of one bucket's nodes.
     *
     * @param keys the keys of the nodes, ascending
     * @param parts the part of each node
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Table(long[] keys, long[] parts) implements Serializable {}

    /** A look-up for some nodes of one bucket. The labels are clusters in the request, and parts in the reply. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Question(int from, int[] nodes, long[] labels) implements Serializable {}

    /** Turns messages that label nodes with clusters into messages that label them with parts, using the tables. */
    static JavaRDD<byte[]> of(JavaRDD<byte[]> buckets, JavaRDD<byte[]> inboxes, JavaRDD<byte[]> tables) {
        int count = buckets.getNumPartitions();
        JavaRDD<byte[]> questions = Shuffle.deliver(
                buckets.zipPartitions(inboxes, (bucket, inbox) -> ask(new Labelling(bucket, inbox))), count);
        JavaRDD<byte[]> answers = Shuffle.deliver(tables.zipPartitions(questions, Projection::answer), count);
        return Shuffle.deliver(buckets.zipPartitions(answers, Projection::adopt), count);
    }

    private static Iterator<Tuple2<Integer, byte[]>> ask(Labelling labelling) {
        Int2ObjectOpenHashMap<IntArrayList> askers = new Int2ObjectOpenHashMap<>();
        for (int node = 0; node < labelling.labels.length; node++) {
            int owner = Shuffle.bucketOf(labelling.labels[node], labelling.bucket.buckets);
            askers.computeIfAbsent(owner, absent -> new IntArrayList()).add(node);
        }
        Shuffle shuffle = new Shuffle();
        askers.forEach((owner, nodes) -> {
            long[] labels =
                    nodes.intStream().mapToLong(node -> labelling.labels[node]).toArray();
            shuffle.send(owner, new Question(labelling.bucket.number, nodes.toIntArray(), labels));
        });
        return shuffle.messages();
    }

    private static Iterator<Tuple2<Integer, byte[]>> answer(Iterator<byte[]> partition, Iterator<byte[]> questions) {
        Table table = Wire.decode(partition.next(), Table.class);
        Shuffle shuffle = new Shuffle();
        questions.forEachRemaining(bytes -> {
            Question question = Wire.decode(bytes, Question.class);
            long[] parts = Arrays.stream(question.labels())
                    .map(label -> table.parts()[Arrays.binarySearch(table.keys(), label)])
                    .toArray();
            shuffle.send(question.from(), new Question(question.from(), question.nodes(), parts));
        });
        return shuffle.messages();
    }

    private static Iterator<Tuple2<Integer, byte[]>> adopt(Iterator<byte[]> partition, Iterator<byte[]> answers) {
        Bucket bucket = Bucket.of(partition);
        long[] parts = new long[bucket.nodes.length];
        answers.forEachRemaining(bytes -> {
            Question answer = Wire.decode(bytes, Question.class);
            for (int i = 0; i < answer.nodes().length; i++) {
                parts[answer.nodes()[i]] = answer.labels()[i];
            }
        });
        return Labelling.announce(bucket, parts);
    }
}
