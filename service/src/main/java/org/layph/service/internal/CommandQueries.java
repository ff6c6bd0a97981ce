package org.layph.service.internal;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.layph.Layph;
import org.layph.Query;
import org.layph.cli.internal.options.Workload;
import org.layph.cli.internal.terminal.Terminal;
import org.layph.cli.internal.terminal.UsageException;
import org.layph.cli.internal.terminal.Words;
import org.layph.graph.VertexId;
import org.layph.program.Program;
import org.layph.service.internal.live.NamedQueries;
import org.layph.service.internal.live.QueryDefinition;
import org.layph.service.internal.live.ValueJson;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The queries that the command line asks for. A folder remembers the command that began it, so that another one is refused and not served with the old queries. */
final class CommandQueries {
    private static final String COMMAND = "serve.command";
    private static final String GRAPH = "serve.graph";
    /** Set once all the command's queries exist. One that is absent after that has been closed, or has failed. */
    private static final String STARTED = "serve.started";

    private static final List<String> SHAPING_THE_GRAPH = List.of("--undirected", "--simple", "--no-weights");

    private final Workload workload;
    private final String name;
    private final JsonObject options = new JsonObject();
    private final String command;
    private final String graph;
    private final Path folder;

    CommandQueries(CommandSpec spec, Workload workload, Path graphFile, Path folder) {
        this.workload = workload;
        this.folder = folder;
        graph = String.valueOf(graphFile.getFileName());
        CommandSpec algorithm = requireNonNull(spec.mixins().get("algorithm"));
        String typed = algorithm.positionalParameters().get(0).getValue();
        String file = String.valueOf(Path.of(typed).getFileName());
        name = file.contains(".") ? file.substring(0, file.lastIndexOf('.')) : typed.toLowerCase(Locale.ROOT);
        List<String> words = new ArrayList<>(List.of(name));
        for (OptionSpec option : algorithm.options()) {
            if (!option.originalStringValues().isEmpty()) {
                JsonElement value = jsonOf(option.getValue());
                options.add(option.longestName().substring(2), value);
                words.add(option.longestName() + (option.typeInfo().isBoolean() ? "" : " " + value.getAsString()));
            }
        }
        SHAPING_THE_GRAPH.stream()
                .filter(flag -> spec.findOption(flag).<Boolean>getValue())
                .forEach(words::add);
        command = String.join(" ", words);
    }

    /** A file stands by its name alone: it may be moved, and its folder is no business of the clients. */
    private static JsonElement jsonOf(Object value) {
        if (value instanceof List<?> list) {
            return new JsonPrimitive(
                    list.stream().map(each -> jsonOf(each).getAsString()).collect(Collectors.joining(",")));
        }
        if (value instanceof Boolean flag) {
            return new JsonPrimitive(flag);
        }
        return value instanceof Number number
                ? new JsonPrimitive(number)
                : new JsonPrimitive(String.valueOf(value instanceof Path file ? file.getFileName() : value));
    }

    void requireSameCommand(Layph layph) {
        String saved = layph.notes().get(COMMAND);
        UsageException.require(
                saved != null || (layph.batches() == 0 && layph.queries().isEmpty()),
                folder + ": this state folder was not made by 'serve'");
        UsageException.require(
                saved == null || saved.equals(command),
                folder + " holds '" + saved + "', not '" + command + "'; give that command, or another folder");
    }

    /** Adds the queries, unless an earlier start has. */
    void complete(Layph layph, Supplier<List<Program>> programs, Terminal terminal) {
        requireSameCommand(layph);
        Map<String, String> notes = layph.notes();
        if (notes.containsKey(STARTED)) {
            terminal.notice(folder + ": going on after " + Words.count(layph.batches(), "batch"));
            if (!graph.equals(notes.get(GRAPH))) {
                terminal.warn(folder + " began with " + notes.get(GRAPH) + ", and " + graph + " is not read");
            }
            return;
        }
        layph.putNotes(Map.of(COMMAND, command, GRAPH, graph));
        List<Program> all = programs.get();
        for (int position = layph.queries().size(); position < all.size(); position++) {
            Program program = all.get(position);
            Map<String, String> own = NamedQueries.notesOf(definition(position, all.size()), position);
            UsageException.ifRefused(() -> layph.query(program, own));
        }
        layph.putNotes(Map.of(STARTED, "true"));
    }

    private QueryDefinition definition(int position, int count) {
        JsonObject json = new JsonObject();
        json.addProperty("name", position == 0 ? name : name + "-" + (position + 1));
        json.addProperty("algorithm", name);
        json.asMap().putAll(options.asMap());
        List<VertexId> sources = workload.sources();
        if (!sources.isEmpty()) {
            json.add("source", sources.size() == count ? ValueJson.id(sources.get(position)) : ValueJson.ids(sources));
        }
        return new QueryDefinition(json);
    }

    /** Those of the queries that are still open. */
    static List<Query> openIn(Layph layph) {
        return layph.queries().stream()
                .filter(query -> NamedQueries.positionOf(layph.notes(query)).isPresent())
                .toList();
    }
}
