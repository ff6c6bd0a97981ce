package org.layph.snapshots;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;
import org.layph.program.Program;
import org.layph.snapshots.Frame.Link;

/** Each path program beside its definition, which Bellman-Ford solves from scratch. */
enum PathKind {
    BFS(Algorithms::breadthFirst, 0, POSITIVE_INFINITY, (value, weight) -> value + 1, 1),
    SSSP(Algorithms::shortestPaths, 0, POSITIVE_INFINITY, Double::sum, 0, 0.1, 0.7, 1, 2, 5),
    /** Whole weights are searched on reduced costs. */
    WHOLE(Algorithms::shortestPaths, 0, POSITIVE_INFINITY, Double::sum, 0, 1, 2, 3, 9),
    SSWP(Algorithms::widestPaths, POSITIVE_INFINITY, 0, Math::min, 0, 1, 2, 3, 8),
    SSNP(Algorithms::narrowestPaths, 0, POSITIVE_INFINITY, Math::max, 0, 1, 2, 3, 8),
    VITERBI(Algorithms::viterbi, 1, 0, (value, weight) -> value / weight, 1, 1.5, 2, 7),
    PROBABLE(Algorithms::mostProbablePaths, 1, 0, (value, weight) -> value * weight, 0, 0.3, 0.5, 1),
    REACH(Algorithms::reachability, 1, 0, (value, weight) -> value, 1, 4),
    /** Its reference gives the position of the least vertex in the frame's sorted vertices. */
    WCC(source -> Algorithms.connectedComponents(), 0, POSITIVE_INFINITY, (value, weight) -> value, 1, 4),
    TOLL(Programs.Toll::new, 0, POSITIVE_INFINITY, (value, weight) -> value + weight + 0.5, 0, 1, 2, 5);

    final double[] weights;
    private final Function<VertexId, Program> program;
    private final double start;
    private final double none;
    private final DoubleBinaryOperator extend;

    PathKind(
            Function<VertexId, Program> program,
            double start,
            double none,
            DoubleBinaryOperator extend,
            double... weights) {
        this.program = program;
        this.start = start;
        this.none = none;
        this.extend = extend;
        this.weights = weights;
    }

    Program program(VertexId source) {
        return program.apply(source);
    }

    /** Each vertex's number, or for components the least id in its own. */
    Map<VertexId, Object> solve(Frame frame, VertexId source) {
        List<VertexId> ids = new ArrayList<>(frame.vertices());
        Map<VertexId, Integer> positions = new HashMap<>();
        double[] values = new double[ids.size()];
        for (int i = 0; i < values.length; i++) {
            positions.put(ids.get(i), i);
            values[i] = this == WCC ? i : ids.get(i).equals(source) ? start : none;
        }
        List<Link> arcs = frame.arcs(this == WCC);
        int[] from = arcs.stream().mapToInt(arc -> positions.get(arc.from())).toArray();
        int[] to = arcs.stream().mapToInt(arc -> positions.get(arc.to())).toArray();
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int i = 0; i < from.length; i++) {
                double offered =
                        extend.applyAsDouble(values[from[i]], arcs.get(i).weight());
                if (start < none ? offered < values[to[i]] : offered > values[to[i]]) {
                    values[to[i]] = offered;
                    changed = true;
                }
            }
        }
        Map<VertexId, Object> solution = new HashMap<>();
        positions.forEach((id, i) -> solution.put(id, this == WCC ? ids.get((int) values[i]) : (Object) values[i]));
        return solution;
    }
}
