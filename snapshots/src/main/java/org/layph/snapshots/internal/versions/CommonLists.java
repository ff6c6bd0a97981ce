package org.layph.snapshots.internal.versions;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import org.layph.core.internal.store.Adjacency;

/**
 * The edges that every snapshot holds, as lists of the first snapshot and the gaps in them: the positions of edges that
 * some snapshot lacks. No list is copied, since the deleted edges are mostly in the longest lists.
 */
public final class CommonLists {
    private final Adjacency lists;
    private final int limit;
    private final int[] senders;
    private final SenderIndex index;
    /** The gaps of each sender, in ascending order. */
    private final int[] gaps;

    CommonLists(Adjacency lists, ArcList lost, int limit) {
        this.lists = lists;
        this.limit = limit;
        senders = lost.senders();
        index = lost.index();
        gaps = new int[senders.length];
        for (int from = 0; from < gaps.length; ) {
            from = findGaps(lost, from);
        }
    }

    /** Finds the gaps of the sender whose arcs start here, and returns the end of its arcs. */
    private int findGaps(ArcList lost, int from) {
        int sender = senders[from];
        int to = index.end(sender);
        // Parallel edges of one weight each need a gap of their own.
        IntSet taken = to - from > 1 ? new IntOpenHashSet(to - from) : null;
        for (int arc = from; arc < to; arc++) {
            int position = lists.lowerBound(sender, lost.receivers()[arc]);
            while (lists.weight(sender, position) != lost.weights()[arc] || (taken != null && !taken.add(position))) {
                position++;
            }
            gaps[arc] = position;
        }
        if (taken != null) {
            Arrays.sort(gaps, from, to);
        }
        return to;
    }

    /** The lists of the first snapshot, which know only its own vertices. */
    public Adjacency withGaps() {
        return lists;
    }

    /** Gives each sender's range of {@link #gap}s. */
    public SenderIndex index() {
        return index;
    }

    public int gap(int place) {
        return gaps[place];
    }

    /** Returns the lists with their gaps, widened to all vertices. They must not be changed. */
    public Adjacency forAllVertices() {
        Adjacency all = lists.overlay();
        all.ensureVertices(limit);
        return all;
    }

    /** Returns lists of the common edges alone, for all vertices. Each list that has a gap is copied. */
    public Adjacency withoutGaps() {
        Adjacency common = forAllVertices();
        for (int place = gaps.length - 1; place >= 0; place--) {
            common.detach(senders[place]);
            common.remove(senders[place], gaps[place]);
        }
        return common;
    }
}
