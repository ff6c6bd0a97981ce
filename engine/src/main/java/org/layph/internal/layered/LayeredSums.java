package org.layph.internal.layered;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.flat.ErrorBudget;
import org.layph.core.internal.flat.Kernels;
import org.layph.core.internal.flat.Spread;
import org.layph.core.internal.flat.SumKernel;
import org.layph.core.internal.flat.Threshold;
import org.layph.core.internal.flat.ValueLog;
import org.layph.core.internal.plan.Context;
import org.layph.core.internal.plan.Effort;
import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.plan.UnfitException;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.EdgeChanges;
import org.layph.core.internal.store.GraphDelta;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.Growth;
import org.layph.core.internal.store.IndexSet;
import org.layph.layering.internal.LayerChanges;
import org.layph.layering.internal.Layers;
import org.layph.program.VertexProgram;
import org.layph.shortcuts.internal.Fold;
import org.layph.shortcuts.internal.Gains;
import org.layph.shortcuts.internal.RankOneUpdate;
import org.layph.shortcuts.internal.SumShortcuts;
import org.layph.shortcuts.internal.SumSweeps;
import org.layph.shortcuts.internal.SumUpperLayer;
import org.layph.shortcuts.internal.Sweeps;

/**
 * A sum on the layers.
 *
 * <p>Assigning solves a subgraph exactly, so there are three sources of error: messages pending on the upper layer,
 * messages pending on loose edges, and subgraphs whose inputs have moved since they were last assigned. Each gets a
 * share of the allowance. A subgraph keeps what its hosts sent at its last assignment, so small moves add up and are
 * never lost.
 */
final class LayeredSums extends LayeredQuery {
    private static final double UPPER_SHARE = 0.5;
    private static final double LOOSE_SHARE = 0.2;
    private static final double STALE_SHARE = 1 - UPPER_SHARE - LOOSE_SHARE;
    private static final int EXCHANGES_WITHOUT_PROGRESS = 1000;
    private static final long WORK_PER_EXCHANGED_ENTRY = 16;
    private static final long WORK_PER_SUBGRAPH = 2000;
    private static final long WORK_PER_HOST = 40;
    private static final double PROGRESS = 0.99;
    private static final Traits.Reads WEIGHT_AND_FACTOR = new Traits.Reads(true, true, false);

    private final SumShortcuts shortcuts;
    private final GraphStore graph;
    private final Spread spread;
    private final ErrorBudget budget;
    private final SumUpperLayer upper;
    private final SumKernel kernel;
    private final SumUploads uploads;
    private final LooseMessages looseMessages;
    private final LowerTotals totals = new LowerTotals();
    private final SubgraphLimit staleness = new SubgraphLimit();
    private final SubgraphLimit looseLimit = new SubgraphLimit();
    private final IndexSet toUpload = new IndexSet();

    private final Slack slack = new Slack();

    /** By host, what it sent when its movement was last charged to its subgraphs. */
    private double[] charged = {};

    /** By subgraph, the absolute amount that loose edges have delivered since it was assigned. */
    private double[] delivered = {};

    LayeredSums(SumShortcuts shortcuts, VertexProgram program, Traits traits, Context context, boolean deferring) {
        super(shortcuts, program, deferring);
        this.shortcuts = shortcuts;
        graph = context.graph();
        Workers workers = context.workers();
        spread = new Spread(
                shortcuts.view(), Kernels.sums(program, traits.reads(), shortcuts.view(), workers), traits.reads());
        spread.inspectAll();
        budget = new ErrorBudget(context.tolerance(), program.normalization(), spread);
        upper = shortcuts.upper();
        kernel = Kernels.sums(shortcuts.algebra(), WEIGHT_AND_FACTOR, upper, workers);
        uploads = new SumUploads(this, shortcuts, kernel, workers);
        looseMessages = new LooseMessages(this, uploads, shortcuts, workers);
    }

    /** Starts from scratch, or from values by vertex that are near the result. */
    void start(double @Nullable [] values) {
        followSubgraphs();
        kernel.begin();
        plantAll();
        for (int host = 0; values != null && host < upper.limit(); host++) {
            int vertex = layers.vertexOfHost(host);
            if (vertex != Layers.NO_VERTEX && graph.isAlive(vertex)) {
                kernel.setValue(host, values[vertex]);
                kernel.resend(host, 0, 0);
            }
        }
    }

    @Override
    void followSubgraphs() {
        super.followSubgraphs();
        uploads.ensureSubgraphs(uploaded.length);
        looseMessages.ensureSubgraphs(uploaded.length);
        totals.ensureSubgraphs(uploaded.length);
        slack.ensureSubgraphs(uploaded.length);
        delivered = Arrays.copyOf(delivered, uploaded.length);
    }

    /** Drops all values and messages, with their rounding errors, and starts from the seeds. */
    private void plantAll() {
        kernel.clear();
        budget.clear();
        for (int vertex = 0; vertex < graph.limit(); vertex++) {
            if (graph.isAlive(vertex)) {
                budget.noteSeed(seeds.of(vertex));
            }
        }
        for (int host = 0; host < upper.limit(); host++) {
            int vertex = layers.vertexOfHost(host);
            kernel.add(host, vertex == Layers.NO_VERTEX ? 0 : seeds.of(vertex));
            kernel.setReturning(host, upper.returning(host));
        }
        folds.forEach(fold -> toUpload.add(fold.number()));
        uploadListed();
        budget.expectFromSeeds();
    }

    private void uploadListed() {
        uploads.uploadSeeds(toUpload);
        for (int i = 0; i < toUpload.size(); i++) {
            outdated.add(toUpload.get(i));
            looseMessages.restart(folds.get(toUpload.get(i)));
        }
        toUpload.clear();
    }

    /** Called on the thread that has just updated the fold. */
    void follow(Fold fold, RankOneUpdate update) {
        uploads.follow(fold, update);
    }

    /** Turns all that the batch has changed into pending messages. */
    void revise(GraphDelta delta, LayerChanges changes) {
        kernel.begin();

        IndexSet senders = shortcuts.view().changedSenders();
        for (int i = 0; i < senders.size(); i++) {
            spread.inspect(senders.get(i));
        }
        double addedSeeds = plantNewVertices(delta, changes);
        looseMessages.followEdges(kernel);
        followFolds();
        followUpperLayer();
        IndexSet removed = delta.removedVertices();
        for (int i = 0; i < removed.size(); i++) {
            if (layers.isHost(removed.get(i))) {
                kernel.remove(layers.position(removed.get(i)));
            }
        }
        if (!changes.replaced().isEmpty()) {
            changes.lowered().values().forEach(kernel::remove);
        }
        budget.noteBatch(kernel.turnover() + addedSeeds);
    }

    /**
     * Returns the absolute sum of the new seeds. They count even if internal: a query that was all zero allows no error,
     * and must start afresh to get any.
     */
    private double plantNewVertices(GraphDelta delta, LayerChanges changes) {
        if (!changes.raised().isEmpty()) {
            moved.forEach((vertex, value) -> {
                if (changes.raised().contains(vertex)) {
                    kernel.setValue(layers.position(vertex), value);
                    kernel.add(layers.position(vertex), seeds.of(vertex));
                }
            });
        }
        IndexSet added = delta.addedVertices();
        double total = 0;
        for (int i = 0; i < added.size(); i++) {
            int vertex = added.get(i);
            double seed = seeds.of(vertex);
            budget.noteSeed(seed);
            total += Math.abs(seed);
            if (!layers.isHost(vertex)) {
                toUpload.add(layers.subgraphOf(vertex));
            } else if (!changes.hasMoved(vertex)) {
                kernel.add(layers.position(vertex), seed);
            }
        }
        IndexSet removed = delta.removedVertices();
        for (int i = 0; i < removed.size(); i++) {
            if (!layers.isHost(removed.get(i))) {
                toUpload.add(layers.subgraphOf(removed.get(i)));
            }
        }
        return total;
    }

    /** A subgraph that has a new fold or new seeds takes back all that it brought the hosts, and uploads afresh. */
    private void followFolds() {
        IndexSet refolded = shortcuts.refolded();
        IndexSet edited = shortcuts.edited();
        for (int i = 0; i < edited.size(); i++) {
            int number = edited.get(i);
            if (!refolded.contains(number)) {
                uploads.handOver(folds.get(number));
                looseMessages.outdate(number);
                outdated.add(number);
            }
        }
        if (!refolded.isEmpty() || !toUpload.isEmpty()) {
            List<Fold> gone = new ArrayList<>(shortcuts.replaced());
            toUpload.forEach(number -> {
                if (!refolded.contains(number)) {
                    gone.add(folds.get(number));
                }
            });
            uploads.withdraw(gone);
            refolded.forEach(toUpload::add);
            uploadListed();
        }
    }

    /** Changed edges first count with their senders' old factors, and then the senders catch up. */
    private void followUpperLayer() {
        EdgeChanges edges = upper.changes();
        for (int change = 0; change < edges.size(); change++) {
            int sender = edges.sender(change);
            kernel.add(edges.receiver(change), edges.gain(change) * upper.oldFactor(sender) * kernel.value(sender));
        }
        lowerActivations += edges.size();
        IndexSet rescaled = upper.rescaled();
        for (int i = 0; i < rescaled.size(); i++) {
            int host = rescaled.get(i);
            kernel.resend(host, 1, upper.oldFactor(host));
            kernel.setReturning(host, upper.returning(host));
        }
        IndexSet senders = upper.changedSenders();
        for (int i = 0; i < senders.size(); i++) {
            kernel.setReturning(senders.get(i), upper.returning(senders.get(i)));
        }
    }

    /** Iterates on the upper layer and exchanges messages on the loose edges, in turn, until neither has any to send. */
    void iterate() {
        if (budget.roundingMatters()) {
            plantAll();
        }
        if (looseLimit.follow(looseAllowed())) {
            looseMessages.suspectAll();
        }
        Threshold threshold = budget.threshold(upper, UPPER_SHARE);
        long exchanged = lowerActivations;
        exchange();
        double least = Double.POSITIVE_INFINITY;
        int stalled = 0;
        while (true) {
            boolean settled =
                    kernel.settle(threshold, budget.mayDiverge(), workBetweenExchanges(lowerActivations - exchanged));
            exchanged = lowerActivations;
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
        if (staleness.follow(stalenessAllowed())) {
            slack.exhaustAll();
        }
    }

    /**
     * Each exchange unsettles the hosts again, so settling them fully in between is waste where the upper layer is large. They
     * get a few times the work of an exchange.
     */
    private long workBetweenExchanges(long entriesOfLast) {
        return shortcuts.loose().count() == 0
                ? Long.MAX_VALUE
                : WORK_PER_EXCHANGED_ENTRY * entriesOfLast
                        + WORK_PER_SUBGRAPH * folds.size()
                        + WORK_PER_HOST * upper.limit();
    }

    private double exchange() {
        charged = Growth.ensure(charged, upper.limit(), 0);
        if (kernel.log().size() > upper.limit() / 4) {
            for (int host = 0; host < upper.limit(); host++) {
                chargeMovement(host, 0);
            }
        } else {
            kernel.log().forEach(this::chargeMovement);
            for (int i = 0; i < upper.rescaled().size(); i++) {
                chargeMovement(upper.rescaled().get(i), 0);
            }
        }
        return looseMessages.exchange(looseLimit.value());
    }

    private void chargeMovement(int host, double oldValue) {
        double sent = kernel.value(host) * upper.outWeight(host);
        if (sent != charged[host]) {
            double movement = Math.abs(sent - charged[host]);
            charged[host] = sent;
            int[] proxies = shortcuts.proxies().of(host);
            for (int i = 0; i < proxies.length; i += 2) {
                slack.spend(proxies[i], movement);
                looseMessages.slack().spend(proxies[i], movement);
            }
        }
    }

    void noteDelivered(int subgraph, double amount) {
        delivered[subgraph] += amount;
        slack.exhausted().add(subgraph);
    }

    private double stalenessAllowed() {
        return STALE_SHARE * budget.allowance() / Math.max(1, folds.size());
    }

    private double looseAllowed() {
        return budget.pendingTotal(LOOSE_SHARE) / Math.max(1, 2 * folds.size());
    }

    /** Whether the values, once assigned, are good enough; if not, {@link #iterate} goes on. */
    boolean isConverged() {
        if (!Double.isFinite(totals.norm())) {
            throw UnfitException.forLayers("its values overflow inside a subgraph");
        }
        budget.expect(this, kernel.norm() + Math.max(0, totals.norm()), graph);
        return !budget.roundingMatters()
                && budget.holds(upper, UPPER_SHARE)
                && staleness.isWithin(stalenessAllowed())
                && looseLimit.isWithin(looseAllowed());
    }

    @Override
    void listSuspects(IntConsumer subgraphs) {
        outdated.forEach(subgraphs);
        slack.exhausted().forEach(subgraphs);
        slack.exhausted().clear();
    }

    @Override
    int review(Fold fold, Sweeps sweeps) {
        int number = fold.number();
        SumSweeps sums = (SumSweeps) sweeps;
        double[] values = lower.of(number);
        double limit = staleness.value() - errorOfDelivered(number);
        slack.withhold(number);
        if (outdated.contains(number)) {
            return Assignment.WHOLE;
        }
        // Assigning is always right, so gains are brought up to date only to show that it can be left out.
        Gains gains = sums.lastGains(fold);
        double error = movement(fold, gains, values, fold.folded());
        if (!deferring && error > limit) {
            return Assignment.WHOLE;
        }
        if (!gains.equals(sums.gains(fold))) {
            gains = sums.gains(fold);
            error = movement(fold, gains, values, fold.folded());
        }
        if (error <= limit && !lower.isDeferred(number)) {
            slack.renew(number, limit - error, gains.largest());
            return 0;
        }
        // The gains tell the total without the values, as long as only the hosts have moved and nothing is negative.
        if (deferring
                && delivered[number] == 0
                && budget.isNonNegative()
                && totals.moved(number, signedMovement(fold, gains.byProxy(), values))) {
            lower.defer(number);
            return 0;
        }
        return Assignment.WHOLE;
    }

    private double errorOfDelivered(int subgraph) {
        return delivered[subgraph] == 0 ? 0 : delivered[subgraph] / Math.max(0, 1 - spread.largestShare());
    }

    /**
     * How far the fold's hosts have moved, each weighed by its gain.
     *
     * @param sent from the given index on, what they sent before
     */
    double movement(Fold fold, Gains weights, double[] sent, int from) {
        double[] gains = weights.byProxy();
        int[] hosts = fold.hosts();
        double[] now = charged;
        int proxies = Math.min(gains.length, sent.length - from);
        double total = 0;
        for (int proxy = 0; proxy < proxies; proxy++) {
            total += gains[proxy] * Math.abs(now[hosts[proxy]] - sent[from + proxy]);
        }
        return total;
    }

    private double signedMovement(Fold fold, double[] gains, double[] values) {
        double total = 0;
        for (int slot = fold.folded(); slot < Math.min(fold.folded() + gains.length, values.length); slot++) {
            total += gains[slot - fold.folded()] * (sentBy(fold.host(slot)) - values[slot]);
        }
        return total;
    }

    @Override
    void assigned(Fold fold, double[] values) {
        delivered[fold.number()] = 0;
        totals.assigned(fold.number(), values, fold.folded());
    }

    @Override
    void reviewed(IndexSet subgraphs) {
        totals.count(subgraphs);
    }

    @Override
    double sentBy(int host) {
        return charged[host];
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
        return kernel.sum() + totals.sum();
    }

    @Override
    public Effort effort() {
        return new Effort(kernel.activations() + lowerActivations, 0);
    }

    @Override
    public long bytes() {
        return kernel.bytes() + totals.bytes() + looseMessages.bytes() + lowerBytes();
    }
}
