package org.layph.program;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.layph.core.internal.algorithms.BuiltIn;
import org.layph.core.internal.algorithms.Derived;
import org.layph.core.internal.algorithms.Parameters;
import org.layph.graph.VertexId;

/**
 * A minimum or maximum from several sources at once. Each source starts as its own program starts it, and any other
 * vertex as all the programs do.
 *
 * @param base the program of the least source
 * @param last the program of the greatest source, which shows whether the programs agree on the other vertices
 */
record Nearest(VertexProgram base, VertexProgram last, Map<VertexId, VertexProgram> bySource)
        implements DerivedVertexProgram {
    static VertexProgram of(Collection<VertexId> sources, Function<VertexId, ? extends VertexProgram> fromSource) {
        if (sources.isEmpty()) {
            throw new IllegalArgumentException("there must be at least one source");
        }
        TreeMap<VertexId, VertexProgram> sorted = new TreeMap<>();
        sources.forEach(source -> sorted.computeIfAbsent(source, id -> requireNonNull(fromSource.apply(id))));
        boolean reversed = sorted.values().stream().allMatch(Reversed.class::isInstance);
        sorted.replaceAll((source, program) -> reversed ? ((Reversed) program).base() : program);
        VertexProgram base = sorted.firstEntry().getValue();
        double better = base.aggregate(1, 2);
        if ((better != 1 && better != 2) || !base.normalization().equals(Normalization.NONE)) {
            throw new IllegalArgumentException(
                    base.name() + " has no nearest source: that needs a minimum or maximum that is not normalized");
        }
        sorted.forEach((source, program) -> check(source, program, base));
        Nearest nearest = new Nearest(
                base, sorted.lastEntry().getValue(), Collections.unmodifiableMap(new LinkedHashMap<>(sorted)));
        return reversed ? new Reversed(nearest) : nearest;
    }

    private static void check(VertexId source, VertexProgram program, VertexProgram base) {
        boolean fits = program.getClass() == base.getClass() && !(program instanceof Derived<?>);
        if (fits && program instanceof BuiltIn own && base instanceof BuiltIn first) {
            Parameters wanted = first.parameters();
            fits = own.parameters().equals(wanted.with(wanted.name(), List.of(source)));
        }
        if (!fits) {
            throw new IllegalArgumentException("the program for source " + source
                    + " must start from that vertex alone, and be the same algorithm as the others");
        }
    }

    @Override
    public double initialValue(Vertex vertex) {
        return bySource.getOrDefault(vertex.id(), base).initialValue(vertex);
    }

    @Override
    public double initialMessage(Vertex vertex) {
        VertexProgram own = bySource.get(vertex.id());
        if (own != null) {
            return own.initialMessage(vertex);
        }
        double message = base.initialMessage(vertex);
        if (Double.compare(message, last.initialMessage(vertex)) != 0) {
            throw new ProgramException(
                    "the initial message of vertex " + vertex.id() + ", which is no source, depends on the source");
        }
        return message;
    }

    @Override
    public Derived.Kind kind() {
        return Derived.Kind.NEAREST;
    }

    @Override
    public List<VertexProgram> parts() {
        return List.copyOf(bySource.values());
    }

    @Override
    public Set<VertexId> sources() {
        return bySource.keySet();
    }

    @Override
    public Parameters parameters(Parameters ofBase) {
        return ofBase.with("nearest " + ofBase.name(), List.copyOf(sources()));
    }
}
