package org.layph.internal.state;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.layph.internal.SharedLayers;
import org.layph.layering.internal.Layers;
import org.layph.layering.internal.Subgraph;

/** The layers in a state file: each subgraph's internal vertices in elimination order, and the drift. */
final class LayerSection {
    private LayerSection() {}

    static void write(@Nullable Layers layers, Positions positions, StateOutput output) throws IOException {
        output.flag(layers != null);
        if (layers == null) {
            return;
        }
        output.number(layers.drift().unplacedHosts());

        List<Subgraph> subgraphs = layers.subgraphs().stream()
                .filter(subgraph -> living(subgraph, positions).findAny().isPresent())
                .toList();
        output.number(subgraphs.size());
        for (Subgraph subgraph : subgraphs) {
            int[] order = living(subgraph, positions).toArray();
            output.number(layers.drift().reshapings(subgraph.number()));
            output.number(order.length);
            for (int vertex : order) {
                output.number(positions.of(vertex));
            }
        }
    }

    private static IntStream living(Subgraph subgraph, Positions positions) {
        return Arrays.stream(subgraph.vertices()).filter(positions.graph()::isAlive);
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
