package org.layph.spark.internal.part;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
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

    /** By host, the links that the driver has. Folding a subgraph again leaves most of them as they were. */
    private final Int2ObjectOpenHashMap<ReportedRow> reported = new Int2ObjectOpenHashMap<>();

    /** The receivers ascend. */
    @SuppressWarnings("ArrayRecordComponent")
    private record ReportedRow(int[] receivers, double[] weights) {
        static final ReportedRow EMPTY = new ReportedRow(new int[0], new double[0]);
    }

    PartFamily(Layers layers, VertexProgram program, Traits traits, double tolerance) {
        this.layers = layers;
        Context context = new Context(layers.graph(), new Workers(1), tolerance, Trimming.DEPENDENCE);
        lower = new LowerLayer(layers, program, traits, context, LowerLayer.Use.PART);
        upper = lower.upper();
        algebra = upper.algebra();
        view = layers.graph().viewOf(program);
        // A part that was rebuilt is not asked to describe itself, since the driver has its links already.
        describe();
    }

    PartReport.OfFamily describe() {
        Links links = new Links();
        reported.clear();
        layers.livingHosts().forEach(sender -> addChangedLinks(sender, links));
        return report(links, layers.livingHosts(), 0);
    }

    /** Reports the links and senders that a batch has changed. Call this after the lower layer has followed the batch. */
    PartReport.OfFamily reportChanges(int[] arrivedHosts) {
        IndexSet senders = new IndexSet();
        lower.forEachChangedSender(senders::add);
        Links links = new Links();
        senders.forEach(sender -> addChangedLinks(sender, links));
        IntStream changedSenders = Arrays.stream(view.changedSenders().toArray())
                .filter(layers::isHost)
                .map(layers::position);
        return report(
                links,
                IntStream.concat(changedSenders, Arrays.stream(arrivedHosts)).filter(this::isAlive),
                lower.upkeepActivations());
    }

    /** Adds the links of a host that differ from those last reported. A link that is gone gets the algebra's zero. */
    private void addChangedLinks(int sender, Links links) {
        gather(sender);
        ReportedRow old = reported.getOrDefault(sender, ReportedRow.EMPTY);
        int[] now = receivers.toArray();
        Arrays.sort(now);
        double[] weights = new double[now.length];
        int next = 0;
        for (int i = 0; i < now.length; i++) {
            for (; next < old.receivers.length && old.receivers[next] < now[i]; next++) {
                links.add(sender, old.receivers[next], algebra.zero());
            }
            double before =
                    next < old.receivers.length && old.receivers[next] == now[i] ? old.weights[next++] : algebra.zero();
            weights[i] = row[now[i]];
            if (weights[i] != before) {
                links.add(sender, now[i], weights[i]);
            }
        }
        for (; next < old.receivers.length; next++) {
            links.add(sender, old.receivers[next], algebra.zero());
        }
        reported.put(sender, new ReportedRow(now, weights));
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
