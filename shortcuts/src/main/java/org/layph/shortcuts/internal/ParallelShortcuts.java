package org.layph.shortcuts.internal;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import org.layph.core.internal.store.IndexSet;
import org.layph.layering.internal.Layers;

/**
 * For a sum, the shortcuts that join the same two hosts through different subgraphs. Each such group takes one slot of
 * the upper layer, so an iteration reads it once. The slot is summed afresh from its members, so no rounding error builds
 * up. Groups are formed when the upper layer is built; later shortcuts get slots of their own.
 */
final class ParallelShortcuts {
    private final DoubleArrayList weights = new DoubleArrayList();
    private final IntArrayList groupOfMember = new IntArrayList();

    /** By group. */
    private final IntArrayList firstMembers = new IntArrayList();

    private final IntArrayList senders = new IntArrayList();
    private final IntArrayList slots = new IntArrayList();
    private final IndexSet outdated = new IndexSet();

    /** Only until the groups have their slots. */
    private IntArrayList receivers = new IntArrayList();

    /** Whether this, found in {@link Exit#outSlots}, stands for a member of a group. */
    static boolean isMember(int slot) {
        return slot < Exit.UNLINKED;
    }

    /** Turns a member's number into what stands for it in {@link Exit#outSlots}, and back. */
    private static int flip(int value) {
        return Exit.UNLINKED - 1 - value;
    }

    /** Forms the groups among shortcuts that are all unlinked, and counts the slots that each sender needs for them. */
    void form(Layers layers, List<Fold> folds, int[] room) {
        int[] counts = new int[layers.hostCount()];
        int[] nextMember = new int[layers.hostCount()];
        for (int host = 0; host < layers.hostCount(); host++) {
            int receiver = host;
            int[] proxies = layers.proxiesOf(receiver);
            if (proxies.length <= 2) {
                continue;
            }
            forEachShortcut(proxies, folds, (sender, exit, index) -> counts[sender]++);
            // A count turns negative once its group is open, and is back at zero after its last member.
            forEachShortcut(proxies, folds, (sender, exit, index) -> {
                if (counts[sender] == 1) {
                    counts[sender] = 0;
                    return;
                }
                if (counts[sender] > 0) {
                    nextMember[sender] = open(sender, receiver, counts[sender]);
                    counts[sender] = -counts[sender];
                    room[sender]++;
                }
                counts[sender]++;
                weights.set(nextMember[sender], exit.weights()[index]);
                exit.outSlots()[index] = flip(nextMember[sender]++);
            });
        }
        firstMembers.add(weights.size());
    }

    private int open(int sender, int receiver, int size) {
        int first = weights.size();
        for (int member = 0; member < size; member++) {
            weights.add(0);
            groupOfMember.add(senders.size());
        }
        firstMembers.add(first);
        senders.add(sender);
        receivers.add(receiver);
        return first;
    }

    /** Gives each group its slot, and returns the number of members. */
    int place(SlotLists out) {
        for (int group = 0; group < senders.size(); group++) {
            slots.add(out.addShortcut(senders.getInt(group), receivers.getInt(group), total(group)));
        }
        receivers = new IntArrayList();
        weights.trim();
        List.of(groupOfMember, firstMembers, senders, slots).forEach(IntArrayList::trim);
        return weights.size();
    }

    /** Threads may do so at once for different members. */
    void reweigh(int slot, double weight) {
        weights.set(flip(slot), weight);
    }

    /** Has the next {@link #flush} sum the member's group again. */
    void noteChanged(int slot) {
        outdated.add(groupOfMember.getInt(flip(slot)));
    }

    void flush(SlotLists out) {
        outdated.forEach(group -> out.reweigh(senders.getInt(group), slots.getInt(group), total(group)));
        outdated.clear();
    }

    long bytes() {
        return 12L * weights.size() + 12L * senders.size();
    }

    private double total(int group) {
        double total = 0;
        for (int member = firstMembers.getInt(group); member < firstMembers.getInt(group + 1); member++) {
            total += weights.getDouble(member);
        }
        return total;
    }

    private static void forEachShortcut(int[] proxies, List<Fold> folds, ShortcutAction action) {
        for (int i = 0; i < proxies.length; i += 2) {
            Fold fold = folds.get(proxies[i]);
            Exit exit = fold.exits[proxies[i + 1] - fold.subgraph.folded()];
            for (int index = 0; index < exit.from().length; index++) {
                action.accept(fold.subgraph.host(exit.from()[index]), exit, index);
            }
        }
    }

    private interface ShortcutAction {
        void accept(int sender, Exit exit, int index);
    }
}
