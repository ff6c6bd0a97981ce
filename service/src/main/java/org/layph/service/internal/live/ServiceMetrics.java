package org.layph.service.internal.live;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.layph.BatchReport;
import org.layph.Layph;
import org.layph.Mode;
import org.layph.Phase;
import org.layph.Query;
import org.layph.cli.internal.options.Converters;

/** The service's figures, for Prometheus. */
public final class ServiceMetrics implements AutoCloseable {
    private static final Duration[] BUCKETS = DoubleStream.of(
                    0.1, 0.25, 0.5, 1, 2.5, 5, 10, 25, 50, 100, 250, 500, 1000, 2500, 10_000, 60_000)
            .mapToObj(millis -> Duration.ofNanos(Math.round(millis * 1e6)))
            .toArray(Duration[]::new);

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final JvmGcMetrics collector = new JvmGcMetrics();
    private final Timer batchTime = histogram("layph.batch", "The time of applying a batch, as in --stats")
            .register(registry);
    private final Map<Phase, Timer> phaseTimes = new EnumMap<>(Phase.class);
    private final Counter updates =
            Counter.builder("layph.updates").description("Updates applied").register(registry);
    private final Counter absent = Counter.builder("layph.updates.absent")
            .description("Updates that removed something absent")
            .register(registry);
    private final Counter background = Counter.builder("layph.background")
            .baseUnit("seconds")
            .description("Work beside the batches, such as dividing the graph")
            .register(registry);
    private final Map<Answered, Timer> requestTimes = new ConcurrentHashMap<>();
    private volatile Mode mode;

    private record Answered(String route, int status) {}

    ServiceMetrics(Layph layph, SerialWriter writer, NamedQueries queries) {
        mode = layph.queries().stream()
                .map(Query::mode)
                .min(Comparator.naturalOrder())
                .orElse(Mode.FLAT);
        for (Phase phase : Phase.values()) {
            phaseTimes.put(
                    phase,
                    Timer.builder("layph.phase")
                            .description("The time of a batch in each phase")
                            .tag("phase", Converters.nameOf(phase))
                            .register(registry));
        }
        for (Mode each : List.of(Mode.LAYERED, Mode.FLAT, Mode.RESTART)) {
            Gauge.builder("layph.mode", () -> mode == each ? 1 : 0)
                    .description("1 for the mode of the last batch")
                    .tag("mode", Converters.nameOf(each))
                    .register(registry);
        }
        gauge("layph.last.batch", "The number of the last batch", writer::batches);
        gauge("layph.read.only", "1 while batches cannot be written", () -> writer.isReadOnly() ? 1 : 0);
        gauge("layph.queries", "Open queries", () -> queries.all().size());
        gauge(
                "layph.graph.vertices",
                "Vertices of the graph",
                () -> layph.graph().vertexCount());
        gauge("layph.graph.edges", "Edges of the graph", () -> layph.graph().edgeCount());
        gauge("layph.upper.layer.vertices", "Vertices on the upper layer; 0 without layers", layph::upperVertices);
        measureJournal(layph);
        new JvmMemoryMetrics().bindTo(registry);
        collector.bindTo(registry);
        new UptimeMetrics().bindTo(registry);
    }

    private void measureJournal(Layph layph) {
        gauge(
                "layph.journal.lag.batches",
                "Batches that a restart would replay",
                () -> layph.journalStatus().batches());
        gauge(
                "layph.journal.lag.bytes",
                "The journal since the last checkpoint",
                () -> layph.journalStatus().bytes());
        gauge(
                "layph.last.checkpoint.seconds",
                "The time of copying and writing the last checkpoint",
                () -> (double) layph.journalStatus().lastCheckpointTime().toNanos() / 1e9);
        counter("layph.checkpoints", "Checkpoints written", layph, engine ->
                (double) engine.journalStatus().checkpoints());
        counter("layph.checkpoint.failures", "Checkpoints that failed", layph, engine ->
                (double) engine.journalStatus().failedCheckpoints());
    }

    private static Timer.Builder histogram(String name, String description) {
        return Timer.builder(name).description(description).serviceLevelObjectives(BUCKETS);
    }

    void gauge(String name, String description, Supplier<Number> value) {
        Gauge.builder(name, value).description(description).register(registry);
    }

    /** The registry does not keep the source alive. */
    <T> void counter(String name, String description, T source, ToDoubleFunction<T> count) {
        FunctionCounter.builder(name, source, count).description(description).register(registry);
    }

    void record(BatchReport report) {
        mode = report.mode();
        batchTime.record(report.time());
        phaseTimes.forEach((phase, timer) -> timer.record(report.time(phase)));
        updates.increment(report.updates());
        absent.increment(report.absent());
        background.increment((double) report.backgroundTime().toNanos() / 1e9);
    }

    /** The route is a pattern and never a client's own text, so that the series stay few. */
    public void recordRequest(String route, int status, long nanos) {
        requestTimes
                .computeIfAbsent(
                        new Answered(route, status),
                        absentSoFar -> histogram("layph.request", "The time of answering a request")
                                .tags("route", route, "status", Integer.toString(status))
                                .register(registry))
                .record(nanos, TimeUnit.NANOSECONDS);
    }

    public String scrape() {
        return registry.scrape();
    }

    @Override
    public void close() {
        collector.close();
        registry.close();
    }
}
