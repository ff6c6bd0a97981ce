package org.layph.core.internal.flat;

import static org.layph.core.internal.flat.DependenceTree.ROOT;
import static org.layph.core.internal.flat.PathKernel.FETCHED_TOGETHER;

/**
 * Follows the dependence tree down from the suspects. A vertex keeps its key if an independent neighbour offers one as
 * good, and is otherwise reset.
 *
 * <p>The triple (key, level, index) strictly rises from parent to child. A neighbour with a smaller triple therefore
 * cannot depend on a vertex, and may become its parent without forming a cycle, even among equal keys. No level has to
 * change for that, and suspects can be checked in any order.
 */
final class DependenceTrimmer extends Trimmer {
    /** After this many failed searches for a new parent in a row, descendants are reset without a search. */
    private static final int PATIENCE = 1024;

    /** Equally good neighbours are rare where keys differ, so a failure on another key than the last counts this often. */
    private static final int FAILURES_WITHOUT_TIE = 16;

    private int patience;
    private double lastFailedKey;

    DependenceTrimmer(PathKernel kernel) {
        super(kernel);
    }

    @Override
    void trim() {
        int direct = suspects.size();
        patience = PATIENCE;
        for (int from = 0; from < suspects.size(); ) {
            int to = Math.min(suspects.size(), from + FETCHED_TOGETHER);
            kernel.fetchVertices(suspects.elements(), from, to);
            kernel.fetched += kernel.topology.forward()[0].fetch(suspects.elements(), from, to);
            if (from < direct || patience > 0) {
                kernel.fetched += kernel.topology.backward()[0].fetch(suspects.elements(), from, to);
            }
            for (; from < to; from++) {
                trim(from, direct);
            }
        }
    }

    /** Resets one suspect unless it finds a new parent. The first {@code direct} suspects were hit by a change. */
    private void trim(int suspect, int direct) {
        int vertex = suspects.getInt(suspect);
        if (kernel.keys[vertex] == kernel.noKey) {
            return;
        }
        if (suspect < direct || patience > 0) {
            if (findsOtherSupport(vertex)) {
                patience = PATIENCE;
                return;
            }
            if (suspect >= direct) {
                patience -= kernel.keys[vertex] == lastFailedKey ? 1 : FAILURES_WITHOUT_TIE;
                lastFailedKey = kernel.keys[vertex];
            }
        }
        kernel.listChildren(vertex, suspects);
        reset(vertex);
    }

    private boolean findsOtherSupport(int vertex) {
        int sender = kernel.findSupport(vertex);
        if (sender == ROOT && kernel.seedKey(vertex) > kernel.keys[vertex]) {
            return false;
        }
        tree.set(vertex, tree.level(vertex), sender);
        return true;
    }
}
