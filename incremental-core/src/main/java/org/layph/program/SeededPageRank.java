package org.layph.program;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.layph.core.internal.algorithms.Derived;
import org.layph.core.internal.algorithms.Parameters;
import org.layph.graph.VertexId;

/**
 * PageRank whose jumps land on weighted seeds. Values are divided by their sum, so the seeds that exist share the
 * jumps whatever the others do.
 *
 * @param base PageRank without a source
 * @param seeds the positive weights, in the order of the ids
 * @param heaviest the weight that counts as 1, so that no sum overflows
 */
record SeededPageRank(VertexProgram base, Map<VertexId, Double> seeds, double heaviest)
        implements DerivedVertexProgram {
    /** A lighter seed's messages would underflow once the heavier ones have left the graph. */
    private static final double LEAST_SHARE = 1e-100;

    static SeededPageRank of(VertexProgram base, Map<VertexId, ? extends Number> weights) {
        Map<VertexId, Double> seeds = new LinkedHashMap<>();
        new TreeMap<VertexId, Number>(weights).forEach((seed, number) -> {
            double weight = number.doubleValue();
            if (!(weight >= 0 && Double.isFinite(weight))) {
                throw new IllegalArgumentException(
                        "the weight of seed " + seed + " must be a finite number of at least 0, not " + weight);
            }
            if (weight > 0) {
                seeds.put(seed, weight);
            }
        });
        if (seeds.isEmpty()) {
            throw new IllegalArgumentException("at least one seed must have a weight above 0");
        }
        double heaviest = Collections.max(seeds.values());
        if (Collections.min(seeds.values()) / heaviest < LEAST_SHARE) {
            throw new IllegalArgumentException("the weight of a seed must be 0, or at least 1e-100 times the greatest");
        }
        return new SeededPageRank(base, Collections.unmodifiableMap(seeds), heaviest);
    }

    @Override
    public double initialMessage(Vertex vertex) {
        Double weight = seeds.get(vertex.id());
        return weight == null ? 0 : weight / heaviest * base.initialMessage(vertex);
    }

    @Override
    public String name() {
        return "ppr";
    }

    @Override
    public Derived.Kind kind() {
        return Derived.Kind.SEEDED;
    }

    @Override
    public Set<VertexId> sources() {
        return seeds.keySet();
    }

    /** The seeds' weights follow the numbers of the base. */
    @Override
    public Parameters parameters(Parameters ofBase) {
        List<Double> numbers = Stream.concat(ofBase.numbers().stream(), seeds.values().stream())
                .toList();
        return new Parameters("seeded pagerank", List.copyOf(sources()), numbers, List.of());
    }
}
