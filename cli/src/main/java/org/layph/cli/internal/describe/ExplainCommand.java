package org.layph.cli.internal.describe;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import org.layph.analysis.Analysis;
import org.layph.analysis.Condition;
import org.layph.analysis.Explanation;
import org.layph.cli.internal.options.AlgorithmOptions;
import org.layph.cli.internal.options.Converters;
import org.layph.cli.internal.terminal.Subcommand;
import org.layph.formats.internal.output.TextOutput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code layph explain}. */
@Command(
        name = "explain",
        description = {
            "Shows what Z3 proves of an algorithm: its policy, and whether it can be layered.",
            "",
            "The policy is what a query remembers in order to follow a change:",
            "  MF  memoization-free: only the result",
            "  MP  memoization-path: which message decided each value",
            "  MV  memoization-vertex: each vertex's aggregate in each round",
            "  ME  memoization-edge: every message of every round"
        },
        footer = {"  layph explain pagerank", "  layph explain MyProgram.java --json"})
public final class ExplainCommand extends Subcommand {
    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Mixin
    private final AlgorithmOptions algorithm = new AlgorithmOptions();

    @Override
    public void run() {
        Explanation explanation = Analysis.explain(algorithm.sample());
        terminal().print(json ? toJson(explanation).toString() : explanation.toString());
    }

    private static JsonObject toJson(Explanation explanation) {
        JsonObject object = new JsonObject();
        object.addProperty("program", explanation.program());
        object.addProperty("policy", explanation.policy().name());
        object.addProperty("layered", explanation.layered());
        object.addProperty("reason", explanation.reason());
        object.addProperty("weights", explanation.provedFor().toString());
        explanation.inverse().ifPresent(inverse -> object.addProperty("inverse", inverse));
        // As text, because JSON has no infinity.
        explanation.unitMessage().ifPresent(unit -> object.addProperty("unitMessage", TextOutput.format(unit)));
        explanation.replay().ifPresent(replay -> object.addProperty("replay", replay));
        JsonArray conditions = new JsonArray();
        for (Condition condition : explanation.conditions()) {
            JsonObject entry = new JsonObject();
            entry.addProperty("name", condition.name());
            entry.addProperty("statement", condition.statement());
            entry.addProperty("verdict", Converters.nameOf(condition.verdict()));
            entry.addProperty("detail", condition.detail());
            conditions.add(entry);
        }
        object.add("conditions", conditions);
        return object;
    }
}
