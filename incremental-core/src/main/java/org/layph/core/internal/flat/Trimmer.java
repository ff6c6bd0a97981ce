package org.layph.core.internal.flat;

import static org.layph.core.internal.flat.DependenceTree.ROOT;
import static org.layph.core.internal.flat.PathKernel.FETCHED_TOGETHER;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.layph.core.internal.store.EdgeChanges;
import org.layph.program.Trimming;

/**
 * KickStarter's trimming, for a {@link PathKernel}. It makes keys worse until each is safe, which means that a path in
 * the changed graph gives that key or a better one. From safe keys the search reaches the right result.
 */
abstract class Trimmer {
    final PathKernel kernel;
    final DependenceTree tree;

    /** The vertices whose key may have lost its support. A vertex may be listed more than once. */
    final IntArrayList suspects = new IntArrayList();

    /** The vertices whose key has become worse. */
    private final IntArrayList trimmed = new IntArrayList();

    /** The best incoming edge of each trimmed vertex, with the offered key as its weight. A seed's sender is ROOT. */
    private final EdgeChanges boundary = new EdgeChanges();

    Trimmer(PathKernel kernel) {
        this.kernel = kernel;
        tree = kernel.tree;
    }

    static Trimmer of(Trimming trimming, PathKernel kernel) {
        return switch (trimming) {
            case DEPENDENCE -> new DependenceTrimmer(kernel);
            case APPROXIMATE -> new ApproximatingTrimmer(kernel);
            case TAG -> new TagTrimmer(kernel);
        };
    }

    /** Makes the keys of the suspects safe, and those of all vertices that depend on them. */
    abstract void trim();

    /** Whether the receiver's key is suspect once this edge no longer gives it. */
    boolean dependsOn(int sender, int receiver, double weight) {
        return tree.parent(receiver) == sender;
    }

    /** Trims, and queues the trimmed vertices that a neighbour or a seed can improve. */
    final void run() {
        trim();
        suspects.clear();
        // All offers are found before any is applied, so that only the trimmed region's boundary is queued.
        for (int from = 0; from < trimmed.size(); ) {
            int to = Math.min(trimmed.size(), from + FETCHED_TOGETHER);
            kernel.fetched += kernel.topology.backward()[0].fetch(trimmed.elements(), from, to);
            for (; from < to; from++) {
                findBestIncoming(from);
            }
        }
        for (int i = 0, count = boundary.size(); i < count; i++) {
            enterBoundary(i);
        }
        boundary.clear();
        trimmed.clear();
    }

    /** Gives the vertex a worse key. The caller sets its parent. */
    final void worsen(int vertex, double key) {
        kernel.log.note(vertex, kernel.keys[vertex]);
        kernel.keys[vertex] = key;
        trimmed.add(vertex);
    }

    /** Throws the vertex's key away. */
    final void reset(int vertex) {
        worsen(vertex, kernel.noKey);
        tree.makeRoot(vertex);
        kernel.resets++;
    }

    private void findBestIncoming(int position) {
        int vertex = trimmed.getInt(position);
        double best = kernel.findBest(vertex);
        double own = kernel.seedKey(vertex);
        if (best < kernel.keys[vertex] || own < kernel.keys[vertex]) {
            boundary.add(own <= best ? ROOT : kernel.bestSender, vertex, EdgeChanges.NO_EDGE, Math.min(best, own));
        }
    }

    private void enterBoundary(int position) {
        kernel.offer(boundary.receiver(position), boundary.newWeight(position), boundary.sender(position));
    }
}
