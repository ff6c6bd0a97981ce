package org.layph.core.internal.store;

import java.util.List;
import org.layph.graph.Update;

/**
 * Looks up the vertices of the next few updates, and brings their lists into the cache. The cache misses of these
 * updates then overlap, instead of each update waiting for its own.
 */
final class ReadAhead {
    static final int UPDATES = 32;

    final Update[] updates = new Update[UPDATES];

    /** Each update's source index at the time of reading, which may be dead or {@link VertexTable#ABSENT}. */
    final int[] sources = new int[UPDATES];

    final int[] targets = new int[UPDATES];

    /** Keeps the JIT from removing the reads. */
    long fetched;

    private final VertexTable table;
    private final Adjacency out;
    private final Adjacency in;
    private final int[] knownSources = new int[UPDATES];
    private final int[] knownTargets = new int[UPDATES];
    private int known;

    ReadAhead(GraphStore graph) {
        table = graph.table();
        out = graph.out();
        in = graph.in();
    }

    /** Reads the next updates from the given position, and returns how many it has read. */
    int read(List<Update> batch, int from) {
        int count = Math.min(UPDATES, batch.size() - from);
        known = 0;
        for (int i = 0; i < count; i++) {
            lookUp(batch, from, i);
        }
        if (out.entries() > 0) {
            fetched = out.fetch(knownSources, 0, known) + in.fetch(knownTargets, 0, known);
        }
        return count;
    }

    private void lookUp(List<Update> batch, int from, int offset) {
        Update update = batch.get(from + offset);
        int source = table.indexOf(update.source());
        int target = table.indexOf(update.target());
        updates[offset] = update;
        sources[offset] = source;
        targets[offset] = target;
        if (source != VertexTable.ABSENT && target != VertexTable.ABSENT) {
            knownSources[known] = source;
            knownTargets[known++] = target;
        }
    }
}
