package org.layph.experiments.internal.studies;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.layph.Mode;
import org.layph.experiments.internal.report.Plot;
import org.layph.experiments.internal.sweep.Column;
import org.layph.experiments.internal.sweep.Comparison;
import org.layph.experiments.internal.sweep.Experiment;
import org.layph.experiments.internal.sweep.Side;
import org.layph.experiments.internal.sweep.Table;
import org.layph.experiments.internal.sweep.Trial;
import org.layph.experiments.internal.sweep.TrialInputs;
import org.layph.replication.Replication;

/** Figure 8 of the Layph paper. */
final class Replications implements Experiment {
    private static final List<Replication> RULES =
            List.of(Replication.NONE, Replication.threshold(2), Replication.COVER);

    @Override
    public String name() {
        return "replication";
    }

    @Override
    public String method() {
        return "The upper layer and the time of a batch under each way of choosing hosts (the Layph paper's figure 8). None keeps "
                + "both ends of every edge between subgraphs; threshold is the paper's rule; cover picks few vertices that touch "
                + "all such edges.";
    }

    @Override
    public List<Trial> trials(TrialInputs inputs) {
        List<Side> sides = new ArrayList<>();
        RULES.forEach(rule -> sides.add(Side.of(rule.toString(), Mode.LAYERED, options -> options.replication(rule))));
        sides.add(Side.of(Mode.FLAT));
        return Experiments.forEach(
                Experiments.TWO,
                algorithm -> inputs.comparison(algorithm)
                        .recording(Comparison.Extra.LAYERS)
                        .run(sides));
    }

    @Override
    public List<String> findings(Table results) {
        List<String> findings = new ArrayList<>();
        findings.add("The upper layer keeps, of the edges, "
                + byRule(rule -> results.side(rule).shown(Column.UPPER_EDGES_PERCENT) + "%") + ".");
        findings.addAll(Experiments.perAlgorithm(
                results,
                part -> "against flat, layered runs at "
                        + byRule(rule -> Experiments.times(part.speedUp(rule, Side.FLAT)))));
        return findings;
    }

    private static String byRule(UnaryOperator<String> figure) {
        return RULES.stream()
                .map(rule -> figure.apply(rule.toString()) + " with " + rule)
                .collect(Collectors.joining(", "));
    }

    @Override
    public List<Plot> plots(Table results) {
        return List.of(
                Experiments.upperLayer(results.having(Column.SUBGRAPHS), Column.SIDE, "Replication"),
                results.plot(Plot.Style.DOTS, "Time of a batch", Column.SIDE, Column.MEAN_MS, Column.ALGORITHM));
    }

    @Override
    public List<Column> columns() {
        return List.of(
                Column.ALGORITHM,
                Column.SIDE,
                Column.UPPER_VERTICES_PERCENT,
                Column.UPPER_EDGES_PERCENT,
                Column.PROXIES,
                Column.SHORTCUTS);
    }
}
