package org.layph.experiments.internal.sweep;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.layph.core.internal.store.GraphStore;
import org.layph.experiments.internal.report.Digits;
import org.layph.experiments.internal.work.Machine;
import org.layph.experiments.internal.work.Reference;
import org.layph.graph.Graph;

/** Describes what a sweep's figures depend on, for its report and so that two sweeps are never mixed. */
final class SweepConditions {
    private SweepConditions() {}

    /** Returns the conditions by name. Two sweeps may share a folder only if all their conditions are equal. */
    static Map<String, String> of(TrialInputs inputs, String version) {
        Setup setup = inputs.setup();
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Graph", inputs.description());
        facts.put("Weights", inputs.weights());
        facts.put("Source", setup.source().toString());
        facts.put("Seed", String.valueOf(setup.seed()));
        facts.put(
                "Batches",
                Digits.of(setup.batches()) + " measured, of " + Digits.of(setup.batchSize()) + " updates each");
        facts.put(
                "Edge updates",
                Digits.percent(1 - setup.weightChanges(), 2) + " insertions (" + Digits.percent(setup.locality(), 1)
                        + " of them local), as many deletions, " + Digits.percent(setup.weightChanges(), 1)
                        + " weight changes");
        facts.put(
                "Engine",
                "K = " + setup.layering().maxSubgraphSize() + ", replication "
                        + setup.layering().replication() + ", threads "
                        + setup.layering().threads() + ", tolerance " + Digits.of(Reference.TOLERANCE));
        facts.put("Machine", Machine.describe());
        facts.put("Software", version + ", " + Machine.java());
        return facts;
    }

    static String describe(Graph graph) {
        long[] digest = new long[1];
        graph.forEachEdge((source, target, weight) -> digest[0] +=
                HashCommon.murmurHash3(HashCommon.murmurHash3(((long) source.hashCode() << 32) + target.hashCode())
                        + Double.doubleToLongBits(weight)));
        return String.format(
                Locale.ROOT,
                "%,d vertices, %,d %s edges%s, fingerprint %016x",
                graph.vertexCount(),
                graph.edgeCount(),
                graph.isDirected() ? "directed" : "undirected",
                GraphStore.of(graph).isSimple() ? ", kept simple" : "",
                digest[0]);
    }
}
