package org.layph.spark.internal.division;

import it.unimi.dsi.fastutil.HashCommon;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.layph.spark.internal.transport.Wire;
import scala.Tuple2;

/** Messages from one task to the partitions of the next stage, carried by Spark's shuffle. */
final class Shuffle {
    private final List<Tuple2<Integer, byte[]>> messages = new ArrayList<>();

    static int bucketOf(long key, int buckets) {
        return Math.floorMod(HashCommon.murmurHash3(key), buckets);
    }

    /** Returns an RDD whose partition i holds the messages addressed to i, in no particular order. */
    static JavaRDD<byte[]> deliver(JavaRDD<Tuple2<Integer, byte[]>> messages, int partitions) {
        return JavaPairRDD.fromJavaRDD(messages)
                .partitionBy(new HashPartitioner(partitions))
                .values();
    }

    static Iterator<Tuple2<Integer, byte[]>> of(Map<Integer, ? extends Serializable> byDestination) {
        Shuffle shuffle = new Shuffle();
        byDestination.forEach(shuffle::send);
        return shuffle.messages();
    }

    void send(int destination, Serializable content) {
        messages.add(new Tuple2<>(destination, Wire.encode(content)));
    }

    Iterator<Tuple2<Integer, byte[]>> messages() {
        return messages.iterator();
    }
}
