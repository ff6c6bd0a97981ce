package org.layph.core.internal.flat;

import static org.layph.core.internal.flat.DependenceTree.UNDECIDED;

/**
 * The safe approximation of KickStarter's section 3.3.2 and Algorithm 1. From the top of the dependence tree down, a
 * suspect takes the best key that the neighbours on its own level or above offer. Its children become suspects only if
 * that key is worse than the old one.
 *
 * <p>This is safe only if every child is on a deeper level than its parent. The paper leaves open how that stays true,
 * and two rules see to it here. A neighbour that still waits to be trimmed is left out, so every parent that is chosen
 * is final, and each vertex is trimmed once. And the search moves the children of a vertex down when it has moved down.
 */
final class ApproximatingTrimmer extends Trimmer {
    /** The vertices whose parent is UNDECIDED, with their level as the key. */
    private final RadixQueue waiting = RadixQueue.exact();

    private final int[] group = new int[Buckets.CHUNK];
    private final double[] groupLevels = new double[Buckets.CHUNK];

    ApproximatingTrimmer(PathKernel kernel) {
        super(kernel);
    }

    @Override
    void trim() {
        scheduleSuspects();
        while (waiting.hasNext()) {
            trimGroup((int) waiting.leastKey());
        }
    }

    private void scheduleSuspects() {
        for (int i = 0; i < suspects.size(); i++) {
            int vertex = suspects.getInt(i);
            if (tree.parent(vertex) != UNDECIDED) {
                tree.set(vertex, tree.level(vertex), UNDECIDED);
                waiting.push(vertex, tree.level(vertex));
            }
        }
        suspects.clear();
    }

    private void trimGroup(int level) {
        int count = waiting.popLeast(group, groupLevels);
        kernel.fetchVertices(group, 0, count);
        kernel.fetched += kernel.topology.backward()[0].fetch(group, 0, count);
        kernel.fetched += kernel.topology.forward()[0].fetch(group, 0, count);
        for (int i = 0; i < count; i++) {
            approximate(group[i], level);
        }
        scheduleSuspects();
    }

    private void approximate(int vertex, int level) {
        double offered = kernel.findSafeKey(vertex, level);
        double own = kernel.seedKey(vertex);
        double key = Math.min(offered, own);
        double oldKey = kernel.keys[vertex];
        if (key > oldKey) {
            kernel.listChildren(vertex, suspects);
            if (key >= kernel.noKey) {
                reset(vertex);
                return;
            }
            worsen(vertex, key);
        } else if (key < oldKey) {
            kernel.log.note(vertex, oldKey);
        }
        if (own <= offered) {
            kernel.keys[vertex] = key;
            tree.makeRoot(vertex);
        } else {
            kernel.dependOn(vertex, key, kernel.bestSender);
        }
        // A vertex that is no worse keeps its children, to whom the search brings its better key or deeper level.
        boolean childrenFollow = key <= oldKey && tree.level(vertex) > level;
        if (childrenFollow) {
            kernel.movedDown.add(vertex);
        }
        if (childrenFollow || key < oldKey) {
            kernel.queue.push(vertex, key);
        }
    }
}
