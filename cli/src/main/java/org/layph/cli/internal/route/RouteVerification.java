package org.layph.cli.internal.route;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.layph.Routes;
import org.layph.cli.internal.terminal.FailureException;
import org.layph.cli.internal.terminal.Words;
import org.layph.cli.internal.verify.Verification;
import org.layph.graph.Graph;
import org.layph.graph.Monitor;
import org.layph.graph.VertexId;
import org.layph.program.Policy;
import org.layph.program.VertexProgram;

/** {@code route --verify}. A computation from scratch answers only one source, so the first few sources are checked, each with all its targets and with a sample of the other vertices. */
final class RouteVerification {
    private static final int MOST_SOURCES = 16;
    private static final int SAMPLE = 1000;

    private RouteVerification() {}

    /** Returns a line with the measured error, or throws a {@link FailureException} that names the worst vertex. */
    static String check(
            Graph graph, Routes routes, Function<VertexId, VertexProgram> programFrom, Pairs pairs, Monitor monitor) {
        Map<VertexId, Set<VertexId>> asked = new LinkedHashMap<>();
        for (long pair = 0; pair < pairs.count(); pair++) {
            if (asked.size() < MOST_SOURCES || asked.containsKey(pairs.from(pair))) {
                asked.computeIfAbsent(pairs.from(pair), first -> new HashSet<>())
                        .add(pairs.to(pair));
            }
        }
        List<VertexId> vertices = graph.vertices();
        int size = Math.min(SAMPLE, vertices.size());
        List<VertexId> sample = LongStream.range(0, size)
                .mapToObj(i -> vertices.get((int) (i * vertices.size() / size)))
                .toList();
        Verification verification = new Verification(graph, programFrom.apply(VertexId.of(0)), 0, monitor);
        double worst = 0;
        for (Map.Entry<VertexId, Set<VertexId>> entry : asked.entrySet()) {
            VertexId source = entry.getKey();
            double[] row = routes.table(List.of(source), sample)[0];
            Map<VertexId, Double> answers = new HashMap<>();
            for (int column = 0; column < size; column++) {
                answers.put(sample.get(column), row[column]);
            }
            entry.getValue().forEach(target -> answers.put(target, routes.value(source, target)));
            worst = Math.max(worst, verification.errorAt(programFrom.apply(source), answers));
        }
        return "verified the routes from " + Words.count(asked.size(), "source") + " to their targets and a sample of "
                + size + " against a computation from scratch: " + verification.describe(worst, Policy.MP);
    }
}
