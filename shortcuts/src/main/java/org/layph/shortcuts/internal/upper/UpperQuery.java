package org.layph.shortcuts.internal.upper;

import org.jspecify.annotations.Nullable;
import org.layph.core.internal.flat.Kernels;
import org.layph.core.internal.flat.Seeds;
import org.layph.core.internal.plan.Context;
import org.layph.core.internal.plan.Effort;
import org.layph.core.internal.plan.Values;
import org.layph.program.Normalization;
import org.layph.program.VertexProgram;
import org.layph.shortcuts.internal.algebra.Algebra;

/**
 * The hosts' values in one query. A flat kernel computes them on the upper layer, from the hosts' own seeds and what the
 * subgraphs upload. A batch is {@link #beginBatch}, the update of the shortcuts, and then {@link Phases#run}.
 */
public abstract sealed class UpperQuery implements Hosts permits UpperSums, UpperPaths {
    final Algebra algebra;
    final Normalization normalization;
    final double noMessage;

    /** The messages of this batch that the kernel does not count. */
    long activations;

    private final UpperLayer layer;
    private final Subgraphs subgraphs;
    private final Seeds seeds;

    UpperQuery(UpperLayer layer, Subgraphs subgraphs, VertexProgram program) {
        this.layer = layer;
        this.subgraphs = subgraphs;
        algebra = layer.algebra();
        normalization = program.normalization();
        seeds = Kernels.seeds(program, algebra.kind(), layer.vertices());
        noMessage = seeds.none();
    }

    /** For a sum, the layer must be a {@link SumUpperLayer} and the subgraphs {@link SumSubgraphs}. */
    public static UpperQuery of(UpperLayer layer, Subgraphs subgraphs, VertexProgram program, Context context) {
        return layer.algebra().isSum()
                ? new UpperSums((SumUpperLayer) layer, (SumSubgraphs) subgraphs, program, context)
                : new UpperPaths(layer, subgraphs, program, context.trimming());
    }

    /** Starts from scratch, or from values by vertex that are near the result. {@link Phases#converge} must follow. */
    public abstract void start(double @Nullable [] values);

    /** Forgets the old values and the effort of the last batch. */
    public abstract void beginBatch();

    /** Takes in the changes of the hosts and of what the subgraphs bring them. */
    public abstract void upload();

    /** Settles the hosts' values, and sends those that have changed to the subgraphs. */
    public abstract void iterate();

    /** Whether the values that have just been assigned are good enough; if not, {@link #iterate} goes on. */
    public abstract boolean isConverged();

    /** The least that an exact value can be. Only an error takes a value below it, so readers get this instead. */
    public abstract double floor();

    /** Visits at least the hosts whose values the batch has changed, with their old raw values. */
    public abstract void forEachOldValue(Values.OldValues visitor);

    public abstract Effort effort();

    public abstract long bytes();

    abstract double sumOfHosts();

    /** A host's value, before normalization. */
    public final double value(int host) {
        return present(rawValue(host));
    }

    /** A raw value of either layer as readers get it, before normalization. */
    public final double present(double raw) {
        return Math.max(floor(), algebra.aggregate(raw, noMessage));
    }

    /** The sum of the values on both layers. */
    public final double sum() {
        return sumOfHosts() + subgraphs.totals().sum();
    }

    /** What the program's values are divided by; zero if there is nothing. */
    public final double divisor() {
        if (normalization.reference().isEmpty()) {
            return normalization.bySum() ? sum() : 0;
        }
        int host = layer.hostOf(normalization.reference().get());
        return host == UpperLayer.NONE ? subgraphs.totals().reference() : value(host);
    }

    final double ownSeed(int host) {
        int vertex = layer.vertexOf(host);
        return vertex == UpperLayer.NONE ? noMessage : seeds.of(vertex);
    }
}
