package org.layph.spark.internal.part;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.GraphStore;
import org.layph.graph.Monitor;
import org.layph.layering.internal.HostChoice;
import org.layph.layering.internal.LayerOptions;
import org.layph.layering.internal.Layers;
import org.layph.layering.internal.Louvain;
import org.layph.replication.Replication;
import org.layph.replication.internal.HostChoices;
import org.layph.spark.internal.transport.Storage;

/** What every task needs to know: where the checkpoints are, and how to layer a part. */
public record PartSettings(Storage storage, int maxSubgraphSize, Replication replication) implements Serializable {
    LayerOptions options() {
        return new LayerOptions(maxSubgraphSize, HostChoices.of(replication));
    }

    /** Layers a part and returns its elimination orders. Vertices shared with other parts become hosts. */
    public List<int[]> layer(GraphStore graph, IntPredicate shared) {
        HostChoice strategy = HostChoices.of(replication);
        HostChoice sharedFirst = (undirected, partition) -> {
            Arrays.stream(partition.region())
                    .filter(shared)
                    .forEach(vertex -> partition.communityOf()[vertex] = Louvain.OUTSIDE);
            strategy.chooseHosts(undirected, partition);
        };
        Workers alone = new Workers(1);
        return alone.callCancellably(() ->
                        Layers.build(graph, new LayerOptions(maxSubgraphSize, sharedFirst), alone, Monitor.SILENT))
                .eliminationOrders();
    }
}
