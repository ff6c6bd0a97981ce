package org.layph.shortcuts.internal.upper;

import org.jspecify.annotations.Nullable;
import org.layph.core.internal.flat.ErrorBudget;
import org.layph.core.internal.flat.Kernels;
import org.layph.core.internal.flat.SumKernel;
import org.layph.core.internal.flat.Threshold;
import org.layph.core.internal.plan.Context;
import org.layph.core.internal.plan.Effort;
import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.plan.UnfitException;
import org.layph.core.internal.plan.Values;
import org.layph.core.internal.store.EdgeChanges;
import org.layph.core.internal.store.IndexSet;
import org.layph.program.VertexProgram;

/**
 * A sum on the upper layer.
 *
 * <p>Assigning solves a subgraph exactly, so there are three sources of error: messages pending on the upper layer,
 * messages pending on loose edges, and subgraphs whose inputs have changed since their last assignment. Each source
 * gets a share of the allowed error.
 */
final class UpperSums extends UpperQuery {
    private static final double UPPER_SHARE = 0.5;
    private static final double LOOSE_SHARE = 0.2;
    private static final double STALE_SHARE = 1 - UPPER_SHARE - LOOSE_SHARE;
    private static final int EXCHANGES_WITHOUT_PROGRESS = 1000;
    private static final double PROGRESS = 0.99;
    private static final Traits.Reads WEIGHT_AND_FACTOR = new Traits.Reads(true, true, false);

    private final SumUpperLayer layer;
    private final SumSubgraphs subgraphs;
    private final SumKernel kernel;
    private final ErrorBudget budget;
    private final SubgraphLimit staleness = new SubgraphLimit();
    private final SubgraphLimit looseLimit = new SubgraphLimit();

    /** The sum of the absolute seeds before this batch. */
    private double knownSeeds;

    UpperSums(SumUpperLayer layer, SumSubgraphs subgraphs, VertexProgram program, Context context) {
        super(layer, subgraphs, program);
        this.layer = layer;
        this.subgraphs = subgraphs;
        kernel = Kernels.sums(algebra, WEIGHT_AND_FACTOR, layer, context.workers());
        budget = new ErrorBudget(context.tolerance(), normalization, layer.bound(), subgraphs.seedTotals());
    }

    @Override
    public void start(double @Nullable [] values) {
        kernel.begin();
        startFromSeeds();
        for (int host = 0; values != null && host < layer.limit(); host++) {
            int vertex = layer.vertexOf(host);
            if (vertex != UpperLayer.NONE) {
                kernel.setValue(host, values[vertex]);
                kernel.resend(host, 0, 0);
            }
        }
    }

    /** Restarts from the seeds, which drops all values and messages with their rounding errors. */
    private void startFromSeeds() {
        kernel.clear();
        budget.clear();
        subgraphs.uploadAll(this);
        for (int host = 0; host < layer.limit(); host++) {
            kernel.add(host, ownSeed(host));
            kernel.setReturning(host, layer.returning(host));
        }
        budget.expectFromSeeds();
    }

    @Override
    public void beginBatch() {
        kernel.begin();
        activations = 0;
        knownSeeds = subgraphs.seedTotals().norm();
    }

    /** A raised vertex keeps its value, which would otherwise have to be propagated over the upper layer again. */
    @Override
    public void upload() {
        kernel.grow();
        IndexSet newHosts = layer.newHosts();
        for (int i = 0; i < newHosts.size(); i++) {
            kernel.setValue(newHosts.get(i), subgraphs.inheritedValue(newHosts.get(i)));
            kernel.add(newHosts.get(i), ownSeed(newHosts.get(i)));
        }
        subgraphs.upload();
        followArcs();
        IndexSet formerHosts = layer.formerHosts();
        for (int i = 0; i < formerHosts.size(); i++) {
            kernel.remove(formerHosts.get(i));
        }
        // New seeds count even if none reaches a host, because a query whose values were all zero allows no error and
        // must start afresh.
        budget.noteBatch(kernel.turnover() + (subgraphs.seedTotals().norm() - knownSeeds));
    }

    /** Corrects the messages on changed arcs at the senders' old factors, and then corrects for the new factors. */
    private void followArcs() {
        EdgeChanges arcs = layer.changes();
        for (int change = 0; change < arcs.size(); change++) {
            int sender = arcs.sender(change);
            kernel.add(arcs.receiver(change), arcs.gain(change) * layer.oldFactor(sender) * kernel.value(sender));
        }
        activations += arcs.size();
        IndexSet rescaled = layer.rescaled();
        for (int i = 0; i < rescaled.size(); i++) {
            int host = rescaled.get(i);
            kernel.resend(host, 1, layer.oldFactor(host));
            kernel.setReturning(host, layer.returning(host));
        }
        IndexSet senders = layer.changedSenders();
        for (int i = 0; i < senders.size(); i++) {
            kernel.setReturning(senders.get(i), layer.returning(senders.get(i)));
        }
    }

    @Override
    public void receive(int host, double before, double now) {
        kernel.add(host, now - before);
    }

    /** Alternates iterating on the upper layer and exchanging on loose edges, until neither has messages to send. */
    @Override
    public void iterate() {
        if (budget.roundingMatters()) {
            startFromSeeds();
        }
        looseLimit.follow(looseAllowed());
        Threshold threshold = budget.threshold(layer, UPPER_SHARE);
        exchange();
        double least = Double.POSITIVE_INFINITY;
        int stalled = 0;
        while (true) {
            boolean settled = kernel.settle(threshold, budget.mayDiverge(), subgraphs.workBeforeExchange());
            double amount = exchange();
            if (settled && amount == 0) {
                break;
            }
            if (settled) {
                stalled = amount < PROGRESS * least ? 0 : stalled + 1;
                least = stalled == 0 ? amount : least;
            }
            if (!Double.isFinite(amount) || stalled > EXCHANGES_WITHOUT_PROGRESS) {
                throw UnfitException.forLayers("messages between its subgraphs do not fade");
            }
        }
        staleness.follow(stalenessAllowed());
        subgraphs.limitStaleness(staleness.value());
    }

    private double exchange() {
        if (kernel.log().size() > layer.limit() / 4) {
            for (int host = 0; host < layer.limit(); host++) {
                send(host);
            }
        } else {
            kernel.log().forEach((host, oldValue) -> send(host));
            for (int i = 0; i < layer.rescaled().size(); i++) {
                send(layer.rescaled().get(i));
            }
        }
        return subgraphs.exchange(looseLimit.value());
    }

    private void send(int host) {
        subgraphs.send(host, kernel.value(host) * layer.outWeight(host));
    }

    private double stalenessAllowed() {
        return STALE_SHARE * budget.allowance() / (double) Math.max(1, subgraphs.count());
    }

    private double looseAllowed() {
        return budget.pendingTotal(LOOSE_SHARE) / (double) Math.max(1, 2 * subgraphs.count());
    }

    @Override
    public boolean isConverged() {
        double internalNorm = subgraphs.totals().norm();
        if (!Double.isFinite(internalNorm)) {
            throw UnfitException.forLayers("its values overflow inside a subgraph");
        }
        budget.expect(Math.abs(divisor()), kernel.norm() + Math.max(0, internalNorm));
        return !budget.roundingMatters()
                && budget.holds(layer, UPPER_SHARE)
                && staleness.isWithin(stalenessAllowed())
                && looseLimit.isWithin(looseAllowed());
    }

    @Override
    public double rawValue(int host) {
        return kernel.value(host);
    }

    @Override
    public double floor() {
        return budget.isNonNegative() ? 0 : Double.NEGATIVE_INFINITY;
    }

    @Override
    public void forEachOldValue(Values.OldValues visitor) {
        kernel.log().forEach(visitor);
    }

    @Override
    public Effort effort() {
        return new Effort(kernel.activations() + activations, 0);
    }

    @Override
    public long bytes() {
        return kernel.bytes();
    }

    @Override
    double sumOfHosts() {
        return kernel.sum();
    }
}
