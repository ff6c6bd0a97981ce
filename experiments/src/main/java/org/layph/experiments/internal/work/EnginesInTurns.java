package org.layph.experiments.internal.work;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.layph.BatchReport;
import org.layph.graph.UpdateBatch;

/** Engines with the same queries that take turns on the same stream, in both benchmarks and experiments. */
public final class EnginesInTurns implements AutoCloseable {
    private final List<TimedEngine> engines = new ArrayList<>();
    private int turns;

    public static EnginesInTurns of(List<TimedEngine> engines) {
        EnginesInTurns all = new EnginesInTurns();
        engines.forEach(all::add);
        return all;
    }

    /** Adds an engine, which {@link #close} will close. */
    public void add(TimedEngine engine) {
        engines.add(engine);
    }

    public TimedEngine last() {
        return engines.get(engines.size() - 1);
    }

    /** Gives each side its batches, and returns each side's reports on the batches that were timed. */
    public List<List<BatchReport>> turn(IntFunction<List<UpdateBatch>> batchesOfSide) {
        return Rotation.of(turns++, engines.size(), side -> engines.get(side).run(batchesOfSide.apply(side)));
    }

    /**
     * Returns each side's error in one query.
     *
     * @throws WrongResultException if an error is too large
     */
    public double[] check(int query, Reference reference, IntFunction<String> nameOfSide) {
        return IntStream.range(0, engines.size())
                .mapToDouble(side -> reference.check(
                        nameOfSide.apply(side),
                        engines.get(side).layph().queries().get(query)))
                .toArray();
    }

    @Override
    public void close() {
        engines.forEach(TimedEngine::close);
    }
}
