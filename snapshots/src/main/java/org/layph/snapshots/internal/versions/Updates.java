package org.layph.snapshots.internal.versions;

import java.util.List;
import java.util.Optional;
import org.layph.graph.Update;
import org.layph.graph.UpdateBatch;
import org.layph.program.WeightRange;

/**
 * The batches that lead from the first snapshot to the later ones.
 *
 * @param batches the batch before each later snapshot
 * @param lightest the least weight that an update sets
 * @param heaviest the greatest weight that an update sets; below {@code lightest} if no update sets one
 * @param absent the number of updates that removed something absent
 */
public record Updates(List<UpdateBatch> batches, double lightest, double heaviest, long absent) {
    public long count() {
        return batches.stream().mapToLong(UpdateBatch::size).sum();
    }

    /** Describes an edge that an update brings with a weight outside the range, if there is one. */
    Optional<String> edgeOutside(WeightRange range) {
        boolean inside = lightest > heaviest || (range.contains(lightest) && range.contains(heaviest));
        for (int batch = 0; !inside && batch < batches.size(); batch++) {
            for (Update update : batches.get(batch).updates()) {
                if ((update.kind() == Update.Kind.ADD_EDGE || update.kind() == Update.Kind.SET_EDGE)
                        && !range.contains(update.weight())) {
                    return Optional.of("edge " + update.source() + " -> " + update.target() + " has weight "
                            + update.weight() + " in snapshot " + (batch + 1));
                }
            }
        }
        return Optional.empty();
    }
}
