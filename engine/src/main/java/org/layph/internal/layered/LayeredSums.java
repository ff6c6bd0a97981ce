package org.layph.internal.layered;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.flat.ErrorBudget;
import org.layph.core.internal.flat.Kernels;
import org.layph.core.internal.flat.Spread;
import org.layph.core.internal.flat.SumKernel;
import org.layph.core.internal.flat.ValueLog;
import org.layph.core.internal.plan.Context;
import org.layph.core.internal.plan.Effort;
import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.plan.UnfitException;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.EdgeChanges;
import org.layph.core.internal.store.GraphDelta;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.IndexSet;
import org.layph.layering.internal.LayerChanges;
import org.layph.layering.internal.Subgraph;
import org.layph.program.VertexProgram;
import org.layph.shortcuts.internal.Fold;
import org.layph.shortcuts.internal.Shortcuts;
import org.layph.shortcuts.internal.UpperLayer;

/**
 * A sum on the layers.
 *
 * <p>Assigning solves a subgraph exactly, so there are only two sources of error: messages pending on the upper layer, and
 * subgraphs whose hosts have moved since they were last assigned. Each gets a share of the allowance. A subgraph keeps
 * what its hosts sent at its last assignment, so small moves add up and are never lost.
 */
final class LayeredSums extends LayeredQuery {
    private static final double PENDING_SHARE = 0.5;

    /** A new limit on staleness leaves this much of its share unused, so that it lasts through small changes. */
    private static final double HEADROOM = 0.93;

    private static final double TOO_STRICT = 0.7;
    private static final Traits.Reads WEIGHT_AND_FACTOR = new Traits.Reads(true, true, false);

    private final GraphStore graph;
    private final Workers workers;
    private final Spread spread;
    private final ErrorBudget budget;
    private UpperLayer upper;
    private SumKernel kernel;

    /** For each subgraph: its values' sum and norm when assigned, its sum and norm now, and those last counted. */
    private double[] assignedSums = {};

    private double[] sums = {};
    private double[] norms = {};
    private double[] countedSums = {};
    private double[] countedNorms = {};
    private double lowerSum;
    private double lowerNorm;

    /** The error that one subgraph may have. */
    private double staleness;

    private boolean stalenessTightened;
    private double @Nullable [] startValues;

    LayeredSums(Shortcuts shortcuts, VertexProgram program, Traits traits, Context context, boolean deferring) {
        super(shortcuts, program, deferring);
        graph = context.graph();
        workers = context.workers();
        spread = new Spread(
                shortcuts.view(), Kernels.sums(program, traits.reads(), shortcuts.view(), workers), traits.reads());
        spread.inspectAll();
        budget = new ErrorBudget(context.tolerance(), program.normalization(), spread);
        upper = shortcuts.upper();
        kernel = Kernels.sums(shortcuts.algebra(), WEIGHT_AND_FACTOR, upper, workers);
    }

    @Override
    void start(double @Nullable [] values) {
        upper = shortcuts.upper();
        kernel = Kernels.sums(shortcuts.algebra(), WEIGHT_AND_FACTOR, upper, workers);
        kernel.begin();
        int count = shortcuts.folds().size();
        assignedSums = new double[count];
        sums = new double[count];
        norms = new double[count];
        countedSums = new double[count];
        countedNorms = new double[count];
        lowerSum = 0;
        lowerNorm = 0;
        staleness = Double.POSITIVE_INFINITY;
        startValues = values;
        IntStream.range(0, count).forEach(toUpload::add);
        plantAll();
    }

    /** Starts the upper layer from its seeds and whatever has been uploaded. */
    private void plantAll() {
        kernel.clear();
        budget.clear();
        for (int vertex = 0; vertex < graph.limit(); vertex++) {
            if (graph.isAlive(vertex)) {
                budget.noteSeed(seeds.of(vertex));
            }
        }
        for (int host = 0; host < upper.limit(); host++) {
            kernel.add(host, seeds.of(layers.vertexOfHost(host)));
            kernel.setReturning(host, upper.returning(host));
        }
        for (Subgraph subgraph : layers.subgraphs()) {
            double[] messages = uploaded[subgraph.number()];
            for (int slot = subgraph.folded(); messages != null && slot < subgraph.size(); slot++) {
                kernel.add(subgraph.host(slot), messages[slot]);
            }
        }
        budget.expectFromSeeds();
    }

    @Override
    void revise(GraphDelta delta, LayerChanges changes) {
        kernel.begin();
        shortcuts.view().changedSenders().forEach(spread::inspect);
        for (LayerChanges.Promotion promotion : changes.promotions()) {
            kernel.setValue(
                    layers.position(promotion.vertex()),
                    lower().lastAssigned(promotion.subgraph().number(), promotion.slot()));
        }
        for (int host = knownHosts; host < upper.limit(); host++) {
            kernel.add(host, seeds.of(layers.vertexOfHost(host)));
        }
        delta.addedVertices().forEach(vertex -> {
            budget.noteSeed(seeds.of(vertex));
            if (layers.isHost(vertex) && layers.position(vertex) < knownHosts) {
                kernel.add(layers.position(vertex), seeds.of(vertex));
            }
        });
        shortcuts.upperChanges().forEach(this::reviseMessages);
        upper.rescaled().forEach(host -> {
            kernel.resend(host, 1, upper.oldFactor(host));
            kernel.setReturning(host, upper.returning(host));
        });
        delta.removedVertices().forEach(vertex -> {
            if (layers.isHost(vertex)) {
                kernel.remove(layers.position(vertex));
            }
        });
        budget.noteBatch(kernel.turnover() + addedSeeds(delta));
    }

    /** They count even if internal: a query that was all zero allows no error, and must start afresh to get any. */
    private double addedSeeds(GraphDelta delta) {
        IndexSet added = delta.addedVertices();
        double total = 0;
        for (int i = 0; i < added.size(); i++) {
            total += Math.abs(seeds.of(added.get(i)));
        }
        return total;
    }

    /** One exit's changes come in a run, and add up to one revision message. */
    private void reviseMessages(EdgeChanges changes) {
        int change = 0;
        while (change < changes.size()) {
            int receiver = changes.receiver(change);
            double revision = 0;
            for (; change < changes.size() && changes.receiver(change) == receiver; change++) {
                int sender = changes.sender(change);
                revision += changes.gain(change) * upper.oldFactor(sender) * kernel.value(sender);
            }
            kernel.add(receiver, revision);
            kernel.setReturning(receiver, upper.returning(receiver));
        }
        lowerActivations += changes.size();
    }

    @Override
    void exportChanged(int host, double before, double now) {
        if (graph.isAlive(layers.vertexOfHost(host))) {
            kernel.add(host, now - before);
        }
    }

    @Override
    void iterate() {
        double[] values = startValues;
        startValues = null;
        for (int host = 0; values != null && host < upper.limit(); host++) {
            if (graph.isAlive(layers.vertexOfHost(host))) {
                kernel.setValue(host, values[layers.vertexOfHost(host)]);
                kernel.resend(host, 0, 0);
            }
        }
        if (budget.roundingMatters()) {
            plantAll();
        }
        kernel.settle(budget.threshold(upper, PENDING_SHARE), budget.mayDiverge());
        stalenessTightened = staleness > stalenessAllowed();
        if (stalenessTightened || staleness < TOO_STRICT * stalenessAllowed()) {
            staleness = HEADROOM * stalenessAllowed();
        }
    }

    private double stalenessAllowed() {
        return (1 - PENDING_SHARE) * budget.allowance() / Math.max(1, sums.length);
    }

    @Override
    boolean isConverged() {
        if (!Double.isFinite(lowerNorm)) {
            throw UnfitException.forLayers("its values overflow inside a subgraph");
        }
        budget.expect(this, kernel.norm() + Math.max(0, lowerNorm), graph);
        return !budget.roundingMatters() && budget.holds(upper, PENDING_SHARE) && staleness <= stalenessAllowed();
    }

    @Override
    boolean mustCheckAll() {
        return stalenessTightened;
    }

    @Override
    boolean isStale(Fold fold, double[] values) {
        Subgraph subgraph = fold.subgraph();
        double error = 0;
        for (int slot = subgraph.folded(); slot < subgraph.size(); slot++) {
            error += fold.gain(slot) * Math.abs(sentBy(subgraph.host(slot)) - values[slot]);
        }
        return error > staleness;
    }

    /**
     * The gains tell an unchanged subgraph's total without its values, as long as nothing is negative and the total has
     * not shrunk into the rounding error of what it was.
     */
    @Override
    boolean defer(Fold fold, double[] values) {
        Subgraph subgraph = fold.subgraph();
        int number = subgraph.number();
        if (!budget.isNonNegative() || outdated.contains(number) || values.length < subgraph.size()) {
            return false;
        }
        double sum = assignedSums[number];
        for (int slot = subgraph.folded(); slot < subgraph.size(); slot++) {
            sum += fold.gain(slot) * (sentBy(subgraph.host(slot)) - values[slot]);
        }
        sums[number] = sum;
        norms[number] = Math.abs(sum);
        return sum >= assignedSums[number] / 2;
    }

    @Override
    void assigned(Fold fold, double[] values) {
        double sum = 0;
        double norm = 0;
        for (int i = 0; i < fold.subgraph().folded(); i++) {
            sum += values[i];
            norm += Math.abs(values[i]);
        }
        int number = fold.subgraph().number();
        assignedSums[number] = sum;
        sums[number] = sum;
        norms[number] = norm;
    }

    @Override
    void checked(IndexSet subgraphs) {
        if (subgraphs.size() == sums.length) {
            Arrays.fill(countedSums, 0);
            Arrays.fill(countedNorms, 0);
            lowerSum = 0;
            lowerNorm = 0;
        }
        subgraphs.forEach(number -> {
            lowerSum += sums[number] - countedSums[number];
            lowerNorm += norms[number] - countedNorms[number];
            countedSums[number] = sums[number];
            countedNorms[number] = norms[number];
        });
    }

    @Override
    double sentBy(int host) {
        return kernel.value(host) * upper.outWeight(host);
    }

    @Override
    double hostValue(int host) {
        return kernel.value(host);
    }

    @Override
    ValueLog hostLog() {
        return kernel.log();
    }

    @Override
    void forEachOldHostValue(OldValues visitor) {
        kernel.log().forEach(visitor);
    }

    @Override
    double present(double stored) {
        return budget.isNonNegative() ? Math.max(0, stored) : stored;
    }

    @Override
    public double sum() {
        return kernel.sum() + lowerSum;
    }

    @Override
    public Effort effort() {
        return new Effort(kernel.activations() + lowerActivations, 0);
    }

    @Override
    public long bytes() {
        return kernel.bytes() + 40L * sums.length + lowerBytes();
    }
}
