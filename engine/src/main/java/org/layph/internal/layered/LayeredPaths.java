package org.layph.internal.layered;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.flat.Kernels;
import org.layph.core.internal.flat.PathKernel;
import org.layph.core.internal.flat.Seeds;
import org.layph.core.internal.flat.ValueLog;
import org.layph.core.internal.plan.Effort;
import org.layph.core.internal.plan.UnfitException;
import org.layph.core.internal.store.GraphDelta;
import org.layph.core.internal.store.Growth;
import org.layph.core.internal.store.IndexSet;
import org.layph.layering.internal.LayerChanges;
import org.layph.layering.internal.Subgraph;
import org.layph.program.Trimming;
import org.layph.program.VertexProgram;
import org.layph.shortcuts.internal.Algebra;
import org.layph.shortcuts.internal.Fold;
import org.layph.shortcuts.internal.Shortcuts;

/** A minimum or maximum on the layers. A host's seed is its own, together with what its subgraphs upload. */
final class LayeredPaths extends LayeredQuery {
    private final Algebra algebra;
    private final Trimming trimming;
    private final HostSeeds hostSeeds = new HostSeeds();
    private final IndexSet reseeded = new IndexSet();
    private PathKernel kernel;
    private boolean starting;
    private double @Nullable [] startValues;

    LayeredPaths(Shortcuts shortcuts, VertexProgram program, Trimming trimming, boolean deferring) {
        super(shortcuts, program, deferring);
        algebra = shortcuts.algebra();
        this.trimming = trimming;
        kernel = newKernel();
    }

    private PathKernel newKernel() {
        return Kernels.paths(algebra, algebra.kind(), shortcuts.upper(), hostSeeds, trimming);
    }

    @Override
    void start(double @Nullable [] values) {
        kernel = newKernel();
        starting = true;
        startValues = values;
        hostSeeds.messages = Growth.ensure(new double[0], layers.hostCount(), seeds.none());
        int limit = layers.graph().limit();
        int seeded = 0;
        for (int vertex = seeds.nextSeeded(0, limit); vertex < limit; vertex = seeds.nextSeeded(vertex + 1, limit)) {
            admit(seeds.of(vertex));
            seeded++;
            if (layers.isHost(vertex)) {
                reseeded.add(layers.position(vertex));
            } else {
                toUpload.add(layers.subgraphOf(vertex).number());
            }
        }
        if (seeded < layers.graph().vertexCount()) {
            admit(seeds.none());
        }
    }

    private void admit(double seed) {
        if (!algebra.admitsMessage(seed)) {
            throw UnfitException.forLayers("shortcuts cannot carry its initial message " + seed);
        }
    }

    @Override
    void revise(GraphDelta delta, LayerChanges changes) {
        kernel.begin();
        hostSeeds.messages = Growth.ensure(hostSeeds.messages, layers.hostCount(), seeds.none());
        for (int host = knownHosts; host < layers.hostCount(); host++) {
            reseeded.add(host);
        }
        IntConsumer reseed = vertex -> {
            if (layers.isHost(vertex)) {
                reseeded.add(layers.position(vertex));
            }
        };
        delta.addedVertices().forEach(vertex -> admit(seeds.of(vertex)));
        delta.addedVertices().forEach(reseed);
        delta.removedVertices().forEach(reseed);
        shortcuts.upperChanges().forEach(kernel::edgesChanged);
    }

    @Override
    void exportChanged(int host, double before, double now) {
        reseeded.add(host);
    }

    @Override
    void iterate() {
        reseeded.forEach(this::reseed);
        reseeded.clear();
        double[] values = startValues;
        if (!starting) {
            kernel.settle();
        } else if (values == null) {
            kernel.compute();
        } else {
            kernel.adopt(host -> values[layers.vertexOfHost(host)]);
        }
        starting = false;
        startValues = null;
    }

    private void reseed(int host) {
        double seed = seeds.of(layers.vertexOfHost(host));
        int[] proxies = layers.proxiesOf(host);
        for (int i = 0; i < proxies.length; i += 2) {
            double[] messages = uploaded[proxies[i]];
            if (messages != null && messages[proxies[i + 1]] != algebra.zero()) {
                seed = algebra.aggregate(seed, messages[proxies[i + 1]]);
            }
        }
        if (seed != hostSeeds.messages[host]) {
            hostSeeds.messages[host] = seed;
            if (!starting) {
                kernel.seedChanged(host);
            }
        }
    }

    @Override
    boolean isConverged() {
        return true;
    }

    @Override
    double sentBy(int host) {
        double value = kernel.value(host);
        return value == seeds.none() ? algebra.zero() : value;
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
        kernel.forEachOldValue(visitor);
    }

    @Override
    boolean isStale(Fold fold, double[] values) {
        Subgraph subgraph = fold.subgraph();
        for (int slot = subgraph.folded(); slot < subgraph.size(); slot++) {
            if (values[slot] != sentBy(subgraph.host(slot))) {
                return true;
            }
        }
        return false;
    }

    @Override
    double present(double stored) {
        return algebra.aggregate(stored, seeds.none());
    }

    @Override
    public double sum() {
        return IntStream.range(0, layers.graph().limit())
                .filter(layers.graph()::isAlive)
                .mapToDouble(this::value)
                .sum();
    }

    @Override
    public Effort effort() {
        return kernel.effort().plus(new Effort(lowerActivations, 0));
    }

    @Override
    public long bytes() {
        return kernel.bytes() + 8L * hostSeeds.messages.length + lowerBytes();
    }

    private final class HostSeeds implements Seeds {
        double[] messages = {};

        @Override
        public double of(int host) {
            return messages[host];
        }

        @Override
        public double none() {
            return seeds.none();
        }

        @Override
        public int nextSeeded(int from, int to) {
            double none = none();
            int host = from;
            while (host < to && messages[host] == none) {
                host++;
            }
            return host;
        }
    }
}
