package org.layph.internal.layered;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.flat.Kernels;
import org.layph.core.internal.flat.PathKernel;
import org.layph.core.internal.flat.Seeds;
import org.layph.core.internal.flat.ValueLog;
import org.layph.core.internal.plan.Context;
import org.layph.core.internal.plan.Effort;
import org.layph.core.internal.plan.UnfitException;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.GraphDelta;
import org.layph.core.internal.store.Growth;
import org.layph.core.internal.store.IndexSet;
import org.layph.layering.internal.LayerChanges;
import org.layph.layering.internal.Layers;
import org.layph.program.VertexProgram;
import org.layph.shortcuts.internal.Algebra;
import org.layph.shortcuts.internal.Fold;
import org.layph.shortcuts.internal.LooseEdges;
import org.layph.shortcuts.internal.PathShortcuts;
import org.layph.shortcuts.internal.PathSweeps;
import org.layph.shortcuts.internal.Sweeps;

/** A minimum or maximum on the layers. A host's seed is its own, together with what its subgraphs upload. */
final class LayeredPaths extends LayeredQuery {
    /** Shortcuts add weights in another order, so an edge that comes this near to a value may have given it. */
    private static final double ROUNDING = 1e-9;

    private static final int END_OF_CHAIN = -1;

    private final PathShortcuts shortcuts;
    private final Algebra algebra;
    private final Workers workers;
    private final Sweeps sweeps;
    private final HostSeeds hostSeeds = new HostSeeds();
    private final PathKernel kernel;
    private final IndexSet toUpload = new IndexSet();
    private final IndexSet reseeded = new IndexSet();

    /** The subgraphs to review for other reasons than being outdated. */
    private final IndexSet suspects = new IndexSet();

    /** By subgraph, the hosts that its proxies had when it was uploaded. */
    private int[][] hostsAtUpload = {};

    /** The proxies whose hosts the last iteration changed, in one chain for each subgraph: a slot, then the next link. */
    private final IntArrayList changedProxies = new IntArrayList();

    private int[] firstChangedProxy = {};

    /** By host, what it sends, as of the last iteration. */
    private double[] sent = {};

    LayeredPaths(PathShortcuts shortcuts, VertexProgram program, Context context, boolean deferring) {
        super(shortcuts, program, deferring);
        this.shortcuts = shortcuts;
        algebra = shortcuts.algebra();
        workers = context.workers();
        sweeps = shortcuts.newSweeps();
        kernel = Kernels.paths(algebra, algebra.kind(), shortcuts.upper(), hostSeeds, context.trimming());
    }

    /** Computes the hosts' values, from scratch or from values by vertex that are near the result. */
    void start(double @Nullable [] values) {
        followSubgraphs();
        followHosts();
        int limit = layers.graph().limit();
        int seeded = 0;
        for (int vertex = seeds.nextSeeded(0, limit); vertex < limit; vertex = seeds.nextSeeded(vertex + 1, limit)) {
            admit(seeds.of(vertex));
            reseedVertex(vertex);
            seeded++;
        }
        if (seeded < layers.graph().vertexCount()) {
            admit(seeds.none());
        }
        uploadListed();
        reseeded.forEach(host -> hostSeeds.messages[host] = seedOf(host));
        reseeded.clear();
        if (values == null) {
            kernel.compute();
        } else {
            kernel.adopt(host ->
                    layers.vertexOfHost(host) == Layers.NO_VERTEX ? seeds.none() : values[layers.vertexOfHost(host)]);
        }
        Arrays.setAll(sent, host -> host < shortcuts.upper().limit() ? sending(host) : algebra.zero());
        folds.forEach(fold -> outdated.add(fold.number()));
        lowerActivations += kernel.effort().activations();
        // Rounds that follow must log the hosts that they change, which a first computation does not.
        kernel.begin();
    }

    private void admit(double seed) {
        if (!algebra.admitsMessage(seed)) {
            throw UnfitException.forLayers("shortcuts cannot carry its initial message " + seed);
        }
    }

    @Override
    void followSubgraphs() {
        super.followSubgraphs();
        hostsAtUpload = Arrays.copyOf(hostsAtUpload, uploaded.length);
        firstChangedProxy = Growth.ensure(firstChangedProxy, uploaded.length, END_OF_CHAIN);
    }

    private void followHosts() {
        int hosts = shortcuts.upper().limit();
        hostSeeds.messages = Growth.ensure(hostSeeds.messages, hosts, seeds.none());
        sent = Growth.ensure(sent, hosts, algebra.zero());
        kernel.grow();
    }

    /** Takes in the batch's new vertices and folds, once the shortcuts have routed it. */
    void revise(GraphDelta delta, LayerChanges changes) {
        kernel.begin();
        followHosts();
        IndexSet added = delta.addedVertices();
        for (int i = 0; i < added.size(); i++) {
            admit(seeds.of(added.get(i)));
            reseedVertex(added.get(i));
        }
        for (int i = 0; i < delta.removedVertices().size(); i++) {
            reseedVertex(delta.removedVertices().get(i));
        }
        IndexSet refolded = shortcuts.refolded();
        for (int i = 0; i < refolded.size(); i++) {
            outdated.add(refolded.get(i));
            toUpload.add(refolded.get(i));
        }
        if (!changes.replaced().isEmpty()) {
            changes.raised().forEach(this::reseedVertex);
            changes.lowered().values().forEach(reseeded::add);
        }
    }

    private void reseedVertex(int vertex) {
        if (layers.isHost(vertex)) {
            reseeded.add(layers.position(vertex));
        } else {
            toUpload.add(layers.subgraphOf(vertex));
        }
    }

    /** Follows the last repair of the shortcuts: uploads the seeded subgraphs that it changed. */
    void upload() {
        followHosts();
        IndexSet edited = shortcuts.edited();
        for (int i = 0; i < edited.size(); i++) {
            int number = edited.get(i);
            if (uploaded[number].length > 0) {
                toUpload.add(number);
            }
            if (folds.get(number).hasChangedRows()) {
                suspects.add(number);
            }
        }
        if (!toUpload.isEmpty()) {
            uploadListed();
        }
    }

    private void uploadListed() {
        double[][] fresh = new double[toUpload.size()][];
        workers.forEach(fresh.length, fresh.length * shortcuts.typicalFoldSize(), (index, worker) -> {
            Fold fold = folds.get(toUpload.get(index));
            fresh[index] = seedsOf(fold);
            if (fresh[index].length > 0) {
                sweeps.upload(fold, fresh[index]);
            }
        });
        for (int index = 0; index < fresh.length; index++) {
            replaceUploaded(folds.get(toUpload.get(index)), fresh[index]);
        }
        toUpload.clear();
    }

    private void replaceUploaded(Fold fold, double[] now) {
        int number = fold.number();
        double[] before = uploaded[number];
        int[] oldHosts = before.length == 0 ? IntArrays.EMPTY_ARRAY : hostsAtUpload[number];
        int[] hosts = Arrays.copyOf(fold.hosts(), now.length == 0 ? 0 : fold.size() - fold.folded());
        for (int proxy = 0; proxy < Math.max(oldHosts.length, hosts.length); proxy++) {
            int oldHost = proxy < oldHosts.length ? oldHosts[proxy] : Fold.NO_HOST;
            int host = proxy < hosts.length ? hosts[proxy] : Fold.NO_HOST;
            if (host != oldHost
                    || (host != Fold.NO_HOST
                            && before[before.length - oldHosts.length + proxy] != now[fold.folded() + proxy])) {
                reseedHost(oldHost);
                reseedHost(host);
            }
        }
        int folded = fold.folded();
        if (!Arrays.equals(before, 0, Math.min(before.length, folded), now, 0, Math.min(now.length, folded))) {
            outdated.add(number);
        }
        uploaded[number] = now;
        hostsAtUpload[number] = hosts;
        lowerActivations += now.length == 0 ? 0 : fold.uploadCost();
    }

    private void reseedHost(int host) {
        if (host != Fold.NO_HOST) {
            reseeded.add(host);
        }
    }

    /** Brings the hosts' values up to date with the upper layer and with what has been uploaded. */
    void iterate() {
        kernel.edgesChanged(shortcuts.upper().changes());
        for (int i = 0; i < reseeded.size(); i++) {
            int host = reseeded.get(i);
            double seed = seedOf(host);
            if (seed != hostSeeds.messages[host]) {
                hostSeeds.messages[host] = seed;
                kernel.seedChanged(host);
            }
        }
        reseeded.clear();
        kernel.settle();
        kernel.log().forEach(this::announce);
    }

    private void announce(int host, double oldKey) {
        double message = sending(host);
        if (message != sent[host]) {
            sent[host] = message;
            int[] proxies = shortcuts.proxies().of(host);
            for (int i = 0; i < proxies.length; i += 2) {
                suspects.add(proxies[i]);
                changedProxies.add(proxies[i + 1]);
                changedProxies.add(firstChangedProxy[proxies[i]]);
                firstChangedProxy[proxies[i]] = changedProxies.size() - 2;
            }
        }
    }

    private double sending(int host) {
        double value = kernel.value(host);
        return value == seeds.none() ? algebra.zero() : value;
    }

    private double seedOf(int host) {
        int vertex = layers.vertexOfHost(host);
        double seed = vertex == Layers.NO_VERTEX ? seeds.none() : seeds.of(vertex);
        int[] proxies = shortcuts.proxies().of(host);
        for (int i = 0; i < proxies.length; i += 2) {
            double[] messages = uploaded[proxies[i]];
            if (proxies[i + 1] < messages.length && messages[proxies[i + 1]] != algebra.zero()) {
                seed = algebra.aggregate(seed, messages[proxies[i + 1]]);
            }
        }
        return seed;
    }

    @Override
    void listSuspects(IntConsumer subgraphs) {
        outdated.forEach(subgraphs);
        suspects.forEach(subgraphs);
    }

    @Override
    int review(Fold fold, Sweeps own) {
        int number = fold.number();
        if (deferring) {
            lower.defer(number);
            return 0;
        }
        if (outdated.contains(number)) {
            return Assignment.WHOLE;
        }
        PathSweeps paths = (PathSweeps) own;
        listChanges(fold, paths);
        PathSweeps.Extent extent = paths.extent(fold);
        if (extent == PathSweeps.Extent.PART) {
            return lower.reassign(fold, paths, uploaded[number], sent);
        }
        return extent == PathSweeps.Extent.WHOLE ? Assignment.WHOLE : 0;
    }

    /** The values lack the changes of proxies that no entry read, and a repair may have added such an entry. */
    private void listChanges(Fold fold, PathSweeps paths) {
        paths.beginChanges();
        double[] values = lower.withAllProxies(fold, algebra.zero());
        IntArrayList newSenders = fold.newSenders();
        for (int i = 0; i < newSenders.size(); i++) {
            int slot = newSenders.getInt(i);
            if (fold.host(slot) != Fold.NO_HOST && values[slot] != sent[fold.host(slot)]) {
                paths.listChange(fold, slot);
            }
        }
        for (int link = firstChangedProxy[fold.number()];
                link != END_OF_CHAIN;
                link = changedProxies.getInt(link + 1)) {
            paths.listChange(fold, changedProxies.getInt(link));
        }
    }

    @Override
    void reviewed(IndexSet subgraphs) {
        for (int i = 0; i < suspects.size(); i++) {
            firstChangedProxy[suspects.get(i)] = END_OF_CHAIN;
        }
        suspects.clear();
        changedProxies.clear();
    }

    /** Whether the slot's value may have changed in this batch. */
    boolean mayHaveChanged(Fold fold, int slot) {
        return slot >= fold.folded() || lower.mayHaveChanged(fold.number(), slot);
    }

    /** Whether both ends of the edge have their values; those of a new fold follow with its assignment. */
    boolean hasValuesAt(LooseEdges loose, int edge) {
        return !outdated.contains(loose.fromFold(edge)) && !outdated.contains(loose.toFold(edge));
    }

    /**
     * Whether the values would be wrong if the edge stayed loose: a missing edge improves its receiver, or a surplus one
     * may have given the receiver its value.
     */
    boolean dependsOn(LooseEdges loose, int edge) {
        int from = loose.fromFold(edge);
        int to = loose.toFold(edge);
        double message = algebra.times(valueAt(from, loose.fromSlot(edge)), loose.weight(edge));
        if (!algebra.improves(message, seeds.none())) {
            return false;
        }
        double value = valueAt(to, loose.toSlot(edge));
        if (!loose.isSurplus(edge)) {
            return algebra.improves(message, value);
        }
        return !algebra.improves(value, message) || Math.abs(value - message) <= ROUNDING * Math.abs(message);
    }

    private double valueAt(int subgraph, int slot) {
        Fold fold = folds.get(subgraph);
        return slot < fold.folded() ? lower.of(subgraph)[slot] : sent[fold.host(slot)];
    }

    @Override
    double sentBy(int host) {
        return sent[host];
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
        return kernel.bytes() + 16L * sent.length + lowerBytes();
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
