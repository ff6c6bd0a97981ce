package org.layph.spark.internal.part;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.layph.core.internal.plan.Context;
import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.GraphView;
import org.layph.core.internal.store.Growth;
import org.layph.core.internal.store.IndexSet;
import org.layph.layering.internal.Layers;
import org.layph.program.Trimming;
import org.layph.program.VertexProgram;
import org.layph.shortcuts.internal.algebra.Algebra;
import org.layph.shortcuts.internal.lower.LowerLayer;
import org.layph.shortcuts.internal.upper.SumUpperLayer;
import org.layph.shortcuts.internal.upper.UpperLayer;

/** One set of shortcuts in a part. It reports the part's share of the family's upper layer to the driver. */
final class PartFamily {
    final LowerLayer lower;

    private final Layers layers;
    private final UpperLayer upper;
    private final Algebra algebra;
    private final GraphView view;

    /** The weights of one host's links by receiver, as the last call of {@link #gather} left them. */
    private double[] row = {};

    private final IndexSet receivers = new IndexSet();

    PartFamily(Layers layers, VertexProgram program, Traits traits, double tolerance) {
        this.layers = layers;
        Context context = new Context(layers.graph(), new Workers(1), tolerance, Trimming.DEPENDENCE);
        lower = new LowerLayer(layers, program, traits, context, LowerLayer.Use.PART);
        upper = lower.upper();
        algebra = upper.algebra();
        view = layers.graph().view(program.ignoresDirection());
    }

    PartReport.OfFamily describe() {
        Links links = new Links();
        layers.livingHosts().forEach(sender -> {
            gather(sender);
            Arrays.stream(receivers.toArray())
                    .sorted()
                    .filter(receiver -> row[receiver] != algebra.zero())
                    .forEach(receiver -> links.add(sender, receiver, row[receiver]));
        });
        return report(links, layers.livingHosts(), 0);
    }

    /**
     * Reports the links and senders that a batch has changed. Call this after the lower layer has followed the batch.
     *
     * @param isKnown whether the driver can tell which vertex a host stands for
     */
    PartReport.OfFamily reportChanges(int[] arrivedHosts, IntPredicate isKnown) {
        LongArrayList pairs = new LongArrayList();
        lower.forEachChangedLink((sender, receiver) -> {
            if (isKnown.test(sender) && isKnown.test(receiver)) {
                pairs.add((long) sender << 32 | receiver);
            }
        });
        LongArrays.radixSort(pairs.elements(), 0, pairs.size());
        Links links = new Links();
        long previous = -1;
        for (int i = 0; i < pairs.size(); i++) {
            long pair = pairs.getLong(i);
            if (pair >> 32 != previous >> 32) {
                gather((int) (pair >> 32));
            }
            if (pair != previous) {
                links.add((int) (pair >> 32), (int) pair, row[(int) pair]);
            }
            previous = pair;
        }
        IntStream changedSenders = Arrays.stream(view.changedSenders().toArray())
                .filter(layers::isHost)
                .map(layers::position);
        return report(
                links,
                IntStream.concat(changedSenders, Arrays.stream(arrivedHosts)).filter(this::isAlive),
                lower.upkeepActivations());
    }

    /**
     * Aggregates a host's links by receiver into {@link #row}. A host without a vertex gets no links, even if rounding
     * has left it shortcuts. A link from a host to itself is kept only for a sum.
     */
    private void gather(int sender) {
        receivers.forEach(receiver -> row[receiver] = algebra.zero());
        receivers.clear();
        row = Growth.ensure(row, layers.hostCount(), algebra.zero());
        for (Adjacency lists : upper.forward()) {
            for (int i = 0, size = isAlive(sender) ? lists.size(sender) : 0; i < size; i++) {
                int receiver = lists.neighbour(sender, i);
                if ((receiver != sender || algebra.isSum()) && isAlive(receiver)) {
                    receivers.add(receiver);
                    row[receiver] = algebra.aggregate(row[receiver], lists.weight(sender, i));
                }
            }
        }
    }

    private boolean isAlive(int host) {
        return upper.vertexOf(host) != UpperLayer.NONE;
    }

    private PartReport.OfFamily report(Links links, IntStream sendingHosts, long activations) {
        int[] hosts = algebra.isSum() ? sendingHosts.toArray() : new int[0];
        int[] vertices = Arrays.stream(hosts).map(upper::vertexOf).toArray();
        PartReport.Senders senders = new PartReport.Senders(
                hosts,
                Arrays.stream(vertices).map(view::outDegree).toArray(),
                Arrays.stream(vertices).mapToDouble(view::outWeight).toArray(),
                Arrays.stream(vertices).mapToDouble(lower::absoluteOutWeight).toArray());
        return upper instanceof SumUpperLayer sums
                ? new PartReport.OfFamily(
                        links,
                        senders,
                        sums.bound().largestShare(),
                        sums.bound().isNonNegative(),
                        activations)
                : new PartReport.OfFamily(links, senders, 0, true, activations);
    }

    /** A sum's bound leaves pinned vertices to the driver, so it must take in each vertex that is no longer pinned. */
    void noteUnpinned(int vertex) {
        if (upper instanceof SumUpperLayer sums) {
            sums.bound().inspect(vertex);
        }
    }
}
