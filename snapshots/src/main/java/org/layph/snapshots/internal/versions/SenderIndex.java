package org.layph.snapshots.internal.versions;

/**
 * Groups some arcs by their senders. Few vertices send one, so a bit set tells which do. It fits in the cache, while an
 * offset for every vertex would not.
 */
public final class SenderIndex {
    private final long[] sending;
    /** For each word of {@link #sending}, the number of senders in the words before it. */
    private final int[] earlierSenders;

    private final int[] starts;
    private final int[] places;

    /** Indexes arcs that have these senders, all of which are below the limit. */
    public SenderIndex(int[] senders, int limit) {
        sending = new long[(limit >>> 6) + 1];
        for (int sender : senders) {
            sending[sender >>> 6] |= 1L << sender;
        }
        earlierSenders = new int[sending.length + 1];
        for (int word = 0; word < sending.length; word++) {
            earlierSenders[word + 1] = earlierSenders[word] + Long.bitCount(sending[word]);
        }
        starts = new int[earlierSenders[sending.length] + 1];
        for (int sender : senders) {
            starts[rank(sender)]++;
        }
        for (int rank = 1; rank < starts.length; rank++) {
            starts[rank] += starts[rank - 1];
        }
        places = new int[senders.length];
        for (int arc = 0; arc < senders.length; arc++) {
            places[arc] = --starts[rank(senders[arc])];
        }
    }

    /** The place of one of the given arcs in the order of the senders. */
    public int place(int arc) {
        return places[arc];
    }

    private boolean has(int sender) {
        return (sending[sender >>> 6] & 1L << sender) != 0;
    }

    /** The sender's first place. The range is empty for a vertex without arcs. */
    public int start(int sender) {
        return has(sender) ? starts[rank(sender)] : 0;
    }

    public int end(int sender) {
        return has(sender) ? starts[rank(sender) + 1] : 0;
    }

    private int rank(int sender) {
        return earlierSenders[sender >>> 6] + Long.bitCount(sending[sender >>> 6] & (1L << sender) - 1);
    }
}
