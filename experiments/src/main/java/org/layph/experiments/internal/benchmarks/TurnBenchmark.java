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

/** Plays a row under JMH, one turn in each iteration. A batch changes its graph, so no call can be repeated. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
public class TurnBenchmark {
    @Param("gcn")
    public String row = "";

    @Param("TINY")
    public String size = "";

    @Param(".")
    public String data = "";

    private @Nullable Match match;
    private int played;

    @Setup
    public void prepare(BenchmarkParams params) {
        int turns = params.getWarmup().getCount() + params.getMeasurement().getCount();
        match = Rows.named(row).match().apply(new Inputs(Path.of(data), Inputs.Size.valueOf(size), turns));
        LiveHeap.settle();
    }

    @Benchmark
    public void turn(Tally tally) {
        tally.record(requireNonNull(match).turn(played++));
    }

    @TearDown
    public void check() {
        try (Match finished = requireNonNull(match)) {
            finished.check();
        }
    }
}
