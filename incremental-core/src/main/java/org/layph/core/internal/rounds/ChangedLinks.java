package org.layph.core.internal.rounds;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMaps;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.EdgeChanges;
import org.layph.core.internal.store.GraphView;

/** The vertex pairs whose edges the last batch changed, each with all its edge weights before and after. */
final class ChangedLinks {
    static final ChangedLinks NONE = new ChangedLinks();

    /** The weights of the parallel edges from one sender to one receiver. */
    record Link(int receiver, DoubleArrayList before, DoubleArrayList now) {}

    private final Int2ObjectMap<Int2ObjectMap<Link>> bySender = new Int2ObjectOpenHashMap<>();

    private ChangedLinks() {}

    ChangedLinks(GraphView view) {
        EdgeChanges changes = view.changes();
        for (int change = 0; change < changes.size(); change++) {
            int sender = changes.sender(change);
            Link link = bySender.computeIfAbsent(sender, unused -> new Int2ObjectOpenHashMap<>(1))
                    .computeIfAbsent(changes.receiver(change), receiver -> unchanged(view, sender, receiver));
            if (changes.existsNow(change)) {
                link.before().rem(changes.newWeight(change));
            }
            if (changes.existedBefore(change)) {
                link.before().add(changes.oldWeight(change));
            }
        }
    }

    /** The sender's changed links by receiver; empty if it has none. */
    Int2ObjectMap<Link> of(int sender) {
        return bySender.getOrDefault(sender, Int2ObjectMaps.emptyMap());
    }

    private static Link unchanged(GraphView view, int sender, int receiver) {
        DoubleArrayList weights = new DoubleArrayList(1);
        for (Adjacency lists : view.forward()) {
            int end = lists.lowerBound(sender, receiver + 1);
            for (int i = lists.lowerBound(sender, receiver); i < end; i++) {
                weights.add(lists.weight(sender, i));
            }
        }
        return new Link(receiver, weights.clone(), weights);
    }
}
