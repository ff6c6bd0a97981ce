package org.layph.internal.state;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.layph.internal.SharedLayers;
import org.layph.layering.internal.Layers;
import org.layph.layering.internal.Subgraph;

/** The layers in a state file: each subgraph's internal vertices in elimination order, and the drift. */
final class LayerSection {
    private final boolean present;
    private final int unplacedHosts;
    private final IntList reshapings = new IntArrayList();
    private final List<int[]> orders = new ArrayList<>();

    /** Copies all that {@link #write} needs. */
    LayerSection(@Nullable Layers layers, Positions positions) {
        present = layers != null;
        unplacedHosts = layers == null ? 0 : layers.drift().unplacedHosts();
        if (layers == null) {
            return;
        }
        for (Subgraph subgraph : layers.subgraphs()) {
            int[] order = positions.ofLiving(subgraph.vertices());
            if (order.length > 0) {
                reshapings.add(layers.drift().reshapings(subgraph.number()));
                orders.add(order);
            }
        }
    }

    void write(StateOutput output) throws IOException {
        output.flag(present);
        if (!present) {
            return;
        }
        output.number(unplacedHosts);
        output.number(orders.size());
        for (int number = 0; number < orders.size(); number++) {
            output.number(reshapings.getInt(number));
            output.number(orders.get(number).length);
            for (int position : orders.get(number)) {
                output.number(position);
            }
        }
    }

    /** Reads the layers into {@code destination}, or skips them if {@code destination} is null. */
    static void read(StateInput input, Positions positions, @Nullable SharedLayers destination) throws IOException {
        if (!input.flag()) {
            return;
        }
        int unplacedHosts = input.intBelow(Integer.MAX_VALUE);
        if (input.header().version() == 1) {
            // Version 1 has a count of the edges added between hosts here, which is not needed.
            input.below(Long.MAX_VALUE);
        }
        int[] reshapings = new int[input.count(3)];
        List<int[]> orders = new ArrayList<>();
        for (int number = 0; number < reshapings.length; number++) {
            reshapings[number] = input.intBelow(Integer.MAX_VALUE);
            int[] order = new int[input.count(1)];
            if (order.length == 0) {
                throw input.damaged("a subgraph is empty");
            }
            for (int slot = 0; slot < order.length; slot++) {
                order[slot] = positions.vertexAt(input.intBelow(positions.count()));
            }
            orders.add(order);
        }
        if (destination != null) {
            input.checked(() -> destination.restore(orders)).drift().resume(unplacedHosts, reshapings);
        }
    }
}
