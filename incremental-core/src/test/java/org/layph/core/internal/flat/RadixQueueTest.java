package org.layph.core.internal.flat;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RadixQueueTest {
    private final int[] vertices = new int[Buckets.CHUNK];
    private final double[] keys = new double[Buckets.CHUNK];

    /** The widest class holds keys that differ by a half. */
    @Property(tries = 40, seed = "5")
    void givesBackEveryEntryOnceInTheOrderOfItsClass(@ForAll long seed, @ForAll boolean repeating) {
        Random random = new Random(seed);
        RadixQueue queue = new RadixQueue();
        TreeMap<Double, Integer> waiting = new TreeMap<>();
        double scale = Math.pow(10, random.nextInt(40) - 20);
        for (int vertex = 0; vertex < 5000; vertex++) {
            double key = scale * random.nextGaussian();
            waiting.put(key, vertex);
            queue.push(vertex, key);
        }
        while (queue.hasNext()) {
            int count = queue.pop(vertices, keys);
            double least = waiting.firstKey();
            for (int i = 0; i < count; i++) {
                assertThat(waiting.remove(keys[i])).isEqualTo(vertices[i]);
                assertThat(keys[i] - least).isLessThanOrEqualTo(Math.abs(least) / 2);
                if (repeating) {
                    queue.noteRepeat(keys[i]);
                }
            }
        }
        assertThat(waiting).isEmpty();
    }
}
