package org.layph.spark.internal.division;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.storage.StorageLevel;
import org.layph.graph.Monitor;
import org.layph.spark.internal.input.EdgeBlock;
import org.layph.spark.internal.input.EdgeSource;
import org.layph.spark.internal.part.PartSettings;
import org.layph.spark.internal.transport.Jobs;
import org.layph.spark.internal.transport.Wire;

/**
 * Divides a graph into parts by its structure alone, and writes them as the first checkpoint.
 *
 * <p>Label propagation forms clusters, which are capped in volume (total degree) and contracted, level by level, until
 * the graph of clusters is small. The driver packs the clusters into parts. Each vertex then takes the part of its
 * cluster, and two more rounds of label propagation improve the parts.
 */
public final class Division {
    private static final int ROUNDS = 6;
    private static final int REFINING_ROUNDS = 2;

    /** A graph that is still too large at this level has no structure to find, and is grouped at random. */
    private static final int LAST_LEVEL = 6;

    private static final int STEPS = 4;

    private final JavaSparkContext spark;
    private final MemoryLimits limits;
    private final Monitor monitor;
    private final List<JavaRDD<byte[]>> kept = new ArrayList<>();
    private int parts;
    private double volumeCap;

    /**
     * The sizes that the heaps of the driver and the executors allow.
     *
     * @param contracted the driver collects the contracted graph once it has no more nodes and arcs than this
     * @param edgesPerPart the most edges that one task can divide into subgraphs and layer
     */
    public record MemoryLimits(long contracted, long edgesPerPart) {
        private static final int DRIVER_BYTES_PER_ARC = 200;
        private static final int TASK_BYTES_PER_EDGE = 400;
        private static final long MOST = 8_000_000;

        /** The number of cores that an executor is assumed to have if Spark's settings do not say. */
        private static final int USUAL_CORES = 4;

        public static MemoryLimits of(JavaSparkContext spark) {
            long heap = Runtime.getRuntime().maxMemory();
            long perTask = spark.isLocal()
                    ? heap / spark.defaultParallelism()
                    : (spark.getConf().getSizeAsMb("spark.executor.memory", "1g") << 20)
                            / spark.getConf().getInt("spark.executor.cores", USUAL_CORES);
            return new MemoryLimits(
                    Math.min(MOST, heap / DRIVER_BYTES_PER_ARC), Math.min(MOST, perTask / TASK_BYTES_PER_EDGE));
        }
    }

    public Division(JavaSparkContext spark, MemoryLimits limits, Monitor monitor) {
        this.spark = spark;
        this.limits = limits;
        this.monitor = monitor;
    }

    /**
     * Divides the graph, writes one file for each part, and returns the names of the files.
     *
     * @param wantedParts the number of parts, or zero to choose it from the numbers of edges and cores
     */
    public List<String> write(
            EdgeSource source, PartSettings setup, int wantedParts, boolean directed, boolean simple) {
        try {
            return Jobs.run(() -> divide(source, setup, wantedParts, directed, simple));
        } finally {
            kept.forEach(rdd -> rdd.unpersist(false));
        }
    }

    private List<String> divide(
            EdgeSource source, PartSettings setup, int wantedParts, boolean directed, boolean simple) {
        monitor.progress("dividing", 0, STEPS);
        JavaRDD<byte[]> blocks = keep(source.blocks());
        List<Long> counts = blocks.mapPartitions(Division::countEdges).collect();
        source.countCheck().accept(counts);
        long edges = counts.stream().mapToLong(Long::longValue).sum();
        int count = wantedParts > 0
                ? wantedParts
                : (int) Math.max(spark.defaultParallelism(), edges / limits.edgesPerPart() + 1);
        parts = count;
        volumeCap = Math.max(1, 2.0 * edges / count / Packing.COMMUNITIES_PER_PART);
        monitor.progress("dividing", 1, STEPS);

        JavaRDD<byte[]> buckets = buckets(Shuffle.deliver(
                blocks.flatMap(block -> Shuffle.of(KeyedArcs.of(Wire.decode(block, EdgeBlock.class), count))), count));
        JavaRDD<byte[]> inboxes = chooseParts(buckets, 0);
        for (int round = 0; round < REFINING_ROUNDS; round++) {
            int number = round;
            inboxes = relabel(buckets, inboxes, labelling -> labelling.vote(number, false));
        }
        monitor.progress("dividing", 3, STEPS);

        JavaRDD<byte[]> sorted = Shuffle.deliver(
                blocks.flatMap(block -> Shuffle.of(Placement.toBuckets(Wire.decode(block, EdgeBlock.class), count))),
                count);
        JavaRDD<Labelling> labellings = labellings(buckets, inboxes);
        List<String> files = Shuffle.deliver(
                        labellings.zipPartitions(
                                sorted, (labelling, some) -> new Placement(labelling.next()).place(some)),
                        count)
                .mapPartitionsWithIndex(
                        (part, messages) -> List.of(Placement.build(setup, part, messages, directed, simple))
                                .iterator(),
                        false)
                .collect();
        monitor.progress("dividing", STEPS, STEPS);
        return List.copyOf(files);
    }

    /** Chooses a part for each node, and returns the messages that give each bucket the parts as labels. */
    private JavaRDD<byte[]> chooseParts(JavaRDD<byte[]> buckets, int level) {
        JavaRDD<byte[]> clusters = cluster(buckets, level);
        JavaRDD<byte[]> coarse = buckets(Shuffle.deliver(
                labellings(buckets, clusters).flatMap(labelling -> Shuffle.of(labelling.contract())), parts));
        long size =
                coarse.map(bucket -> Wire.decode(bucket, Bucket.class).size()).reduce(Long::sum);
        JavaRDD<byte[]> tables;
        if (size <= limits.contracted() || level == LAST_LEVEL) {
            monitor.progress("dividing", 2, STEPS);
            List<Bucket> whole = coarse.collect().stream()
                    .map(bucket -> Wire.decode(bucket, Bucket.class))
                    .toList();
            tables = spark.parallelize(
                    Packing.of(whole).stream().map(Wire::encode).toList(), parts);
        } else {
            tables = labellings(coarse, chooseParts(coarse, level + 1))
                    .map(labelling -> Wire.encode(new Projection.Table(labelling.bucket.nodes, labelling.labels)));
        }
        return Projection.of(buckets, clusters, tables);
    }

    private JavaRDD<byte[]> cluster(JavaRDD<byte[]> buckets, int level) {
        boolean atRandom = level == LAST_LEVEL;
        JavaRDD<byte[]> inboxes = Shuffle.deliver(
                buckets.flatMap(bytes -> {
                    Bucket bucket = Wire.decode(bytes, Bucket.class);
                    return Labelling.announce(
                            bucket,
                            atRandom
                                    ? Arrays.stream(bucket.nodes)
                                            .map(key -> Labelling.pool(key, bucket.buckets))
                                            .toArray()
                                    : Labelling.singletons(bucket));
                }),
                parts);
        for (int round = 0; !atRandom && round < ROUNDS; round++) {
            int number = round;
            inboxes = relabel(buckets, inboxes, labelling -> labelling.vote(number, true));
        }
        Map<Long, Integer> pieces = piecesOfHeavyClusters(labellings(buckets, inboxes));
        return pieces.isEmpty() ? inboxes : relabel(buckets, inboxes, labelling -> labelling.breakUp(pieces));
    }

    /**
     * Returns, for each cluster that is too heavy, the number of pieces to split it into. A bucket reports only its
     * large shares of clusters. The shares left out add up to at most one cap for a cluster, so no shuffle is needed.
     */
    private Map<Long, Integer> piecesOfHeavyClusters(JavaRDD<Labelling> labellings) {
        double noteworthy = volumeCap / parts;
        Map<Long, Double> volumes = new HashMap<>();
        for (Map<Long, Double> heavy :
                labellings.map(labelling -> labelling.heavierThan(noteworthy)).collect()) {
            heavy.forEach((label, volume) -> volumes.merge(label, volume, Double::sum));
        }
        HashMap<Long, Integer> pieces = new HashMap<>();
        volumes.forEach((label, volume) -> {
            if (volume > 2 * volumeCap) {
                pieces.put(label, (int) Math.ceil(volume / volumeCap));
            }
        });
        return pieces;
    }

    private JavaRDD<byte[]> relabel(
            JavaRDD<byte[]> buckets, JavaRDD<byte[]> inboxes, Function<Labelling, long[]> step) {
        return Shuffle.deliver(
                labellings(buckets, inboxes)
                        .flatMap(labelling -> Labelling.announce(labelling.bucket, step.call(labelling))),
                parts);
    }

    private static JavaRDD<Labelling> labellings(JavaRDD<byte[]> buckets, JavaRDD<byte[]> inboxes) {
        return buckets.zipPartitions(
                inboxes,
                (bucket, inbox) -> List.of(new Labelling(bucket, inbox)).iterator());
    }

    private JavaRDD<byte[]> buckets(JavaRDD<byte[]> arcs) {
        int count = parts;
        return keep(arcs.mapPartitionsWithIndex(
                (number, messages) -> List.of(Wire.encode(new Bucket(number, count, messages)))
                        .iterator(),
                false));
    }

    /** Persists an RDD on disk, so that an executor's heap holds only the data of its running tasks. */
    private JavaRDD<byte[]> keep(JavaRDD<byte[]> rdd) {
        kept.add(rdd.persist(StorageLevel.DISK_ONLY()));
        return rdd;
    }

    private static Iterator<Long> countEdges(Iterator<byte[]> blocks) {
        long edges = 0;
        while (blocks.hasNext()) {
            edges += Wire.decode(blocks.next(), EdgeBlock.class).edges();
        }
        return List.of(edges).iterator();
    }
}
