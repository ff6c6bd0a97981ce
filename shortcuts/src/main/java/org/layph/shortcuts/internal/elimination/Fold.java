package org.layph.shortcuts.internal.elimination;

import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.store.EdgeChanges;
import org.layph.layering.internal.Subgraph;

/**
 * One subgraph in one algebra, after its internal vertices have been eliminated in order. For a sum this is a sparse LU
 * factorization; for a minimum or maximum, a contraction.
 *
 * <p>The first slots are the internal vertices, and the rest are proxies of hosts. The entry from one slot to another
 * is the aggregate of the paths between them that pass only internal slots earlier than both. An entry between two
 * proxies is a shortcut.
 *
 * <p>For a sum, entries leave out the factor by which a sender's degree scales its messages. An internal slot sends its
 * pivot times the total that arrives over its entries. Its value is that total plus its loop weight times what it
 * sends.
 */
public final class Fold {
    /** The host of a proxy that is no longer in use. All its entries are zero. */
    public static final int NO_HOST = -1;

    /** The elimination order is outdated once the fold's cost has grown by this factor since the fold was built. */
    private static final double MOST_FILL_IN_GROWTH = 1.6;

    private static final int TOLERATED_FILL_IN = 256;

    /** A shortcut on the upper layer costs a batch about this many entries of a row. */
    private static final int SHORTCUT_COST = 8;

    final Subgraph subgraph;
    private final int number;
    final int folded;
    final Direction out;
    final Direction in;

    /** For a sum, the pivot of each internal slot; otherwise empty. */
    final double[] pivots;

    final double[] loops;

    /** For a minimum or maximum, the number of entries from proxies to internal slots when the fold was built. */
    int builtProxyEntries;

    /** The number of slots when the fold was built. */
    final int builtSize;

    /** The numbers of the {@link LooseEdges} that start in this fold, and of those that end in it. */
    final IntArrayList looseOut = new IntArrayList(0);

    final IntArrayList looseIn = new IntArrayList(0);

    /** The number of loose edges that both start and end in this fold. */
    int looseWithin;

    /** The edge changes that are still to be applied to the entries, with slots as their ends. */
    final EdgeChanges edits = new EdgeChanges();

    /** For a minimum or maximum, the slots whose entries from later slots the last repair changed. */
    final IntArrayList changedRows = new IntArrayList(0);

    /** See {@link #newSenders()}. A proxy may be listed more than once. */
    final IntArrayList newSenders = new IntArrayList(0);

    /** For a sum, the gains of the internal values as last computed. The flag below tells whether they are current. */
    volatile Gains gains = Gains.NONE;

    volatile boolean gainsAreCurrent;

    /** For a sum, the cached sources of the messages on loose edges; null after a change, until next needed. */
    volatile @Nullable LooseSources looseSources;

    /** For a sum, the rounding error that updates may have left in the entries, in units of one rounding. */
    double roundingError;

    /** For a sum, the most that any sender's factor has grown since the entries were computed. */
    double factorGrowth = 1;

    /** For a sum, the least factor that each rescaled sender has had, by slot. */
    final Int2DoubleOpenHashMap leastFactors = new Int2DoubleOpenHashMap(0);

    private final long builtWithCost;
    private int[] hosts;
    private int size;

    Fold(Subgraph subgraph, int[] hosts, Direction out, Direction in, double[] pivots, double[] loops) {
        this.subgraph = subgraph;
        this.hosts = hosts;
        this.out = out;
        this.in = in;
        this.pivots = pivots;
        this.loops = loops;
        number = subgraph.number();
        folded = subgraph.size();
        size = folded + hosts.length;
        builtSize = size;
        builtWithCost = cost();
        for (int slot = folded; pivots.length == 0 && folded > 0 && slot < size; slot++) {
            builtProxyEntries += out.earlier().length(slot);
        }
    }

    public Subgraph subgraph() {
        return subgraph;
    }

    public int number() {
        return number;
    }

    /** The entries that leave each slot, or else those that enter it; read only. */
    public Direction entries(boolean outward) {
        return outward ? out : in;
    }

    /** The weight of the entry from one slot to another, or {@code absent} if there is none. */
    public double weight(int from, int to, double absent) {
        SparseRows rows = rowsOf(out, from, to);
        int entry = rows.find(from, to);
        return entry < 0 ? absent : rows.weight(entry);
    }

    /** The number of internal slots. */
    public int folded() {
        return folded;
    }

    /** The number of all slots. */
    public int size() {
        return size;
    }

    /** The host of a proxy, or {@link #NO_HOST}. */
    public int host(int proxySlot) {
        return hosts[proxySlot - folded];
    }

    /** The hosts of the proxies, from the first proxy on; read only. */
    public int[] hosts() {
        return hosts;
    }

    /** The loose edges that start here; read only. */
    public IntArrayList looseOut() {
        return looseOut;
    }

    /** The loose edges that end here; read only. */
    public IntArrayList looseIn() {
        return looseIn;
    }

    /** The number of loose edges that both start and end here. */
    public int looseWithin() {
        return looseWithin;
    }

    /** Whether the last repair of a minimum or maximum changed an entry that assignment reads. */
    public boolean hasChangedRows() {
        return !changedRows.isEmpty();
    }

    /** The proxies that the last repair of a minimum or maximum gave a new entry to an internal slot; read only. */
    public IntArrayList newSenders() {
        return newSenders;
    }

    /** The number of entries that assignment reads. */
    public int assignCost() {
        return in.later().entries();
    }

    public int uploadCost() {
        return out.later().entries();
    }

    /** Returns a copy of a minimum's or maximum's entries and proxies, which {@link #copyChangesTo} keeps equal. */
    public Fold replica() {
        return new Fold(subgraph, Arrays.copyOf(hosts, size - folded), out.replica(), in.replica(), pivots, loops);
    }

    public void copyChangesTo(Fold replica) {
        out.copyChangesTo(replica.out);
        in.copyChangesTo(replica.in);
        replica.hosts = hosts.clone();
        replica.size = size;
    }

    /** Whether the other fold has the same proxies in the same slots. */
    public boolean hasProxiesOf(Fold other) {
        return Arrays.equals(hosts, 0, size - folded, other.hosts, 0, other.size - other.folded);
    }

    long entries() {
        return (long) assignCost() + uploadCost() + out.shortcuts().entries();
    }

    long bytes() {
        return 640 + out.bytes() + in.bytes() + 16L * pivots.length + 12L * hosts.length;
    }

    /** The rows, in one direction, that hold the entry between a slot and another. */
    SparseRows rowsOf(Direction direction, int slot, int other) {
        if (other < slot && other < folded) {
            return direction.earlier();
        }
        return slot < folded ? direction.later() : direction.shortcuts();
    }

    int addProxy(int host, boolean sum) {
        if (size - folded == hosts.length) {
            hosts = Arrays.copyOf(hosts, hosts.length + hosts.length / 8 + 4);
        }
        hosts[size++ - folded] = host;
        out.shortcuts().ensureRows(size);
        if (!sum) {
            in.shortcuts().ensureRows(size);
            out.earlier().ensureRows(size);
            in.earlier().ensureRows(size);
        }
        return size - 1;
    }

    void retireProxy(int slot) {
        hosts[slot - folded] = NO_HOST;
    }

    /** The slot of the host's proxy, or -1. */
    int findProxy(int host) {
        for (int proxy = 0; proxy < size - folded; proxy++) {
            if (hosts[proxy] == host) {
                return folded + proxy;
            }
        }
        return -1;
    }

    /** Records the growth of a sender's factor, which magnifies the rounding errors in the sender's entries. */
    void noteFactor(int slot, double oldFactor, double factor) {
        double least = leastFactors.getOrDefault(slot, Double.POSITIVE_INFINITY);
        if (oldFactor != 0 && Math.abs(oldFactor) < least) {
            least = Math.abs(oldFactor);
            leastFactors.put(slot, least);
        }
        factorGrowth = Math.max(factorGrowth, Math.abs(factor) / least);
    }

    boolean hasTooMuchFillIn() {
        return cost() > MOST_FILL_IN_GROWTH * (double) builtWithCost + TOLERATED_FILL_IN;
    }

    private long cost() {
        return entries() + (long) SHORTCUT_COST * out.shortcuts().entries();
    }
}
