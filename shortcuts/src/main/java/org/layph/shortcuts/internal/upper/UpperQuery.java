package org.layph.shortcuts.internal.upper;

import java.util.function.Function;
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
 * The hosts' values in one query. A flat kernel computes them on the upper layer, from the hosts' own seeds and the
 * subgraphs' uploads. For each batch, call {@link #beginBatch}, update the shortcuts, and then call {@link Phases#run}.
 */
public abstract sealed class UpperQuery implements Hosts permits UpperSums, UpperPaths {
    final Algebra algebra;
    final Normalization normalization;
    final double noMessage;

    /** The number of activations in this batch that the kernel does not count. */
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

    /** Creates a query. For a sum, the arguments must be a {@link SumUpperLayer} and {@link SumSubgraphs}. */
    public static UpperQuery of(UpperLayer layer, Subgraphs subgraphs, VertexProgram program, Context context) {
        return layer.algebra().isSum()
                ? new UpperSums((SumUpperLayer) layer, (SumSubgraphs) subgraphs, program, context)
                : of(layer, subgraphs, program, seeds -> new KernelPaths(layer, seeds, context.trimming()));
    }

    /** Creates a minimum or maximum whose hosts get their values from what the function makes of their seeds. */
    public static UpperQuery of(
            UpperLayer layer, Subgraphs subgraphs, VertexProgram program, Function<Seeds, HostPaths> hostPaths) {
        return new UpperPaths(layer, subgraphs, program, hostPaths);
    }

    /** Starts from scratch, or from values by vertex that are near the result. Call {@link Phases#converge} next. */
    public abstract void start(double @Nullable [] values);

    /** Forgets the old values and the effort of the last batch. */
    public abstract void beginBatch();

    /** Applies the batch's changes to the set of hosts and to the messages that the subgraphs upload. */
    public abstract void upload();

    /** For a minimum or maximum, notes that the program gives a host's own vertex another seed. */
    public void seedChanged(int host) {
        throw new UnsupportedOperationException("the seeds of a sum do not change");
    }

    /** For a minimum or maximum, gives the hosts the seeds that follow from the upload. Iterating does so too, if it has not been done. */
    public void reseed() {}

    /** Iterates on the upper layer, and sends the hosts' changed values to the subgraphs. */
    public abstract void iterate();

    /** Whether the values just assigned are within the tolerance. If not, {@link #iterate} must run again. */
    public abstract boolean isConverged();

    /** A lower bound on exact values. A computed value below the bound is due to error, so readers get the bound. */
    public abstract double floor();

    /** Visits at least the hosts whose values the batch has changed, with their old raw values. */
    public abstract void forEachOldValue(Values.OldValues visitor);

    /** The work done on the upper layer in this batch. */
    public abstract Effort effort();

    /** An estimate of the memory that the hosts' state takes. */
    public abstract long bytes();

    abstract double sumOfHosts();

    /** A host's value, before normalization. */
    public final double value(int host) {
        return present(rawValue(host));
    }

    /** Converts a raw value of either layer to the value that readers get, before normalization. */
    public final double present(double raw) {
        return Math.max(floor(), algebra.aggregate(raw, noMessage));
    }

    /** The sum of the values on both layers. */
    public final double sum() {
        return sumOfHosts() + subgraphs.totals().sum();
    }

    /** The number by which normalization divides the program's values, or zero if there is none. */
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
