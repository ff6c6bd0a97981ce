package org.layph.shortcuts.internal.upper;

import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.flat.Seeds;
import org.layph.core.internal.plan.Effort;
import org.layph.core.internal.plan.Values;
import org.layph.core.internal.store.Growth;
import org.layph.core.internal.store.IndexSet;
import org.layph.program.VertexProgram;

/** A minimum or maximum on the upper layer. A host's seed is the best of its own seed and its uploaded messages. */
final class UpperPaths extends UpperQuery {
    private final UpperLayer layer;
    private final Subgraphs subgraphs;
    private final HostPaths paths;

    /** The hosts whose seeds may have changed. */
    private final IndexSet reseeded = new IndexSet();

    private double[] hostSeeds = {};

    /** Whether the layer lists changes that the paths has not seen. */
    private boolean hasChanges;

    UpperPaths(UpperLayer layer, Subgraphs subgraphs, VertexProgram program, Function<Seeds, HostPaths> hostPaths) {
        super(layer, subgraphs, program);
        this.layer = layer;
        this.subgraphs = subgraphs;
        paths = hostPaths.apply(new HostSeeds());
    }

    @Override
    public void start(double @Nullable [] values) {
        subgraphs.uploadAll(this);
        hostSeeds = new double[layer.limit()];
        for (int host = 0; host < hostSeeds.length; host++) {
            hostSeeds[host] = reseeded.contains(host) ? bestSeed(host) : ownSeed(host);
        }
        reseeded.clear();
        paths.start(
                values == null
                        ? null
                        : host -> layer.vertexOf(host) == UpperLayer.NONE ? noMessage : values[layer.vertexOf(host)]);
        for (int host = 0; host < hostSeeds.length; host++) {
            send(host);
        }
        activations = paths.effort().activations();
        // A first computation logs no changed hosts, so logging starts here for the rounds that follow.
        paths.begin();
    }

    @Override
    public void beginBatch() {
        paths.begin();
        activations = 0;
    }

    @Override
    public void upload() {
        paths.grow();
        hostSeeds = Growth.ensure(hostSeeds, layer.limit(), noMessage);
        reseedAll(layer.newHosts());
        reseedAll(layer.formerHosts());
        subgraphs.upload();
        hasChanges = true;
    }

    private void reseedAll(IndexSet hosts) {
        for (int i = 0; i < hosts.size(); i++) {
            reseeded.add(hosts.get(i));
        }
    }

    @Override
    public void receive(int host, double before, double now) {
        reseeded.add(host);
    }

    @Override
    public void seedChanged(int host) {
        reseeded.add(host);
    }

    @Override
    public void reseed() {
        for (int i = 0; i < reseeded.size(); i++) {
            int host = reseeded.get(i);
            double seed = bestSeed(host);
            if (seed != hostSeeds[host]) {
                hostSeeds[host] = seed;
                paths.seedChanged(host);
            }
        }
        reseeded.clear();
    }

    @Override
    public void iterate() {
        if (hasChanges) {
            hasChanges = false;
            reseed();
            paths.settle(this::send);
        }
    }

    private double bestSeed(int host) {
        double uploaded = subgraphs.uploadedTo(host);
        return uploaded == algebra.zero() ? ownSeed(host) : algebra.aggregate(ownSeed(host), uploaded);
    }

    private void send(int host) {
        double value = paths.value(host);
        subgraphs.send(host, value == noMessage ? algebra.zero() : value);
    }

    @Override
    public boolean isConverged() {
        return true;
    }

    @Override
    public double rawValue(int host) {
        return paths.value(host);
    }

    @Override
    public double floor() {
        return Double.NEGATIVE_INFINITY;
    }

    @Override
    public void forEachOldValue(Values.OldValues visitor) {
        paths.forEachOldValue(visitor);
    }

    @Override
    public Effort effort() {
        return paths.effort().plus(new Effort(activations, 0));
    }

    @Override
    public long bytes() {
        return paths.bytes() + 8L * hostSeeds.length;
    }

    @Override
    double sumOfHosts() {
        return IntStream.range(0, layer.limit())
                .filter(host -> layer.vertexOf(host) != UpperLayer.NONE)
                .mapToDouble(this::value)
                .sum();
    }

    private final class HostSeeds implements Seeds {
        @Override
        public double of(int host) {
            return hostSeeds[host];
        }

        @Override
        public double none() {
            return noMessage;
        }

        @Override
        public int nextSeeded(int from, int to) {
            int host = from;
            while (host < to && hostSeeds[host] == noMessage) {
                host++;
            }
            return host;
        }
    }
}
