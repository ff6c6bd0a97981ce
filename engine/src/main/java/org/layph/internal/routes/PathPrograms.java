package org.layph.internal.routes;

import java.util.function.Function;
import org.layph.analysis.internal.Planner;
import org.layph.core.internal.flat.Kernels;
import org.layph.core.internal.flat.Seeds;
import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.plan.UnfitException;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.GraphView;
import org.layph.core.internal.store.VertexView;
import org.layph.graph.VertexId;
import org.layph.program.Normalization;
import org.layph.program.Policy;
import org.layph.program.ProgramException;
import org.layph.program.VertexProgram;
import org.layph.shortcuts.internal.algebra.Algebra;
import org.layph.shortcuts.internal.elimination.Shortcuts;
import org.layph.shortcuts.internal.routes.RouteGraph;

/** A program for each source, which differ only in the one vertex that starts with a message. One sample stands for all of them. */
public final class PathPrograms {
    private final Function<VertexId, ? extends VertexProgram> programFrom;
    private final VertexId sampleSource;
    private final VertexProgram sample;
    private final Traits traits;
    private final Algebra algebra;

    /**
     * Proves two of the programs, and checks that they can share shortcuts.
     *
     * @throws IllegalArgumentException if they are not one minimum or maximum along paths
     */
    public PathPrograms(Function<VertexId, ? extends VertexProgram> programFrom) {
        this.programFrom = programFrom;
        sampleSource = VertexId.of(0);
        sample = programFrom.apply(sampleSource);
        traits = Planner.traitsOf(sample);
        require(
                traits.policy() == Policy.MP,
                "it runs under " + traits.policy() + ", and is no minimum or maximum along paths");
        require(traits.canBeLayered(), traits.remark());
        algebra = Algebra.of(traits).orElseThrow(() -> refusal("its edges can make a message better"));
        require(!sample.valuesAreLabels(), "its values are labels");
        require(sample.normalization().equals(Normalization.NONE), "its values are normalized");
        VertexProgram other = programFrom.apply(VertexId.of(1));
        Traits ofOther = Planner.traitsOf(other);
        require(
                traits.familyKey(sample).equals(ofOther.familyKey(other))
                        && traits.seeding().equals(ofOther.seeding()),
                "what it generates on an edge depends on the source");
    }

    public VertexProgram sample() {
        return sample;
    }

    public Traits traits() {
        return traits;
    }

    Algebra algebra() {
        return algebra;
    }

    RouteGraph weigh(GraphStore graph) {
        GraphView view = graph.viewOf(sample);
        return new RouteGraph(view, algebra, Shortcuts.weightsOf(sample, traits, algebra, view), sample.getClass());
    }

    /** The seeds of the sample. */
    Seeds seeds(GraphStore graph) {
        return Kernels.seeds(traits.seeding().restate(sample), algebra.kind(), graph);
    }

    /** Throws an {@link UnfitException} if the sample gives a message to a vertex other than its source. */
    void checkUnseeded(Seeds seeds, GraphStore graph, int vertex) {
        if (seeds.of(vertex) != seeds.none() && !graph.table().is(vertex, sampleSource)) {
            throw UnfitException.forLayers(
                    "vertex " + graph.table().id(vertex) + " starts with a message although it is not the source");
        }
    }

    /** The message that a vertex starts with when it is the source. */
    double seedOf(GraphStore graph, int source) {
        VertexId id = graph.table().id(source);
        double seed = traits.seeding().restate(programFrom.apply(id)).initialMessage(new VertexView(graph, source));
        if (!algebra.admitsMessage(seed)) {
            throw new ProgramException(
                    explain("shortcuts cannot carry the initial message " + seed + " of vertex " + id));
        }
        return seed;
    }

    String explain(String cause) {
        return sample.name() + " has no routes: " + cause;
    }

    private void require(boolean condition, String cause) {
        if (!condition) {
            throw refusal(cause);
        }
    }

    private IllegalArgumentException refusal(String cause) {
        return new IllegalArgumentException(explain(cause));
    }
}
