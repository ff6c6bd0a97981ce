package org.layph.core.internal.flat;

import static org.layph.core.internal.flat.PathKernel.FETCHED_TOGETHER;

import org.layph.core.internal.store.Adjacency;

/** Tagging and resetting, from section 3.2 of KickStarter: resets every key that a suspect could have decided. */
final class TagTrimmer extends Trimmer {
    TagTrimmer(PathKernel kernel) {
        super(kernel);
    }

    /** The paper tests the message alone. The parent counts too, since a message can change with its sender's degree. */
    @Override
    boolean dependsOn(int sender, int receiver, double weight) {
        return super.dependsOn(sender, receiver, weight)
                || (kernel.topology.outDegree(sender) > 0
                        && kernel.keyAlong(kernel.keys[sender], sender, receiver, weight) <= kernel.keys[receiver]);
    }

    @Override
    void trim() {
        for (int from = 0; from < suspects.size(); ) {
            int to = Math.min(suspects.size(), from + FETCHED_TOGETHER);
            kernel.fetchVertices(suspects.elements(), from, to);
            kernel.fetched += kernel.topology.forward()[0].fetch(suspects.elements(), from, to);
            for (; from < to; from++) {
                tag(suspects.getInt(from));
            }
        }
    }

    private void tag(int sender) {
        if (kernel.keys[sender] == kernel.noKey) {
            return;
        }
        for (Adjacency lists : kernel.topology.forward()) {
            for (int position = 0; position < lists.size(sender); position++) {
                int receiver = lists.neighbour(sender, position);
                if (dependsOn(sender, receiver, lists.weight(sender, position))) {
                    suspects.add(receiver);
                }
            }
            kernel.activations += lists.size(sender);
        }
        reset(sender);
    }
}
