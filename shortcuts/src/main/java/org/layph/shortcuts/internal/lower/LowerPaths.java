package org.layph.shortcuts.internal.lower;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.layph.core.internal.plan.UnfitException;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.Growth;
import org.layph.core.internal.store.IndexSet;
import org.layph.program.VertexProgram;
import org.layph.shortcuts.internal.elimination.Fold;
import org.layph.shortcuts.internal.elimination.PathSweeps;
import org.layph.shortcuts.internal.elimination.Shortcuts;
import org.layph.shortcuts.internal.elimination.Sweeps;
import org.layph.shortcuts.internal.upper.Totals;

/**
 * A minimum or maximum in the subgraphs. Where few hosts or entries change, only the values that depend on them are
 * assigned.
 */
final class LowerPaths extends LowerQuery {
    private static final int END_OF_CHAIN = -1;

    private final Shortcuts shortcuts;
    private final Workers workers;
    private final Sweeps sweeps;

    /** The subgraphs to review because a host sends a new message or a repair changed their entries. */
    private final IndexSet suspects = new IndexSet();

    /** By subgraph, the hosts of its proxies at its last upload. */
    private int[][] hostsAtUpload = {};

    /** The proxies whose hosts send a new message, as a linked list for each subgraph: pairs of slot and next index. */
    private final IntArrayList changedProxies = new IntArrayList();

    private int[] firstChangedProxy = {};

    LowerPaths(Shortcuts shortcuts, VertexProgram program, LowerLayer.Use use, Workers workers) {
        super(shortcuts, program, use);
        this.shortcuts = shortcuts;
        this.workers = workers;
        sweeps = shortcuts.newSweeps();
    }

    @Override
    void followSubgraphs() {
        super.followSubgraphs();
        hostsAtUpload = Arrays.copyOf(hostsAtUpload, uploaded.length);
        firstChangedProxy = Growth.ensure(firstChangedProxy, uploaded.length, END_OF_CHAIN);
    }

    @Override
    void noteSeed(double seed) {
        if (!algebra.admitsMessage(seed)) {
            throw UnfitException.forLayers("shortcuts cannot carry its initial message " + seed);
        }
    }

    @Override
    void uploadFromScratch() {
        int limit = layers.graph().limit();
        int seeded = 0;
        for (int vertex = seeds.nextSeeded(0, limit); vertex < limit; vertex = seeds.nextSeeded(vertex + 1, limit)) {
            noteSeed(seeds.of(vertex));
            listIfInternal(vertex);
            seeded++;
        }
        if (seeded < layers.graph().vertexCount()) {
            noteSeed(seeds.none());
        }
        uploadListed();
    }

    /** Uploads again the subgraphs that have seeds and that the last repair changed. */
    @Override
    public void upload() {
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
        int folded = fold.folded();
        double[] before = uploaded[number];
        int[] oldHosts = before.length == 0 ? IntArrays.EMPTY_ARRAY : hostsAtUpload[number];
        int[] newHosts = Arrays.copyOf(fold.hosts(), now.length == 0 ? 0 : fold.size() - folded);
        for (int proxy = 0; proxy < Math.max(oldHosts.length, newHosts.length); proxy++) {
            int oldHost = proxy < oldHosts.length ? oldHosts[proxy] : Fold.NO_HOST;
            int newHost = proxy < newHosts.length ? newHosts[proxy] : Fold.NO_HOST;
            double oldMessage =
                    oldHost == Fold.NO_HOST ? algebra.zero() : before[before.length - oldHosts.length + proxy];
            double newMessage = newHost == Fold.NO_HOST ? algebra.zero() : now[folded + proxy];
            if (newHost != oldHost || newMessage != oldMessage) {
                tellHost(oldHost, oldMessage, algebra.zero());
                tellHost(newHost, algebra.zero(), newMessage);
            }
        }
        if (!Arrays.equals(before, 0, Math.min(before.length, folded), now, 0, Math.min(now.length, folded))) {
            outdated.add(number);
        }
        uploaded[number] = now;
        hostsAtUpload[number] = newHosts;
        activations += now.length == 0 ? 0 : fold.uploadCost();
    }

    private void tellHost(int host, double before, double now) {
        if (before != now) {
            hosts().receive(host, before, now);
        }
    }

    @Override
    public void send(int host, double message) {
        if (message != sent[host]) {
            sent[host] = message;
            int[] proxies = shortcuts.proxies().of(host);
            for (int i = 0; i < proxies.length; i += 2) {
                if (!outdated.contains(proxies[i])) {
                    suspects.add(proxies[i]);
                    changedProxies.add(proxies[i + 1]);
                    changedProxies.add(firstChangedProxy[proxies[i]]);
                    firstChangedProxy[proxies[i]] = changedProxies.size() - 2;
                }
            }
        }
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
            internal.defer(number);
            return 0;
        }
        if (outdated.contains(number)) {
            return Assignment.WHOLE;
        }
        PathSweeps paths = (PathSweeps) own;
        listChanges(fold, paths);
        PathSweeps.Extent extent = paths.extent(fold);
        if (extent == PathSweeps.Extent.PART) {
            return internal.reassign(fold, paths, uploaded[number], sent);
        }
        return extent == PathSweeps.Extent.WHOLE ? Assignment.WHOLE : 0;
    }

    /**
     * Lists the proxies whose hosts send a new message. The stored message of a proxy without entries may be outdated,
     * so a proxy that has just gained an entry is compared too.
     */
    private void listChanges(Fold fold, PathSweeps paths) {
        paths.beginChanges();
        double[] values = internal.withAllProxies(fold, algebra.zero());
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

    @Override
    public Totals totals() {
        GraphStore graph = layers.graph();
        double sum = IntStream.range(0, normalization.bySum() ? graph.limit() : 0)
                .filter(vertex -> graph.isAlive(vertex) && !layers.isHost(vertex))
                .mapToDouble(this::value)
                .sum();
        return new Totals(sum, 0, referenceValue());
    }
}
