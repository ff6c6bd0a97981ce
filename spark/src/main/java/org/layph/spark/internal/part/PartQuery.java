package org.layph.spark.internal.part;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.layph.core.internal.flat.SeedTotals;
import org.layph.core.internal.store.IndexSet;
import org.layph.layering.internal.Layers;
import org.layph.shortcuts.internal.lower.LowerLayer;
import org.layph.shortcuts.internal.lower.LowerQuery;
import org.layph.shortcuts.internal.upper.Hosts;
import org.layph.shortcuts.internal.upper.SumSubgraphs;
import org.layph.shortcuts.internal.upper.UpperLayer;

/**
 * One query in a part. It takes the place of the driver's hosts: it collects what the subgraphs upload, and passes on
 * what the hosts send. The driver accounts for the shortcuts, so every host has the value zero here.
 */
final class PartQuery implements Hosts {
    private static final long NO_MESSAGES = -2;

    final int family;
    final LowerQuery lower;

    private final LowerLayer layer;
    private final Layers layers;

    /** The hosts whose upload has changed since the last report. */
    private final IndexSet changed = new IndexSet();

    private long stamp = NO_MESSAGES;
    private double reportedSeeds;
    private long reportedActivations;

    /** The lower query must have been added to the layer, and must not have been started. */
    PartQuery(int family, LowerQuery lower, LowerLayer layer, Layers layers) {
        this.family = family;
        this.lower = lower;
        this.layer = layer;
        this.layers = layers;
    }

    void start() {
        lower.uploadAll(this);
        changed.clear();
        reportedSeeds = seedTotals().norm();
    }

    @Override
    public double rawValue(int host) {
        return 0;
    }

    @Override
    public void receive(int host, double before, double now) {
        changed.add(host);
    }

    PartReport.OfQuery describe() {
        reportedSeeds = 0;
        return report(layers.livingHosts().filter(host -> lower.uploadedTo(host) != zero()), new int[0]);
    }

    /** Uploads and reports the changes. Call this after the lower layer has followed the batch. */
    PartReport.OfQuery upload(PartReport.HostChanges hosts, IntPredicate isKnown) {
        reportedActivations = 0;
        changed.clear();
        lower.upload();
        Arrays.stream(hosts.arrived()).forEach(changed::add);
        for (int host : hosts.left()) {
            changed.add(host);
            lower.send(host, zero());
        }
        return report(Arrays.stream(changed.toArray()).filter(isKnown), hosts.arrived());
    }

    private PartReport.OfQuery report(IntStream hosts, int[] arrived) {
        SeedTotals seeds = seedTotals();
        double newSeeds = seeds.norm() - reportedSeeds;
        reportedSeeds = seeds.norm();
        return new PartReport.OfQuery(
                HostValues.of(
                        hosts.toArray(),
                        host -> layer.upper().vertexOf(host) == UpperLayer.NONE ? zero() : lower.uploadedTo(host)),
                HostValues.of(arrived, lower::inheritedValue),
                seeds.least(),
                newSeeds,
                layers.subgraphs().size(),
                takeActivations());
    }

    /** Assigns the internal values. Returns false and does nothing if the messages amend ones that the part lacks. */
    boolean assign(HostMessages messages) {
        if (messages.base() != HostMessages.COMPLETE && stamp != messages.base() && stamp != messages.stamp()) {
            return false;
        }
        messages.values().forEach(lower::send);
        if (lower instanceof SumSubgraphs sums) {
            sums.limitStaleness(messages.staleness());
        }
        layer.assign(List.of(lower));
        stamp = messages.stamp();
        return true;
    }

    PartReport.Assigned totals() {
        return new PartReport.Assigned(lower.totals(), takeActivations());
    }

    private SeedTotals seedTotals() {
        return lower instanceof SumSubgraphs sums ? sums.seedTotals() : new SeedTotals();
    }

    private double zero() {
        return layer.upper().algebra().zero();
    }

    private long takeActivations() {
        long taken = lower.activations() - reportedActivations;
        reportedActivations = lower.activations();
        return taken;
    }
}
