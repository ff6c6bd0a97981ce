package org.layph.snapshots.internal.paths;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.concurrent.atomic.LongAdder;
import org.layph.core.internal.flat.Kernels;
import org.layph.core.internal.flat.PathKernel;
import org.layph.core.internal.flat.Seeds;
import org.layph.core.internal.plan.Aggregate;
import org.layph.core.internal.plan.Replay;
import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.EdgeView;
import org.layph.core.internal.store.Orientation;
import org.layph.core.internal.store.Topology;
import org.layph.program.ProgramException;
import org.layph.program.Trimming;
import org.layph.program.VertexProgram;
import org.layph.snapshots.internal.versions.ArcList;
import org.layph.snapshots.internal.versions.CommonLists;
import org.layph.snapshots.internal.versions.Lifetimes;
import org.layph.snapshots.internal.versions.VersionedGraph;
import org.layph.snapshots.internal.versions.VertexLifetimes;

/** A minimum or maximum over a versioned graph, for a program that reads no degrees. */
public final class PathProblem {
    final VersionedGraph graph;
    final VertexProgram program;
    /** The factor, 1 or -1, that turns a value into a key, so that less is always better. */
    final double sign;

    final CommonLists[] common;
    final ArcList arcs;
    /** The seeds of the vertices that are in any snapshot. */
    final Seeds seeds;

    /** Whether a message depends only on the sender's value, and not on the edge or its ends. */
    final boolean edgesAreAlike;

    /** Whether each edge adds a cost of its own to a message. */
    final boolean addsCosts;

    final Topology vertices;
    /** Only the vertices below this have common lists. */
    final int firstLimit;
    /** The number of arcs on which the program sends in the first snapshot. */
    final long firstArcs;

    private final Aggregate aggregate;
    private final Seeds commonSeeds;
    private final LongAdder activations = new LongAdder();

    public PathProblem(VersionedGraph graph, VertexProgram program, Traits traits) {
        this.graph = graph;
        this.program = program;
        aggregate = requireNonNull(traits.aggregate());
        sign = aggregate == Aggregate.MIN ? 1 : -1;
        common = graph.common(Orientation.of(program));
        arcs = graph.varyingArcs(Orientation.of(program));
        edgesAreAlike = edgesAreAlike(graph, traits);
        firstLimit = graph.first().limit();
        firstArcs = Arrays.stream(common)
                .mapToLong(lists -> lists.withGaps().entries())
                .sum();
        addsCosts = traits.replay() == Replay.PLUS;
        VertexLifetimes allVertices = graph.allVertices();
        vertices = allVertices.all().view(false);
        Seeds all = Kernels.seeds(traits.seeding().restate(program), aggregate, allVertices.all());
        seeds = new SeedsAmong(
                all, allVertices.cameOrWent(), vertex -> allVertices.meets(vertex, 0, graph.snapshots()));
        commonSeeds = new SeedsAmong(
                all, allVertices.cameOrWent(), vertex -> allVertices.covers(vertex, 0, graph.snapshots()));
    }

    static boolean edgesAreAlike(VersionedGraph graph, Traits traits) {
        return !traits.reads().ends() && !(traits.reads().weight() && graph.isWeighted());
    }

    /** The number of messages generated so far. */
    public long activations() {
        return activations.sum();
    }

    void count(long messages) {
        activations.add(messages);
    }

    double noKey() {
        return sign * seeds.none();
    }

    /** As {@link LaneKernel#keyAlong}, for loops that all programs share. */
    double keyAlong(double key, int sender, int receiver, double weight) {
        double message = sign * key + 0.0;
        return noBetterThan(
                key, sign * program.generate(message, message, new EdgeView(vertices, sender, receiver, weight, 1, 0)));
    }

    /** Returns the key that an edge offers, or throws if that is NaN or better than its sender's. */
    static double noBetterThan(double key, double offered) {
        if (!(offered >= key)) {
            throw Double.isNaN(offered) ? new ProgramException("it generates NaN") : new ImprovingEdgeException();
        }
        return offered;
    }

    /** Reads the common lists of some vertices, so that their cache misses overlap. The result means nothing. */
    long fetch(int[] senders, int from, int to) {
        Adjacency lists = common[0].withGaps();
        long read = 0;
        for (int i = from; i != to; i++) {
            read += senders[i] < firstLimit ? lists.fetch(senders[i]) : 0;
        }
        return read;
    }

    /** Writes the lanes that hold each of these varying edges. */
    void findLanes(int[] edges, LaneRange range, boolean boundIsUnion, long[] into) {
        Lifetimes lifetimes = graph.edges().lifetimes();
        for (int arc = 0; arc < edges.length; arc++) {
            into[arc] = range.ofVarying(lifetimes.lanes(edges[arc], range.from(), range.to()), boundIsUnion);
        }
    }

    long lanesOfVertex(int vertex, LaneRange range, boolean boundIsUnion) {
        VertexLifetimes allVertices = graph.allVertices();
        return allVertices.covers(vertex, 0, graph.snapshots())
                ? range.all()
                : range.ofVarying(allVertices.lanes(vertex, range.from(), range.to()), boundIsUnion);
    }

    /** Builds the lists of the intersection of the snapshots. */
    Adjacency[] intersection() {
        return Arrays.stream(common).map(CommonLists::withoutGaps).toArray(Adjacency[]::new);
    }

    /** The vertices that have a seed. */
    int[] seeded() {
        IntArrayList seeded = new IntArrayList();
        int limit = graph.limit();
        for (int vertex = seeds.nextSeeded(0, limit); vertex < limit; vertex = seeds.nextSeeded(vertex + 1, limit)) {
            seeded.add(vertex);
        }
        return seeded.toIntArray();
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
        return computed(Kernels.paths(program, aggregate, topology, commonSeeds, Trimming.DEPENDENCE));
    }

    /** Returns a kernel that has computed the values on the union of the snapshots. */
    PathKernel onUnion() {
        GrowingGraph union =
                growFrom(Arrays.stream(common).map(CommonLists::forAllVertices).toArray(Adjacency[]::new));
        for (int arc = 0; arc < arcs.size(); arc++) {
            if (!graph.isInFirst(arcs.edges()[arc])) {
                union.add(arcs.senders()[arc], arcs.receivers()[arc], arcs.weights()[arc]);
            }
        }
        return computed(kernel(union));
    }

    private PathKernel computed(PathKernel kernel) {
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
