package org.layph.shortcuts.internal.levels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.layph.core.internal.store.Growth;
import org.layph.layering.internal.Layers;
import org.layph.shortcuts.internal.elimination.Fold;
import org.layph.shortcuts.internal.elimination.Proxies;
import org.layph.shortcuts.internal.elimination.Shortcuts;

/** A copy of one level, which takes over each batch's changes once the batch has finished. */
final class LevelReplica implements LevelView {
    private final Shortcuts original;
    private final List<Fold> folds = new ArrayList<>();
    private final Proxies proxies = new Proxies();
    private int[] subgraphs = {};
    private int[] positions = {};
    private int[] hostVertices = {};
    private int placed;

    LevelReplica(Shortcuts original) {
        this.original = original;
        placeNewVertices();
        original.folds().forEach(fold -> {
            folds.add(fold.replica());
            copyProxies(fold);
        });
    }

    void follow() {
        placeNewVertices();
        for (int number = folds.size(); number < original.folds().size(); number++) {
            folds.add(original.folds().get(number).replica());
        }
        original.refolded().forEach(number -> {
            Fold old = folds.set(number, original.folds().get(number).replica());
            for (Fold fold : List.of(old, folds.get(number))) {
                Arrays.stream(fold.subgraph().vertices()).forEach(this::place);
                copyProxies(fold);
            }
        });
        original.edited().forEach(this::followEdits);
    }

    private void followEdits(int number) {
        Fold fold = original.folds().get(number);
        if (!fold.hasProxiesOf(folds.get(number))) {
            copyProxies(fold);
            copyProxies(folds.get(number));
        }
        fold.copyChangesTo(folds.get(number));
    }

    private void placeNewVertices() {
        int limit = original.layers().placed();
        subgraphs = Growth.ensure(subgraphs, limit, 0);
        positions = Growth.ensure(positions, limit, 0);
        hostVertices = Growth.ensure(hostVertices, original.layers().hostCount(), Layers.NO_VERTEX);
        while (placed < limit) {
            place(placed++);
        }
    }

    private void place(int vertex) {
        Layers layers = original.layers();
        if (subgraphs[vertex] == Layers.UPPER) {
            hostVertices[positions[vertex]] = layers.vertexOfHost(positions[vertex]);
        }
        subgraphs[vertex] = layers.subgraphOf(vertex);
        positions[vertex] = layers.position(vertex);
        if (layers.isHost(vertex)) {
            hostVertices[positions[vertex]] = vertex;
        }
    }

    private void copyProxies(Fold fold) {
        for (int slot = fold.folded(); slot < fold.size(); slot++) {
            if (fold.host(slot) != Fold.NO_HOST) {
                proxies.copy(original.proxies(), fold.host(slot));
            }
        }
    }

    @Override
    public int subgraphOf(int vertex) {
        return subgraphs[vertex];
    }

    @Override
    public int position(int vertex) {
        return positions[vertex];
    }

    @Override
    public int vertexOfHost(int host) {
        return hostVertices[host];
    }

    @Override
    public List<Fold> folds() {
        return folds;
    }

    @Override
    public Proxies proxies() {
        return proxies;
    }
}
