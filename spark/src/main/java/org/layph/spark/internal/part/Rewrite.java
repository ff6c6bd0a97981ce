package org.layph.spark.internal.part;

import java.util.BitSet;
import java.util.function.IntPredicate;
import org.layph.layering.internal.Layers;

/**
 * Has a part find its subgraphs anew and write itself for a checkpoint. The answer is the file's name.
 *
 * @param shared the hosts that other parts will have too
 * @param dropped the hosts to leave out, because they have no edges here and another part keeps them
 */
public record Rewrite(long batch, BitSet shared, BitSet dropped) implements Request<String> {
    @Override
    public String answer(Part part) {
        part.dropQueries();
        Layers old = part.layers;
        IntPredicate isShared = vertex -> old.isHost(vertex) && shared.get(old.position(vertex));
        return new PartFile(part.graph, part.setup.layer(part.graph, isShared), isShared)
                .write(
                        part.setup.storage(),
                        batch,
                        part.number,
                        vertex -> !old.isHost(vertex) || !dropped.get(old.position(vertex)));
    }

    @Override
    public boolean needsQueries() {
        return false;
    }
}
