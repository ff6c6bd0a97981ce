package org.layph.spark.internal.driver;

import java.util.Map;
import org.layph.core.internal.flat.ErrorBudget;
import org.layph.core.internal.flat.Kernels;
import org.layph.core.internal.flat.SumKernel;
import org.layph.core.internal.plan.Effort;
import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.plan.UnfitException;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.EdgeChanges;
import org.layph.program.VertexProgram;
import org.layph.spark.internal.part.Report;
import org.layph.spark.internal.part.Totals;

/**
 * A sum on the driver. As on one machine, the allowed error is divided between the messages that are pending on the upper
 * layer and the subgraphs whose hosts have moved since they were assigned.
 */
final class UpperSums extends UpperQuery {
    private static final double PENDING_SHARE = 0.5;

    /** Tightening the limit on staleness costs a job on every part, so a new limit leaves this much of its share unused. */
    private static final double HEADROOM = 0.8;

    private final SumKernel kernel;
    private final ErrorBudget budget;
    private final long subgraphs;
    private double staleness = Double.POSITIVE_INFINITY;
    private boolean tightened;

    UpperSums(
            int id,
            Hosts hosts,
            UpperGraph upper,
            VertexProgram program,
            double tolerance,
            long subgraphs,
            Workers workers) {
        super(id, hosts, upper, program);
        this.subgraphs = Math.max(1, subgraphs);
        kernel = Kernels.sums(algebra, new Traits.Reads(true, true, false), upper, workers);
        budget = new ErrorBudget(tolerance, normalization, upper.spread());
    }

    @Override
    void start() {
        kernel.begin();
        hosts.living().forEach(host -> tally.note(seedOf(host)));
        plant();
    }

    private void plant() {
        kernel.clear();
        budget.clear();
        budget.noteSeeds(tally.least(), tally.norm());
        hosts.living().forEach(host -> {
            kernel.add(host, incoming(host));
            kernel.setReturning(host, upper.returning(host));
        });
        budget.expectFromSeeds();
    }

    /** Changed links are first accounted for as if their senders' factors were as before; then the factors catch up. */
    @Override
    void revise(Map<Integer, Report.OfQuery> reports) {
        kernel.begin();
        double knownSeeds = tally.norm();
        reports.forEach(this::upload);
        EdgeChanges changes = upper.changes();
        for (int change = 0; change < changes.size(); change++) {
            int sender = changes.sender(change);
            int receiver = changes.receiver(change);
            kernel.add(receiver, changes.gain(change) * upper.oldFactor(sender) * kernel.value(sender));
            kernel.setReturning(receiver, upper.returning(receiver));
        }
        lowerActivations += changes.size();
        upper.rescaled().forEach(host -> {
            kernel.resend(host, 1, upper.oldFactor(host));
            kernel.setReturning(host, upper.returning(host));
            // A host whose value stays the same sends something else all the same.
            kernel.log().note(host, kernel.value(host));
        });
        hosts.touched().forEach(host -> {
            if (hosts.isNew(host)) {
                kernel.add(host, tally.note(seedOf(host)));
            } else if (!hosts.isAlive(host)) {
                kernel.remove(host);
            }
        });
        budget.noteSeeds(tally.least(), tally.norm() - knownSeeds);
        budget.noteBatch(kernel.turnover());
    }

    /** A promoted vertex keeps its value, or else all of that would have to be sent through the upper layer again. */
    private void upload(int part, Report.OfQuery report) {
        take(part, report, (copy, before) -> kernel.add(hosts.hostOf(copy), exports[copy] - before));
        report.promoted().forEach((local, value) -> {
            int host = hosts.hostOf(hosts.copyIn(part, local));
            if (hosts.isNew(host) && value != 0) {
                kernel.setValue(host, value);
            }
        });
    }

    @Override
    void iterate() {
        if (budget.roundingMatters()) {
            plant();
        }
        kernel.settle(budget.threshold(upper, PENDING_SHARE), budget.mayDiverge());
        kernel.log().forEach((host, old) -> moved(host));
        tightened = staleness > stalenessAllowed();
        if (tightened || staleness < HEADROOM * HEADROOM * stalenessAllowed()) {
            staleness = HEADROOM * stalenessAllowed();
        }
    }

    private double stalenessAllowed() {
        return (1 - PENDING_SHARE) * budget.allowance() / (double) subgraphs;
    }

    @Override
    boolean isConverged() {
        tightened = false;
        double lowerNorm = lowerTotal(Totals::norm);
        if (!Double.isFinite(lowerNorm)) {
            throw UnfitException.forLayers("its values overflow inside a subgraph");
        }
        budget.expect(Math.abs(findDivisor()), kernel.norm() + lowerNorm);
        return !budget.roundingMatters() && budget.holds(upper, PENDING_SHARE) && staleness <= stalenessAllowed();
    }

    @Override
    double staleness() {
        return staleness;
    }

    @Override
    boolean concernsAllParts() {
        return tightened;
    }

    @Override
    double floor() {
        return budget.isNonNegative() ? 0 : super.floor();
    }

    @Override
    double hostValue(int host) {
        return kernel.value(host);
    }

    @Override
    double sentBy(int host) {
        return kernel.value(host) * upper.outWeight(host);
    }

    @Override
    double hostSum() {
        return kernel.sum();
    }

    @Override
    Effort effort() {
        return new Effort(kernel.activations() + lowerActivations, 0);
    }
}
