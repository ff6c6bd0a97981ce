package org.layph.experiments.internal.benchmarks;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.layph.experiments.internal.work.LiveHeap;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.BenchmarkParams;

/** Runs a row under JMH, one turn in each iteration. A batch changes its graph, so no call can be repeated. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
public class TurnBenchmark {
    @Param("gcn")
    public String row = "";

    @Param("TINY")
    public String size = "";

    @Param(".")
    public String data = "";

    private @Nullable Measurement measurement;
    private int turns;

    @Setup
    public void prepare(BenchmarkParams params) {
        int turns = params.getWarmup().getCount() + params.getMeasurement().getCount();
        measurement = BenchmarkRows.named(row)
                .measurement()
                .apply(new Inputs(Path.of(data), Inputs.Size.valueOf(size), turns));
        LiveHeap.settle();
    }

    @Benchmark
    public void turn(Readings counters) {
        counters.record(requireNonNull(measurement).turn(turns++));
    }

    @TearDown
    public void check() {
        try (Measurement finished = requireNonNull(measurement)) {
            finished.check();
        }
    }
}
