package org.layph.spark.internal.driver;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.flat.SeedTotals;
import org.layph.core.internal.store.Growth;
import org.layph.shortcuts.internal.algebra.Algebra;
import org.layph.shortcuts.internal.upper.Hosts;
import org.layph.shortcuts.internal.upper.SumSubgraphs;
import org.layph.shortcuts.internal.upper.Totals;
import org.layph.spark.internal.part.HostMessages;
import org.layph.spark.internal.part.HostValues;
import org.layph.spark.internal.part.PartReport;

/** One query's subgraphs as the driver sees them: what the parts have reported, and what they have yet to be sent. */
final class RemoteSubgraphs implements SumSubgraphs {
    private final int id;
    private final HostCopies hosts;
    private final Algebra algebra;
    private final SeedTotals seedTotals = new SeedTotals();
    private final PartState[] parts;
    private final Int2DoubleOpenHashMap inherited = new Int2DoubleOpenHashMap();

    /** The copies that are in the list of their part's unsent ones. */
    private final BitSet unsent = new BitSet();

    /** By copy, what the seeds in its part bring it. */
    private double[] uploaded = {};

    /** By host, what it sends. */
    private double[] sent = {};

    private double staleness = Double.POSITIVE_INFINITY;
    private @Nullable Hosts receivers;
    private long activations;

    private static final class PartState {
        /** The copies whose hosts send something that the part has not got. */
        final IntArrayList unsent = new IntArrayList();

        /** What the part has uploaded and the hosts have not received. */
        HostValues reported = HostValues.NONE;

        /** Names the messages that the part has. */
        long stamp = HostMessages.COMPLETE;

        /** The limit that the part has assigned to. */
        double staleness = Double.POSITIVE_INFINITY;

        boolean changed;
        int subgraphs;
        Totals totals = Totals.NONE;
    }

    RemoteSubgraphs(int id, HostCopies hosts, Algebra algebra) {
        this.id = id;
        this.hosts = hosts;
        this.algebra = algebra;
        parts = new PartState[hosts.parts()];
        Arrays.setAll(parts, part -> new PartState());
        followHosts();
    }

    /** Comes after the hosts have followed a batch. */
    void beginBatch() {
        activations = 0;
        inherited.clear();
        followHosts();
        hosts.newCopies().forEach(this::listUnsent);
    }

    private void followHosts() {
        uploaded = Growth.ensure(uploaded, hosts.copies(), algebra.zero());
        sent = Growth.ensure(sent, hosts.limit(), algebra.zero());
    }

    /** Keeps a part's report for the next upload. */
    void take(int part, PartReport.OfQuery report) {
        parts[part].reported = report.uploaded();
        parts[part].subgraphs = report.subgraphs();
        parts[part].changed = true;
        seedTotals.addAll(report.leastSeed(), report.newSeeds());
        activations += report.activations();
        report.inherited().forEach((local, value) -> inherited.addTo(hosts.hostOf(hosts.copyIn(part, local)), value));
    }

    @Override
    public void uploadAll(Hosts upper) {
        receivers = upper;
        for (int copy = 0; copy < hosts.copies(); copy++) {
            if (uploaded[copy] != algebra.zero()) {
                upper.receive(hosts.hostOf(copy), algebra.zero(), uploaded[copy]);
            }
        }
        upload();
    }

    @Override
    public void upload() {
        Hosts upper = requireNonNull(receivers);
        IntStream.range(0, parts.length).forEach(part -> {
            parts[part].reported.forEach((local, message) -> {
                int copy = hosts.copyIn(part, local);
                upper.receive(hosts.hostOf(copy), uploaded[copy], message);
                uploaded[copy] = message;
            });
            parts[part].reported = HostValues.NONE;
        });
    }

    @Override
    public double uploadedTo(int host) {
        double total = algebra.zero();
        for (int copy = hosts.first(host); copy != HostCopies.NONE; copy = hosts.next(copy)) {
            total = algebra.aggregate(total, uploaded[copy]);
        }
        return total;
    }

    @Override
    public void send(int host, double message) {
        if (message != sent[host]) {
            sent[host] = message;
            for (int copy = hosts.first(host); copy != HostCopies.NONE; copy = hosts.next(copy)) {
                listUnsent(copy);
            }
        }
    }

    private void listUnsent(int copy) {
        if (!unsent.get(copy)) {
            unsent.set(copy);
            parts[hosts.partOf(copy)].unsent.add(copy);
        }
    }

    /** Whether the part must assign: it has changed, its hosts send something new, or it may have less error than before. */
    boolean isDue(int part) {
        return parts[part].changed || !parts[part].unsent.isEmpty() || staleness < parts[part].staleness;
    }

    /** From here on the part is taken to have these messages. If they are lost, the next stamp shows that. */
    HostMessages messagesTo(int part, boolean all) {
        PartState state = parts[part];
        long base = all ? HostMessages.COMPLETE : state.stamp;
        int[] copies =
                base == HostMessages.COMPLETE ? hosts.livingCopiesIn(part).toArray() : state.unsent.toIntArray();
        state.unsent.forEach((int copy) -> unsent.clear(copy));
        state.unsent.clear();
        state.changed = false;
        state.staleness = staleness;
        HostValues values = new HostValues(
                Arrays.stream(copies).map(hosts::localOf).toArray(),
                Arrays.stream(copies)
                        .mapToDouble(copy -> sent[hosts.hostOf(copy)])
                        .toArray());
        return new HostMessages(id, base, ++state.stamp, values, staleness);
    }

    void assigned(int part, PartReport.Assigned outcome) {
        parts[part].totals = outcome.totals();
        activations += outcome.activations();
    }

    /** The entries that the parts have read in this batch. */
    long activations() {
        return activations;
    }

    @Override
    public Totals totals() {
        return Arrays.stream(parts).map(part -> part.totals).reduce(Totals.NONE, Totals::plus);
    }

    @Override
    public long count() {
        return Arrays.stream(parts).mapToLong(part -> part.subgraphs).sum();
    }

    @Override
    public SeedTotals seedTotals() {
        return seedTotals;
    }

    @Override
    public double inheritedValue(int newHost) {
        return inherited.get(newHost);
    }

    @Override
    public void limitStaleness(double limit) {
        staleness = limit;
    }

    /** Parts have no loose edges, since each exchange would cost a job. */
    @Override
    public double exchange(double limit) {
        return 0;
    }

    @Override
    public long workBeforeExchange() {
        return Long.MAX_VALUE;
    }
}
