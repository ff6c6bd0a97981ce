package org.layph.spark.internal.part;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.layph.core.internal.flat.Kernels;
import org.layph.core.internal.flat.Spread;
import org.layph.core.internal.flat.SumKernel;
import org.layph.core.internal.plan.Context;
import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.GraphView;
import org.layph.core.internal.store.Growth;
import org.layph.core.internal.store.IndexSet;
import org.layph.layering.internal.LayerChanges;
import org.layph.layering.internal.Layers;
import org.layph.program.Trimming;
import org.layph.program.VertexProgram;
import org.layph.shortcuts.internal.Algebra;
import org.layph.shortcuts.internal.Shortcuts;

/** One set of shortcuts on a part, and how its upper layer is told to the driver. */
final class PartFamily {
    private final Layers layers;
    private final Shortcuts shortcuts;
    private final Algebra algebra;
    private final GraphView view;

    /** Only asked what an edge brings, and only for a sum. */
    private final SumKernel coefficients;

    /** Of internal senders only, since the degree of a host is known to the driver alone. */
    private final Spread spread;

    /** One host's links by receiver, between calls of {@link #gather}. */
    private double[] row = {};

    private final IndexSet receivers = new IndexSet();

    PartFamily(Layers layers, VertexProgram program, Traits traits, double tolerance) {
        Workers alone = new Workers(1);
        this.layers = layers;
        shortcuts = Shortcuts.of(
                layers, program, traits, new Context(layers.graph(), alone, tolerance, Trimming.DEPENDENCE), false);
        algebra = shortcuts.algebra();
        view = shortcuts.view();
        coefficients = Kernels.sums(program, traits.reads(), view, alone);
        spread = new Spread(view, coefficients, traits.reads());
    }

    Shortcuts shortcuts() {
        return shortcuts;
    }

    Report.OfFamily describe() {
        Links links = new Links();
        for (int sender = 0; sender < layers.hostCount(); sender++) {
            gather(sender);
            int[] ascending = receivers.toArray();
            Arrays.sort(ascending);
            for (int receiver : ascending) {
                if (row[receiver] != algebra.zero()) {
                    links.add(sender, receiver, row[receiver]);
                }
            }
        }
        return report(links, IntStream.range(0, view.limit()).filter(view.graph()::isAlive), 0);
    }

    Report.OfFamily update(LayerChanges changes, int[] arrivedHosts) {
        shortcuts.update(changes);
        LongArrayList pairs = new LongArrayList();
        shortcuts.forEachChangedLink((sender, receiver) -> pairs.add((long) sender << 32 | receiver));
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
        IntStream senders = IntStream.concat(
                Arrays.stream(view.changedSenders().toArray()),
                Arrays.stream(arrivedHosts).map(layers::vertexOfHost));
        return report(links, senders, shortcuts.activations());
    }

    private void gather(int sender) {
        receivers.forEach(receiver -> row[receiver] = algebra.zero());
        receivers.clear();
        row = Growth.ensure(row, layers.hostCount(), algebra.zero());
        for (Adjacency lists : shortcuts.upper().forward()) {
            for (int i = 0; i < lists.size(sender); i++) {
                int receiver = lists.neighbour(sender, i);
                // Only a sum gains from a loop.
                if (receiver != sender || algebra.isSum()) {
                    receivers.add(receiver);
                    row[receiver] = algebra.aggregate(row[receiver], lists.weight(sender, i));
                }
            }
        }
    }

    private Report.OfFamily report(Links links, IntStream senders, long activations) {
        IntArrayList hosts = new IntArrayList();
        if (algebra.isSum()) {
            senders.forEach(sender -> {
                if (layers.isHost(sender)) {
                    hosts.add(sender);
                } else {
                    spread.inspect(sender);
                }
            });
        }
        Report.Senders described = new Report.Senders(
                hosts.intStream().map(layers::position).toArray(),
                hosts.intStream().map(view::outDegree).toArray(),
                hosts.intStream().mapToDouble(view::outWeight).toArray(),
                hosts.intStream().mapToDouble(this::load).toArray());
        return new Report.OfFamily(links, described, spread.largestShare(), spread.isNonNegative(), activations);
    }

    private double load(int sender) {
        double load = 0;
        double least = 0;
        for (Adjacency lists : view.forward()) {
            for (int i = 0; i < lists.size(sender); i++) {
                double coefficient =
                        coefficients.along(1, sender, lists.neighbour(sender, i), lists.weight(sender, i), 1, 1);
                load += Math.abs(coefficient);
                least = Math.min(least, coefficient);
            }
        }
        spread.include(0, least >= 0);
        return load;
    }
}
