package org.layph.core.internal.store;

import java.util.List;
import org.layph.graph.Update;
import org.layph.graph.VertexId;

/**
 * Brings the lists that the next few updates will change into the cache. Applied one by one, each update would wait for
 * its own chain of cache misses; here, one short loop for each link of the chain lets those of many overlap.
 */
final class ReadAhead {
    static final int UPDATES = 64;

    private final GraphStore graph;
    private final int[] sources = new int[UPDATES];
    private final int[] targets = new int[UPDATES];

    /** Keeps the JIT from removing the reads. */
    long fetched;

    ReadAhead(GraphStore graph) {
        this.graph = graph;
    }

    void fetch(List<Update> updates, int from) {
        if (graph.out().entries() == 0) {
            return;
        }
        int count = Math.min(UPDATES, updates.size() - from);
        for (int i = 0; i < count; i++) {
            Update update = updates.get(from + i);
            sources[i] = indexOrFirst(update.source());
            targets[i] = indexOrFirst(update.target());
        }
        long read = 0;
        for (int i = 0; i < count; i++) {
            read += graph.out().size(sources[i]) + graph.in().size(targets[i]);
        }
        for (int i = 0; i < count; i++) {
            read += graph.out().fetchAround(sources[i]) + graph.in().fetchAround(targets[i]);
        }
        fetched = read;
    }

    private int indexOrFirst(VertexId id) {
        return id.isNumber() ? Math.max(0, graph.table().indexOf(id.number())) : 0;
    }
}
