package org.layph.service.internal.live;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.layph.cli.internal.options.AlgorithmOptions;
import org.layph.cli.internal.options.ParentsOption;
import org.layph.cli.internal.options.PathAlgorithmOptions;
import org.layph.cli.internal.terminal.Spelling;
import org.layph.cli.internal.terminal.UsageException;
import org.layph.graph.VertexId;
import org.layph.program.Program;
import org.layph.program.VertexProgram;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** A query as JSON: its name, its algorithm, and that algorithm's options under the names of their flags. */
public final class QueryDefinition {
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9_][A-Za-z0-9_.-]{0,63}");
    /** None of these names a file. */
    private static final List<String> OPTIONS =
            List.of("nearest", "reverse", "damping", "weighted", "alpha", "probabilities", "rounds");

    private static final List<String> KEYS = Stream.concat(
                    Stream.of("name", "algorithm", "source", "seeds", "parents"), OPTIONS.stream())
            .toList();
    private static final int DEEPEST = 2;

    private final JsonObject json;

    /** Takes a definition on trust: one of the command's own, or one that the folder holds. */
    public QueryDefinition(JsonObject json) {
        this.json = json;
    }

    /** Reads a client's definition. */
    public static QueryDefinition parse(String text) {
        JsonObject json = objectOf(text);
        for (String key : json.keySet()) {
            require(
                    KEYS.contains(key),
                    "unknown key '" + key + "'"
                            + Spelling.suggestion(key, KEYS).orElse("; the keys are " + String.join(", ", KEYS)));
        }
        require(json.has("algorithm"), "a query needs \"algorithm\"");
        String algorithm = textOf("algorithm", json.get("algorithm"));
        require(algorithm.matches("[A-Za-z]+"), "\"algorithm\" must be the name of a built-in algorithm");
        json.addProperty("algorithm", algorithm.toLowerCase(Locale.ROOT));
        String name = json.has("name") ? textOf("name", json.get("name")) : algorithm.toLowerCase(Locale.ROOT);
        require(
                NAME.matcher(name).matches(),
                "\"name\" must have 1 to 64 letters, digits, '_', '-' or '.', and not begin with '-' or '.'");
        json.addProperty("name", name);
        return new QueryDefinition(json);
    }

    /** Refuses a key that stands twice, of which Gson would keep the last. */
    private static JsonObject objectOf(String text) {
        try (JsonReader reader = new JsonReader(new StringReader(text))) {
            reader.setStrictness(Strictness.STRICT);
            reader.setNestingLimit(DEEPEST);
            JsonObject json = readObject(reader);
            require(reader.peek() == JsonToken.END_DOCUMENT, "the body must be one JSON object");
            return json;
        } catch (IOException | JsonParseException | IllegalStateException malformed) {
            throw new Refusal(
                    Refusal.BAD_REQUEST,
                    "the body must be one JSON object, such as {\"name\": \"home\", \"algorithm\": \"sssp\", \"source\": 1}");
        }
    }

    private static JsonObject readObject(JsonReader reader) throws IOException {
        JsonObject json = new JsonObject();
        reader.beginObject();
        while (reader.hasNext()) {
            String key = reader.nextName();
            require(!json.has(key), "the key '" + key + "' stands twice");
            json.add(
                    key, reader.peek() == JsonToken.BEGIN_OBJECT ? readObject(reader) : JsonParser.parseReader(reader));
        }
        reader.endObject();
        return json;
    }

    public String name() {
        return json.get("name").getAsString();
    }

    String algorithm() {
        return json.get("algorithm").getAsString();
    }

    boolean isSet(String key) {
        return json.has(key) && flag(key);
    }

    private boolean flag(String key) {
        require(
                json.get(key) instanceof JsonPrimitive value && value.isBoolean(),
                "\"" + key + "\" must be true or false");
        return json.get(key).getAsBoolean();
    }

    JsonObject json() {
        return json.deepCopy();
    }

    List<VertexId> sources() {
        JsonElement given = json.get("source");
        List<JsonElement> each =
                given == null ? List.of() : given instanceof JsonArray list ? list.asList() : List.of(given);
        return each.stream()
                .map(source -> VertexId.of(textOf("source", source)))
                .toList();
    }

    private Map<VertexId, Double> seeds() {
        Map<VertexId, Double> seeds = new HashMap<>();
        if (json.has("seeds")) {
            String form = "\"seeds\" must give each vertex a number, as in {\"7\": 1, \"home\": 2.5}";
            require(json.get("seeds") instanceof JsonObject given && !given.isEmpty(), form);
            json.getAsJsonObject("seeds").asMap().forEach((vertex, weight) -> {
                require(weight instanceof JsonPrimitive number && number.isNumber(), form);
                seeds.put(VertexId.of(vertex), weight.getAsDouble());
            });
        }
        return seeds;
    }

    /** Makes the program with the code that reads the command line, so that both have the same defaults and checks. */
    Program program() {
        List<String> words = new ArrayList<>(List.of(algorithm()));
        AlgorithmOptions options = new AlgorithmOptions();
        CommandLine parser = new CommandLine(options).setExpandAtFiles(false);
        for (String key : OPTIONS) {
            if (parser.getCommandSpec().findOption("--" + key).typeInfo().isBoolean()) {
                if (isSet(key)) {
                    words.add("--" + key);
                }
            } else if (json.has(key)) {
                words.add("--" + key + "=" + textOf(key, json.get(key)));
            }
        }
        try {
            parser.parseArgs(words.toArray(String[]::new));
            Refusal.require(
                    !json.has("rounds") || json.get("rounds").getAsLong() <= ServiceLimits.ROUNDS,
                    Refusal.TOO_LARGE,
                    "\"rounds\" may be at most " + ServiceLimits.ROUNDS);
            Program program = options.withoutFiles(sources(), seeds());
            if (isSet("parents")) {
                ParentsOption.check(program);
            }
            return program;
        } catch (ParameterException bad) {
            throw new Refusal(
                    Refusal.BAD_REQUEST,
                    bad.getArgSpec() instanceof OptionSpec option
                            ? inJsonTerms(option.longestName()) + " cannot be '" + bad.getValue() + "'"
                            : "an option has a bad value");
        } catch (UsageException bad) {
            throw new Refusal(Refusal.BAD_REQUEST, inJsonTerms(String.valueOf(bad.getMessage())));
        }
    }

    private static String inJsonTerms(String message) {
        return message.replaceAll("--(\\w+)( ID(,ID,\\.\\.\\.)?| FILE)?", "\"$1\"")
                .replace("a .java file or ", "")
                .replace(" or a .java file", "");
    }

    /** The program for each source, if the algorithm is a built-in one that has routes. */
    Function<VertexId, VertexProgram> builtInRoutes() {
        String[] words =
                isSet("probabilities") ? new String[] {algorithm(), "--probabilities"} : new String[] {algorithm()};
        require(algorithm().matches("[a-z]+"), algorithm() + " has no routes");
        try {
            return CommandLine.populateCommand(new PathAlgorithmOptions(), words)
                    .programFrom();
        } catch (UsageException none) {
            throw new Refusal(Refusal.BAD_REQUEST, inJsonTerms(String.valueOf(none.getMessage())));
        }
    }

    private static String textOf(String key, JsonElement value) {
        require(
                value instanceof JsonPrimitive primitive && !primitive.isBoolean(),
                "\"" + key + "\" must be a number or a string");
        return value.getAsString();
    }

    private static void require(boolean condition, String message) {
        Refusal.require(condition, Refusal.BAD_REQUEST, message);
    }
}
