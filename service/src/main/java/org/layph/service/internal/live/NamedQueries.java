package org.layph.service.internal.live;

import com.google.gson.JsonParser;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import org.layph.Layph;
import org.layph.Query;
import org.layph.cli.internal.terminal.Spelling;
import org.layph.cli.internal.terminal.UsageException;
import org.layph.graph.VertexId;
import org.layph.program.Program;
import org.layph.program.ProgramException;
import org.layph.program.VertexProgram;

/** The queries by their names. Each has its definition among its notes, so a restart finds the names again. Any thread may read them, and they change in the writer's turn. */
public final class NamedQueries {
    private static final String DEFINITION = "definition";
    /** The position of one of the command's own queries among its programs. */
    private static final String POSITION = "position";

    private final Layph layph;
    private final OwnQueries own;
    private final Map<String, NamedQuery> queries = new ConcurrentSkipListMap<>();
    private final Map<String, SharedRoutes> routes = new HashMap<>();
    private final Set<String> needed = new HashSet<>();

    /** What the command line says of its own queries.
     *
     * @param parents whether they show parents
     * @param neededBy an option that needs them to stay open
     * @param routes the program for each source, if the algorithm is the user's own */
    public record OwnQueries(
            boolean parents, Optional<String> neededBy, Optional<Function<VertexId, VertexProgram>> routes) {}

    public NamedQueries(Layph layph, OwnQueries own) {
        this.layph = layph;
        this.own = own;
        for (Query query : layph.queries()) {
            Map<String, String> notes = layph.notes(query);
            UsageException.require(
                    notes.containsKey(DEFINITION), "the state folder has a query that 'serve' did not add");
            register(
                    new QueryDefinition(
                            JsonParser.parseString(notes.get(DEFINITION)).getAsJsonObject()),
                    query,
                    notes.containsKey(POSITION));
        }
    }

    /** The notes for one of the command's own queries. */
    public static Map<String, String> notesOf(QueryDefinition definition, int position) {
        return Map.of(DEFINITION, definition.json().toString(), POSITION, Integer.toString(position));
    }

    /** The position that {@link #notesOf} gave a query, or nothing if a client added it. */
    public static Optional<Integer> positionOf(Map<String, String> notes) {
        return Optional.ofNullable(notes.get(POSITION)).map(Integer::valueOf);
    }

    private NamedQuery register(QueryDefinition definition, Query query, boolean isOwn) {
        Optional<Function<VertexId, VertexProgram>> ownRoutes = own.routes().filter(programs -> isOwn);
        String kind = definition.algorithm() + " " + definition.isSet("probabilities") + " " + ownRoutes.isPresent();
        SharedRoutes shared = routes.computeIfAbsent(
                kind, absent -> new SharedRoutes(() -> ownRoutes.orElseGet(definition::builtInRoutes)));
        NamedQuery named =
                new NamedQuery(layph, definition, query, isOwn ? own.parents() : definition.isSet("parents"), shared);
        if (isOwn && own.neededBy().isPresent()) {
            needed.add(definition.name());
        }
        queries.put(definition.name(), named);
        return named;
    }

    public NamedQuery get(String name) {
        NamedQuery query = queries.get(name);
        if (query == null) {
            throw new Refusal(
                    Refusal.NOT_FOUND,
                    "there is no query '" + name + "'"
                            + Spelling.suggestion(name, queries.keySet()).orElse("; see /queries"));
        }
        return query;
    }

    /** In the order of their names. */
    public List<NamedQuery> all() {
        return List.copyOf(queries.values());
    }

    public NamedQuery add(QueryDefinition definition) {
        Program program = definition.program();
        Refusal.require(
                !queries.containsKey(definition.name()),
                Refusal.CONFLICT,
                "there is already a query '" + definition.name() + "'; give another \"name\"");
        Refusal.require(
                queries.size() < ServiceLimits.QUERIES,
                Refusal.TOO_MANY,
                "there are already " + queries.size() + " queries; close one");
        try {
            return register(
                    definition,
                    layph.query(program, Map.of(DEFINITION, definition.json().toString())),
                    false);
        } catch (ProgramException failure) {
            throw new Refusal(Refusal.BAD_REQUEST, String.valueOf(failure.getMessage()));
        }
    }

    /** Returns the query that it has closed. */
    Query close(String name) {
        NamedQuery closed = get(name);
        Refusal.require(
                !needed.contains(name),
                Refusal.CONFLICT,
                "the command's " + own.neededBy().orElse("") + " needs the query '" + name + "'");
        closed.query().close();
        queries.remove(name);
        if (queries.values().stream().noneMatch(other -> other.sharedRoutes().equals(closed.sharedRoutes()))) {
            closed.sharedRoutes().close();
        }
        return closed.query();
    }
}
