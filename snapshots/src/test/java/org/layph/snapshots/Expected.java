package org.layph.snapshots;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import org.layph.graph.VertexId;

/** The right answer in each snapshot, and the one assertion that reads a result in every way. */
record Expected(List<Map<VertexId, Object>> solutions) {
    static Expected of(PathKind kind, List<Frame> frames, VertexId source) {
        return new Expected(
                frames.stream().map(frame -> kind.solve(frame, source)).toList());
    }

    void check(SnapshotResult result, String what) {
        SortedSet<VertexId> all = new TreeSet<>();
        solutions.forEach(solution -> all.addAll(solution.keySet()));
        assertThat(result.snapshots()).as(what).isEqualTo(solutions.size());
        assertThat(result.vertices().equals(List.copyOf(all))).as(what).isTrue();
        all.forEach(vertex -> checkHistory(result, vertex, what));

        List<VertexId> changed = all.stream()
                .filter(vertex -> solutions.stream().anyMatch(solution -> differ(solution, solutions.get(0), vertex)))
                .toList();
        assertThat(result.changedVertices().equals(changed)).as(what).isTrue();
        double unchanged = all.isEmpty() ? 1 : (double) (all.size() - changed.size()) / all.size();
        assertThat(result.report().unchangedShare()).as(what).isEqualTo(unchanged);
        assertThat(result.report().provedUnchangedShare().orElse(0)).as(what).isBetween(0.0, unchanged);

        int middle = solutions.size() / 2;
        assertThat(result.changes(middle, 0).stream()
                        .map(change -> change.vertex())
                        .toList())
                .as(what)
                .isEqualTo(all.stream()
                        .filter(vertex -> differ(solutions.get(middle), solutions.get(0), vertex))
                        .toList());
    }

    private void checkHistory(SnapshotResult result, VertexId vertex, String what) {
        double[] history = result.history(vertex);
        for (int snapshot = 0; snapshot < history.length; snapshot++) {
            Object wanted = solutions.get(snapshot).getOrDefault(vertex, Double.NaN);
            Object found = wanted instanceof VertexId
                    ? result.label(history[snapshot]).orElse(null)
                    : (Object) history[snapshot];
            double alone = result.value(vertex, snapshot);
            if (!wanted.equals(found) || Double.compare(alone, history[snapshot]) != 0) {
                fail(
                        "%s: vertex %s in snapshot %d is %s, or %s alone, not %s",
                        what, vertex, snapshot, found, alone, wanted);
            }
        }
    }

    private static boolean differ(Map<VertexId, Object> first, Map<VertexId, Object> second, VertexId vertex) {
        return !Objects.equals(first.get(vertex), second.get(vertex));
    }
}
