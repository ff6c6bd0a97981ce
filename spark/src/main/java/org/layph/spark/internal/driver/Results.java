package org.layph.spark.internal.driver;

import java.io.Serializable;
import java.lang.ref.Cleaner;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.TaskCompletionListener;
import org.layph.VertexValue;
import org.layph.core.internal.plan.Aggregate;
import org.layph.core.internal.run.Stopwatch;
import org.layph.graph.VertexId;
import org.layph.spark.internal.part.Reading;
import org.layph.spark.internal.part.ResultFile;
import org.layph.spark.internal.part.VertexValues;
import org.layph.spark.internal.transport.Storage;
import org.layph.spark.internal.transport.Wire;

/** Reads results. The values of hosts are on the driver, and the values of internal vertices are in the parts. */
public final class Results {
    private static final String FOLDER = "layph-results";

    private final SparkSession spark;
    private final Storage storage;
    private final Coordinator coordinator;

    /** Deletes the files behind a Dataset once nothing refers to it, as Spark does with its shuffle files. */
    private final Cleaner cleaner = Cleaner.create();

    public Results(SparkSession spark, Storage storage, Coordinator coordinator) {
        this.spark = spark;
        this.storage = storage;
        this.coordinator = coordinator;
    }

    /** Returns the values of these vertices, leaving out any vertex that is not in the graph. */
    public Map<VertexId, Double> lookUp(Registration query, Collection<VertexId> vertices) {
        DriverState layers = current();
        DriverQuery engine = layers.of(query);
        Map<VertexId, Double> values = new TreeMap<>();
        List<VertexId> internal = new ArrayList<>();
        for (VertexId id : vertices) {
            int host = layers.hosts().find(id);
            if (host == HostCopies.NONE) {
                internal.add(id);
            } else {
                values.put(id, engine.hostValues().applyAsDouble(host));
            }
        }
        if (!internal.isEmpty()) {
            read(List.of(query), new Reading.OfVertices(engine.column(), internal))
                    .flatMap(VertexValues::stream)
                    .forEach(entry -> values.put(entry.vertex(), entry.value()));
        }
        return values;
    }

    public List<VertexValue> top(Registration query, int count) {
        DriverQuery engine = current().of(query);
        boolean leastIsBest = query.traits.aggregate() == Aggregate.MIN;
        VertexValues hosts = VertexValues.best(
                current().hosts().names().table(), current().hosts().living(), engine.hostValues(), count, leastIsBest);
        Comparator<VertexValue> ascending = Comparator.comparingDouble(VertexValue::value);
        return Stream.concat(
                        Stream.of(hosts), read(List.of(query), new Reading.OfBest(engine.column(), count, leastIsBest)))
                .flatMap(VertexValues::stream)
                .sorted((leastIsBest ? ascending : ascending.reversed()).thenComparing(VertexValue::vertex))
                .limit(count)
                .toList();
    }

    /** Visits every vertex in id order, with a value for each query. Only one row of each part is in memory at once. */
    public void forEach(List<Registration> queries, BiConsumer<VertexId, double[]> visitor) {
        String folder = newFolder();
        List<ResultFile.Cursor> cursors = new ArrayList<>();
        try {
            write(queries, folder).forEach(file -> cursors.add(new ResultFile.Cursor(file, storage)));
            PriorityQueue<ResultFile.Cursor> next = new PriorityQueue<>(Comparator.comparing(ResultFile.Cursor::id));
            cursors.stream().filter(ResultFile.Cursor::next).forEach(next::add);
            while (!next.isEmpty()) {
                ResultFile.Cursor least = next.remove();
                visitor.accept(least.id(), least.values());
                if (least.next()) {
                    next.add(least);
                }
            }
        } finally {
            cursors.forEach(ResultFile.Cursor::close);
            storage.delete(folder);
        }
    }

    /** The vertex that a value stands for, if the program's values are labels. */
    public Optional<VertexId> label(Registration query, double value) {
        query.checkReadable();
        return query.program.valuesAreLabels() ? coordinator.labels().idOf(value) : Optional.empty();
    }

    public Dataset<Row> dataset(Registration query) {
        Dataset<Row> values = datasetOf("vertex", folder -> write(List.of(query), folder));
        if (!query.program.valuesAreLabels() || !coordinator.labels().isFilled()) {
            return values;
        }
        Dataset<Row> labels =
                datasetOf("label", folder -> List.of(coordinator.labels().write(storage, folder)));
        return values.join(labels, new String[] {"value"}, "left").select("vertex", "value", "label");
    }

    /** Has the writer fill a new folder, and returns its files as a Dataset with an id column and a value column. */
    private Dataset<Row> datasetOf(String idColumn, Function<String, List<ResultFile>> writer) {
        String folder = newFolder();
        List<ResultFile> files = writer.apply(folder);
        boolean named = files.stream().anyMatch(ResultFile::named);
        Storage place = storage;
        JavaRDD<Row> rows = JavaSparkContext.fromSparkContext(spark.sparkContext())
                .parallelize(files.stream().map(Wire::encode).toList(), files.size())
                .flatMap(file -> rows(Wire.decode(file, ResultFile.class), place, named));
        cleaner.register(rows.rdd(), () -> place.delete(folder));
        StructType schema = new StructType()
                .add(idColumn, named ? DataTypes.StringType : DataTypes.LongType, false)
                .add("value", DataTypes.DoubleType, false);
        return spark.createDataFrame(rows, schema);
    }

    private static Iterator<Row> rows(ResultFile file, Storage storage, boolean named) {
        ResultFile.Cursor cursor = new ResultFile.Cursor(file, storage);
        TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> cursor.close());
        return Stream.generate(() -> {
                    cursor.next();
                    return RowFactory.create(
                            named
                                    ? cursor.id().toString()
                                    : (Object) cursor.id().number(),
                            cursor.values()[0]);
                })
                .limit(file.rows())
                .iterator();
    }

    private List<ResultFile> write(List<Registration> queries, String folder) {
        DriverState layers = current();
        List<DriverQuery> engines = queries.stream().map(layers::of).toList();
        HostCopies hosts = layers.hosts();
        ResultFile ofHosts = ResultFile.write(
                storage,
                folder,
                hosts.names().table(),
                hosts.living().toArray(),
                engines.stream().map(DriverQuery::hostValues).toList());
        Reading.IntoFile reading =
                new Reading.IntoFile(engines.stream().map(DriverQuery::column).toList(), folder);
        return Stream.concat(Stream.of(ofHosts), read(queries, reading)).toList();
    }

    private <R extends Serializable> Stream<R> read(List<Registration> queries, Reading<R> reading) {
        return current().assign(queries, coordinator.allParts(), reading).values().stream();
    }

    private DriverState current() {
        return coordinator.upper(new Stopwatch());
    }

    private static String newFolder() {
        return FOLDER + "/" + UUID.randomUUID();
    }

    /** Deletes the files behind all Datasets. */
    public void clear() {
        storage.delete(FOLDER);
    }
}
