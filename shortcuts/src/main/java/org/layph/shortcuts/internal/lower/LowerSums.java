package org.layph.shortcuts.internal.lower;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.layph.core.internal.flat.SeedTotals;
import org.layph.core.internal.flat.TransferBound;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.IndexSet;
import org.layph.program.VertexProgram;
import org.layph.shortcuts.internal.elimination.Fold;
import org.layph.shortcuts.internal.elimination.Gains;
import org.layph.shortcuts.internal.elimination.RankOneUpdate;
import org.layph.shortcuts.internal.elimination.SumShortcuts;
import org.layph.shortcuts.internal.elimination.SumSweeps;
import org.layph.shortcuts.internal.elimination.Sweeps;
import org.layph.shortcuts.internal.upper.SumSubgraphs;
import org.layph.shortcuts.internal.upper.Totals;

/**
 * A sum in the subgraphs. A subgraph keeps the messages that its hosts sent at its last assignment. It is assigned
 * again once the changes of those messages could change its values by more than a limit, so small changes add up and
 * are never lost.
 */
final class LowerSums extends LowerQuery implements SumSubgraphs {
    private static final long WORK_PER_EXCHANGED_ENTRY = 16;
    private static final long WORK_PER_SUBGRAPH = 2000;
    private static final long WORK_PER_HOST = 40;

    private final SumShortcuts shortcuts;
    private final TransferBound bound;
    private final SeedTotals seedTotals = new SeedTotals();
    private final SumUploads uploads;
    private final LooseMessages looseMessages;
    private final LowerTotals totals = new LowerTotals();
    private final MovementAllowance movementLeft = new MovementAllowance();
    private double staleness = Double.POSITIVE_INFINITY;
    private long entriesOfLastExchange;

    /** By subgraph, the absolute amount that loose edges have delivered since it was assigned. */
    private double[] delivered = {};

    LowerSums(SumShortcuts shortcuts, VertexProgram program, LowerLayer.Use use, Workers workers) {
        super(shortcuts, program, use);
        this.shortcuts = shortcuts;
        bound = shortcuts.upper().bound();
        uploads = new SumUploads(this, shortcuts, workers);
        looseMessages = new LooseMessages(this, uploads, shortcuts, workers);
    }

    @Override
    void followSubgraphs() {
        super.followSubgraphs();
        uploads.ensureSubgraphs(uploaded.length);
        looseMessages.ensureSubgraphs(uploaded.length);
        totals.ensureSubgraphs(uploaded.length);
        movementLeft.ensureSubgraphs(uploaded.length);
        delivered = Arrays.copyOf(delivered, uploaded.length);
    }

    @Override
    public long count() {
        return folds.size();
    }

    @Override
    public SeedTotals seedTotals() {
        return seedTotals;
    }

    @Override
    void noteSeed(double seed) {
        seedTotals.add(seed);
    }

    @Override
    void uploadFromScratch() {
        seedTotals.clear();
        for (int vertex = 0; vertex < layers.graph().limit(); vertex++) {
            if (layers.graph().isAlive(vertex)) {
                noteSeed(seeds.of(vertex));
            }
        }
        folds.forEach(fold -> toUpload.add(fold.number()));
        uploadListed();
    }

    private void uploadListed() {
        uploads.uploadSeeds(toUpload);
        for (int i = 0; i < toUpload.size(); i++) {
            outdated.add(toUpload.get(i));
            looseMessages.restart(folds.get(toUpload.get(i)));
        }
        toUpload.clear();
    }

    /** Applies a rank-one update to this query, on the thread that made the update, while the fold is in the cache. */
    void follow(Fold fold, RankOneUpdate update) {
        uploads.follow(fold, update);
    }

    /**
     * Passes changes to the hosts. A subgraph with a new fold or new seeds withdraws its messages and uploads afresh.
     */
    @Override
    public void upload() {
        looseMessages.followEdges();
        IndexSet refolded = shortcuts.refolded();
        IndexSet edited = shortcuts.edited();
        for (int i = 0; i < edited.size(); i++) {
            int number = edited.get(i);
            if (!refolded.contains(number)) {
                uploads.passToHosts(folds.get(number));
                looseMessages.outdate(number);
                outdated.add(number);
            }
        }
        if (!toUpload.isEmpty()) {
            List<Fold> gone = new ArrayList<>(shortcuts.replaced());
            toUpload.forEach(number -> {
                if (!refolded.contains(number)) {
                    gone.add(folds.get(number));
                }
            });
            uploads.withdraw(gone);
            uploadListed();
        }
    }

    @Override
    public void send(int host, double message) {
        if (message != sent[host]) {
            double movement = Math.abs(message - sent[host]);
            sent[host] = message;
            int[] proxies = shortcuts.proxies().of(host);
            for (int i = 0; i < proxies.length; i += 2) {
                movementLeft.spend(proxies[i], movement);
                looseMessages.slack().spend(proxies[i], movement);
            }
        }
    }

    @Override
    public double exchange(double limit) {
        long before = activations;
        double amount = looseMessages.exchange(limit);
        entriesOfLastExchange = activations - before;
        return amount;
    }

    /**
     * Limits the upper layer to a few times the work of an exchange. Each exchange gives the hosts new messages, so
     * letting a large upper layer converge between exchanges would waste work.
     */
    @Override
    public long workBeforeExchange() {
        return shortcuts.loose().count() == 0
                ? Long.MAX_VALUE
                : WORK_PER_EXCHANGED_ENTRY * entriesOfLastExchange
                        + WORK_PER_SUBGRAPH * count()
                        + WORK_PER_HOST * shortcuts.upper().limit();
    }

    void noteDelivered(int subgraph, double amount) {
        delivered[subgraph] += amount;
        movementLeft.exhausted().add(subgraph);
    }

    @Override
    public void limitStaleness(double limit) {
        if (limit < staleness) {
            movementLeft.exhaustAll();
        }
        staleness = limit;
    }

    @Override
    void listSuspects(IntConsumer subgraphs) {
        outdated.forEach(subgraphs);
        movementLeft.exhausted().forEach(subgraphs);
        movementLeft.exhausted().clear();
    }

    @Override
    int review(Fold fold, Sweeps sweeps) {
        int number = fold.number();
        SumSweeps sums = (SumSweeps) sweeps;
        double[] values = internal.of(number);
        double limit = staleness - errorOfDelivered(number);
        movementLeft.withhold(number);
        if (outdated.contains(number)) {
            return Assignment.WHOLE;
        }
        // Assigning is always correct, so the gains are recomputed only to prove that an assignment can be skipped.
        Gains gains = sums.lastGains(fold);
        double error = movement(fold, gains, values, fold.folded());
        if (!deferring && error > limit) {
            return Assignment.WHOLE;
        }
        if (!gains.equals(sums.gains(fold))) {
            gains = sums.gains(fold);
            error = movement(fold, gains, values, fold.folded());
        }
        if (error <= limit && !internal.isDeferred(number)) {
            movementLeft.renew(number, limit - error, gains.largest());
            return 0;
        }
        // If only the hosts' messages changed and nothing is negative, the gains give the total without assigning.
        if (deferring
                && delivered[number] == 0
                && seedTotals.least() >= 0
                && bound.isNonNegative()
                && totals.moved(number, signedMovement(fold, gains.byProxy(), values))) {
            internal.defer(number);
            return 0;
        }
        return Assignment.WHOLE;
    }

    private double errorOfDelivered(int subgraph) {
        return delivered[subgraph] == 0 ? 0 : delivered[subgraph] / Math.max(0, 1 - bound.largestShare());
    }

    /**
     * Returns the sum of the absolute changes of the hosts' messages to the fold, each multiplied by its gain.
     *
     * @param before the earlier messages by proxy, starting at index {@code from}
     */
    double movement(Fold fold, Gains weights, double[] before, int from) {
        double[] gains = weights.byProxy();
        int[] hosts = fold.hosts();
        double[] now = sent;
        int proxies = Math.min(gains.length, before.length - from);
        double total = 0;
        for (int proxy = 0; proxy < proxies; proxy++) {
            total += gains[proxy] * Math.abs(now[hosts[proxy]] - before[from + proxy]);
        }
        return total;
    }

    private double signedMovement(Fold fold, double[] gains, double[] values) {
        double total = 0;
        for (int slot = fold.folded(); slot < Math.min(fold.folded() + gains.length, values.length); slot++) {
            total += gains[slot - fold.folded()] * (sent[fold.host(slot)] - values[slot]);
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
    public Totals totals() {
        return new Totals(totals.sum(), totals.norm(), referenceValue());
    }

    @Override
    public long bytes() {
        return super.bytes() + totals.bytes() + looseMessages.bytes();
    }
}
