package org.layph.spark.internal.driver;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.layph.core.internal.flat.GraphSeeds;
import org.layph.core.internal.flat.Kernels;
import org.layph.core.internal.plan.Effort;
import org.layph.core.internal.plan.Values;
import org.layph.core.internal.store.Growth;
import org.layph.program.Normalization;
import org.layph.program.VertexProgram;
import org.layph.shortcuts.internal.Algebra;
import org.layph.spark.internal.part.Column;
import org.layph.spark.internal.part.HostValues;
import org.layph.spark.internal.part.Report;
import org.layph.spark.internal.part.SeedTally;
import org.layph.spark.internal.part.Sent;
import org.layph.spark.internal.part.Totals;

/** One query on the driver: the hosts' values, and what each part has been told of them. */
abstract class UpperQuery {
    final Hosts hosts;
    final UpperGraph upper;
    final Algebra algebra;
    final Normalization normalization;
    final SeedTally tally;
    final GraphSeeds seeds;

    /** By copy, what the seeds in its part bring it. */
    double[] exports = {};

    long lowerActivations;

    private final int id;
    private final Totals[] totals;

    /** By part, the stamp of the values that it has, and the copies that it must be told of. */
    private final long[] stamps;

    private final IntArrayList[] untold;
    private double[] told = {};
    private double divisor = 1;

    UpperQuery(int id, Hosts hosts, UpperGraph upper, VertexProgram program) {
        this.id = id;
        this.hosts = hosts;
        this.upper = upper;
        algebra = upper.algebra();
        normalization = program.normalization();
        tally = new SeedTally(algebra);
        seeds = Kernels.seeds(program, algebra.kind(), hosts.names());
        totals = new Totals[hosts.parts()];
        Arrays.fill(totals, new Totals(0, 0, 0, 0));
        stamps = new long[hosts.parts()];
        Arrays.fill(stamps, Sent.COMPLETE);
        untold = new IntArrayList[hosts.parts()];
        Arrays.setAll(untold, part -> new IntArrayList());
    }

    /** Starts from scratch, once the exports are in. */
    abstract void start();

    /** Reports a batch to the kernel, once the upper graph has followed it. */
    abstract void revise(Map<Integer, Report.OfQuery> reports);

    /** Settles the hosts' values, and calls {@link #moved} for each that may send something else. */
    abstract void iterate();

    /** Comes after the totals of an assignment; if false, {@link #iterate} goes on. */
    abstract boolean isConverged();

    abstract double hostValue(int host);

    /** What the host sends into the subgraphs where it has proxies. */
    abstract double sentBy(int host);

    abstract double hostSum();

    abstract Effort effort();

    /** The error that one subgraph may have. */
    double staleness() {
        return 0;
    }

    /** Whether every part must check its subgraphs, whatever its hosts send. */
    boolean concernsAllParts() {
        return false;
    }

    double floor() {
        return Double.NEGATIVE_INFINITY;
    }

    final double seedOf(int host) {
        return hosts.isAlive(host) ? seeds.of(host) : seeds.none();
    }

    /** Stores a part's exports, and tells the visitor each copy with what it had before. */
    final void take(int part, Report.OfQuery report, Values.OldValues changed) {
        followHosts();
        tally.include(report.leastSeed(), report.seedNorm());
        lowerActivations += report.activations();
        report.exports().forEach((local, export) -> {
            int copy = hosts.copyIn(part, local);
            double before = exports[copy];
            exports[copy] = export;
            changed.visit(copy, before);
        });
    }

    /** The aggregate of a host's own seed and all that is uploaded to it. */
    final double incoming(int host) {
        double message = seedOf(host);
        for (int copy = hosts.first(host); copy != Hosts.NONE; copy = hosts.next(copy)) {
            message = algebra.aggregate(message, exports[copy]);
        }
        return message;
    }

    final void beginBatch() {
        lowerActivations = 0;
        followHosts();
        hosts.newCopies().forEach(copy -> untold[hosts.partOf(copy)].add(copy));
    }

    private void followHosts() {
        exports = Growth.ensure(exports, hosts.copies(), algebra.zero());
        told = Growth.ensure(told, hosts.limit(), Double.NaN);
    }

    final void moved(int host) {
        double now = sentBy(host);
        if (now != told[host]) {
            told[host] = now;
            for (int copy = hosts.first(host); copy != Hosts.NONE; copy = hosts.next(copy)) {
                untold[hosts.partOf(copy)].add(copy);
            }
        }
    }

    final boolean hasNewsFor(int part) {
        return stamps[part] == Sent.COMPLETE || !untold[part].isEmpty() || concernsAllParts();
    }

    /** From here on the part is taken to have been told. If the news is lost, the next stamp shows that. */
    final Sent tell(int part, boolean everything) {
        long base = everything ? Sent.COMPLETE : stamps[part];
        int[] copies = base == Sent.COMPLETE ? hosts.livingCopiesIn(part).toArray() : untold[part].toIntArray();
        untold[part].clear();
        HostValues values = new HostValues(
                Arrays.stream(copies).map(hosts::localOf).toArray(),
                Arrays.stream(copies)
                        .map(hosts::hostOf)
                        .mapToDouble(this::sentBy)
                        .toArray());
        return new Sent(id, base, ++stamps[part], values, staleness());
    }

    final void assigned(int part, Totals partTotals) {
        totals[part] = partTotals;
        lowerActivations += partTotals.activations();
    }

    final double lowerTotal(ToDoubleFunction<Totals> figure) {
        return Arrays.stream(totals).mapToDouble(figure).sum();
    }

    /** Finds what values are divided by, and returns it; zero if there is nothing. */
    final double findDivisor() {
        double found = 0;
        if (normalization.bySum()) {
            found = hostSum() + lowerTotal(Totals::sum);
        } else if (normalization.reference().isPresent()) {
            int host = hosts.find(normalization.reference().get());
            found = host == Hosts.NONE ? lowerTotal(Totals::reference) : hostValue(host);
        }
        divisor = found == 0 ? 1 : found;
        return found;
    }

    final Column column() {
        return new Column(id, floor(), divisor);
    }
}
