package org.layph.snapshots.internal.paths;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.atomic.LongAdder;
import org.layph.core.internal.flat.Kernels;
import org.layph.core.internal.flat.PathKernel;
import org.layph.core.internal.flat.Seeds;
import org.layph.core.internal.plan.Aggregate;
import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.Orientation;
import org.layph.core.internal.store.Topology;
import org.layph.program.Trimming;
import org.layph.program.VertexProgram;
import org.layph.snapshots.internal.versions.VersionedGraph;
import org.layph.snapshots.internal.versions.VertexLifetimes;

/** A minimum or maximum over a versioned graph, for a program that reads no degrees. */
public final class PathProblem {
    final VersionedGraph graph;
    final VertexProgram program;
    /** The factor, 1 or -1, that turns a value into a key, so that less is always better. */
    final double sign;

    final Adjacency[] common;
    final Arcs arcs;
    /** The seeds of the vertices that are in any snapshot. */
    final Seeds seeds;

    /** Whether a message depends only on the sender's value, and not on the edge or its ends. */
    final boolean edgesAreAlike;

    private final Aggregate aggregate;
    private final Seeds commonSeeds;
    private final LongAdder activations = new LongAdder();

    public PathProblem(VersionedGraph graph, VertexProgram program, Traits traits) {
        this.graph = graph;
        this.program = program;
        aggregate = requireNonNull(traits.aggregate());
        sign = aggregate == Aggregate.MIN ? 1 : -1;
        common = graph.common(Orientation.of(program));
        arcs = new Arcs(graph, Orientation.of(program));
        edgesAreAlike = !traits.reads().ends() && !(traits.reads().weight() && graph.isWeighted());
        VertexLifetimes allVertices = graph.allVertices();
        Seeds all = Kernels.seeds(traits.seeding().restate(program), aggregate, allVertices.all());
        seeds = new SeedsAmong(
                all, allVertices.cameOrWent(), vertex -> allVertices.meets(vertex, 0, graph.snapshots()));
        commonSeeds = new SeedsAmong(
                all, allVertices.cameOrWent(), vertex -> allVertices.covers(vertex, 0, graph.snapshots()));
    }

    /** The number of messages generated so far. */
    public long activations() {
        return activations.sum();
    }

    void count(long messages) {
        activations.add(messages);
    }

    GrowingGraph growFrom(Adjacency[] shared) {
        return new GrowingGraph(graph.allVertices().all(), shared);
    }

    /** A kernel with the seeds of the union, and no values yet. */
    PathKernel kernel(Topology topology) {
        return Kernels.paths(program, aggregate, topology, seeds, Trimming.DEPENDENCE);
    }

    /** Returns a kernel that has computed the values on the topology, which must be the snapshots' intersection. */
    PathKernel onIntersection(Topology topology) {
        PathKernel kernel = Kernels.paths(program, aggregate, topology, commonSeeds, Trimming.DEPENDENCE);
        kernel.compute();
        count(kernel.effort().activations());
        return kernel;
    }

    double[] values(PathKernel kernel) {
        double[] values = new double[graph.limit()];
        for (int vertex = 0; vertex < values.length; vertex++) {
            values[vertex] = kernel.value(vertex);
        }
        return values;
    }
}
