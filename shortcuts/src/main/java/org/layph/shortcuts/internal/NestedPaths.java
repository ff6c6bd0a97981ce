package org.layph.shortcuts.internal;

import static java.util.Objects.requireNonNull;

import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.flat.Seeds;
import org.layph.core.internal.flat.ValueLog;
import org.layph.core.internal.plan.Effort;
import org.layph.core.internal.plan.Values;
import org.layph.core.internal.store.Growth;
import org.layph.core.internal.store.VertexView;
import org.layph.program.Edge;
import org.layph.program.Vertex;
import org.layph.program.VertexProgram;
import org.layph.shortcuts.internal.algebra.Algebra;
import org.layph.shortcuts.internal.upper.HostPaths;

/** One query's hosts as a layered query on the {@link NextLevel}. It keeps a copy of their values, to tell their changes over all rounds of a batch. */
final class NestedPaths implements HostPaths {
    private final NextLevel level;
    private final SeededAlgebra program;
    private final ValueLog log = new ValueLog();
    private @Nullable LayeredQuery query;
    private double[] values = {};
    private Effort effort = Effort.NONE;

    /** Whether the query is new since the last {@link #settle}, so that it does not know which values have changed. */
    private boolean recomputed;

    /** The algebra as a program on the next level, where a vertex's index is its host number. */
    private record SeededAlgebra(Algebra algebra, Seeds seeds) implements VertexProgram {
        @Override
        public double initialValue(Vertex vertex) {
            return algebra.zero();
        }

        @Override
        public double initialMessage(Vertex vertex) {
            double seed = seeds.of(((VertexView) vertex).index());
            return seed == seeds.none() ? algebra.zero() : seed;
        }

        @Override
        public double aggregate(double first, double second) {
            return algebra.aggregate(first, second);
        }

        @Override
        public double update(double value, double message) {
            return algebra.update(value, message);
        }

        @Override
        public double generate(double value, double message, Edge edge) {
            return algebra.generate(value, message, edge);
        }

        @Override
        public double noMessage() {
            return algebra.zero();
        }
    }

    NestedPaths(NextLevel level, Algebra algebra, Seeds seeds) {
        this.level = level;
        program = new SeededAlgebra(algebra, seeds);
    }

    /** Values near the result are of no use here, since a few sweeps find it. */
    @Override
    public void start(@Nullable IntToDoubleFunction near) {
        grow();
        computeAgain();
        settle(host -> {});
    }

    /** Computes the query on the level's present run. */
    void computeAgain() {
        query = level.run().add(program, null);
        recomputed = true;
    }

    void leave() {
        if (query != null) {
            level.run().remove(query);
        }
    }

    @Override
    public void begin() {
        log.clear();
        effort = Effort.NONE;
    }

    @Override
    public void grow() {
        values = Growth.ensure(values, level.limit(), program.seeds().none());
    }

    @Override
    public void seedChanged(int host) {
        requireNonNull(query).seedChanged(host);
    }

    @Override
    public void settle(IntConsumer changed) {
        LayeredQuery settled = requireNonNull(query);
        if (recomputed) {
            IntStream.range(0, level.limit()).forEach(host -> copy(host, changed));
        } else {
            settled.forEachOldValue((host, old) -> copy(host, changed));
            level.addedHosts().forEach(host -> copy(host, changed));
        }
        recomputed = false;
        effort = effort.plus(settled.effort());
    }

    private void copy(int host, IntConsumer changed) {
        double value = program.aggregate(
                requireNonNull(query).value(host), program.seeds().none());
        if (value != values[host]) {
            log.note(host, values[host]);
            values[host] = value;
            changed.accept(host);
        }
    }

    @Override
    public double value(int host) {
        return values[host];
    }

    @Override
    public void forEachOldValue(Values.OldValues visitor) {
        log.forEach(visitor);
    }

    @Override
    public Effort effort() {
        return effort;
    }

    @Override
    public long bytes() {
        return 8L * values.length + log.bytes() + requireNonNull(query).bytes();
    }
}
