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

    /** The host copies that are in the {@code unsent} list of their part. */
    private final BitSet unsent = new BitSet();

    /** For each host copy, the message that the seeds in its part have uploaded to it. */
    private double[] uploaded = {};

    /** For each host, the message that it sends into the subgraphs. */
    private double[] sent = {};

    private double staleness = Double.POSITIVE_INFINITY;
    private @Nullable Hosts receivers;
    private long activations;

    private static final class PartState {
        /** The host copies whose current message has not been sent to the part. */
        final IntArrayList unsent = new IntArrayList();

        /** The uploads that the part has reported and the hosts have not yet received. */
        HostValues reported = HostValues.NONE;

        /** The version number of the host messages that the part was last sent. */
        long stamp = HostMessages.COMPLETE;

        /** The error allowed in each subgraph when the part last assigned. */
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

    /** Prepares for a batch. Call this after the host copies have followed the batch. */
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

    /** Whether the part must assign, because it changed, a host's message changed, or the allowed error has shrunk. */
    boolean isDue(int part) {
        return parts[part].changed || !parts[part].unsent.isEmpty() || staleness < parts[part].staleness;
    }

    /**
     * Returns the host messages for a part, and marks them as sent. If the part loses them, it finds out from the stamp
     * of the next messages.
     */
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

    /** The activations that the parts have reported in this batch. */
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
