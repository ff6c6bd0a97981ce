package org.layph.cli.internal.describe;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import org.layph.cli.internal.options.Converters;
import org.layph.cli.internal.options.GraphOptions;
import org.layph.cli.internal.terminal.Subcommand;
import org.layph.formats.ReadReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code layph inspect}. */
@Command(
        name = "inspect",
        description = "Tells how a graph file reads, and what else it could mean.",
        footer = {"  layph inspect trips.csv", "  layph inspect roads.graphml --weight-column length --json"})
public final class InspectCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "FILE", description = "A graph in any known format; - is standard input.")
    private Path graphFile = Path.of("");

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Mixin
    private final GraphOptions reading = new GraphOptions();

    @Override
    public void run() {
        ReadReport report = reading.inspect(graphFile, terminal());
        JsonObject facts = new JsonObject();
        facts.addProperty("format", report.format().toString());
        facts.addProperty("directed", report.graph().isDirected());
        facts.addProperty("vertices", report.graph().vertexCount());
        facts.addProperty("edges", report.graph().edgeCount());
        facts.addProperty("source", report.source().orElse(null));
        facts.addProperty("target", report.target().orElse(null));
        facts.addProperty("weight", report.weight().orElse(null));
        facts.addProperty("time", report.time().orElse(null));
        facts.addProperty(
                "timeUnit", report.timeUnit().map(Converters.TimeUnits::nameOf).orElse(null));
        facts.addProperty("skippedRows", report.skippedRows());
        facts.add("passedOver", array(report.passedOver()));
        facts.add("notices", array(report.notices()));
        if (json) {
            terminal().print(facts.toString());
        } else {
            facts.entrySet().forEach(fact -> print(fact.getKey(), fact.getValue()));
        }
    }

    /** A list takes one line for each of its items. */
    private void print(String key, JsonElement value) {
        if (value.isJsonArray() && !value.getAsJsonArray().isEmpty()) {
            value.getAsJsonArray().forEach(item -> print(key, item));
        } else {
            terminal()
                    .print(key + ": "
                            + (value.isJsonPrimitive() ? value.getAsString().replaceAll("\\p{Cc}+", " ") : "none"));
        }
    }

    private static JsonArray array(List<String> texts) {
        JsonArray array = new JsonArray();
        texts.forEach(array::add);
        return array;
    }
}
