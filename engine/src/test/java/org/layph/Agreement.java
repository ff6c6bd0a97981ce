package org.layph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.Map;
import org.layph.program.Policy;

/** The assertions that every test of results shares. */
final class Agreement {
    private Agreement() {}

    static Map<Long, Double> valuesOf(Query query) {
        Map<Long, Double> values = new HashMap<>();
        query.values().forEach(entry -> values.put(entry.vertex().number(), entry.value()));
        return values;
    }

    /** For a sum, the promise of the tolerance; otherwise equality up to rounding. */
    static void assertAgrees(Query query, Map<Long, Double> expected, double tolerance, String context) {
        Map<Long, Double> actual = valuesOf(query);
        String where = query.program().name() + " " + query.mode() + " " + context;
        assertThat(actual.keySet().equals(expected.keySet()))
                .as("vertices of " + where)
                .isTrue();
        double error = 0;
        double total = 0;
        for (Map.Entry<Long, Double> entry : expected.entrySet()) {
            double want = entry.getValue();
            double got = actual.get(entry.getKey());
            error += Math.abs(got - want);
            total += Math.abs(want);
            if (query.policy() != Policy.MF && got != want) {
                assertThat(want)
                        .as("vertex %s of %s is %s", entry.getKey(), where, got)
                        .isFinite();
                assertThat(got)
                        .as("vertex %s of %s", entry.getKey(), where)
                        .isCloseTo(want, within(1e-11 * Math.abs(want)));
            }
        }
        if (query.policy() == Policy.MF) {
            assertThat(error).as("error of " + where).isLessThanOrEqualTo(tolerance * total);
        }
    }

    /** The reported changes, and only they, must lead from the values before a batch to those after it. */
    static void assertChangesExplain(Query query, Map<Long, Double> before, double threshold) {
        Map<Long, Double> after = valuesOf(query);
        Map<Long, Double> replayed = new HashMap<>(before);
        for (Change change : query.changes()) {
            long vertex = change.vertex().number();
            assertThat(change.oldValue()).isNotEqualTo(change.newValue());
            assertThat((Double) change.oldValue())
                    .as("old value of %s", vertex)
                    .isEqualTo(before.getOrDefault(vertex, Double.NaN));
            assertThat((Double) change.newValue()).isEqualTo(after.getOrDefault(vertex, Double.NaN));
            replayed.compute(vertex, (key, old) -> after.get(vertex));
        }
        assertThat(replayed.keySet().equals(after.keySet())).isTrue();
        after.forEach((vertex, value) -> {
            double known = replayed.get(vertex);
            if (known != value) {
                assertThat(Math.abs(known - value) / Math.max(Math.abs(known), Math.abs(value)))
                        .as("unreported change of %s", vertex)
                        .isLessThanOrEqualTo(threshold);
            }
        });
    }
}
