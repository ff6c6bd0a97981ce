package org.layph.service.internal.live;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.Optional;
import org.layph.Layph;
import org.layph.Query;
import org.layph.Routes;
import org.layph.cli.internal.options.Converters;
import org.layph.graph.Graph;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;
import org.layph.program.ProgramException;

/** A query of the service. */
public final class NamedQuery {
    private final Layph layph;
    private final QueryDefinition definition;
    private final Query query;
    private final boolean parents;
    private final SharedRoutes routes;

    NamedQuery(Layph layph, QueryDefinition definition, Query query, boolean parents, SharedRoutes routes) {
        this.layph = layph;
        this.definition = definition;
        this.query = query;
        this.parents = parents;
        this.routes = routes;
    }

    public Query query() {
        return query;
    }

    public boolean showsParents() {
        return parents;
    }

    /** The answers between any two vertices, if they have been asked for before. */
    public Optional<Routes> routes() {
        return routes.find();
    }

    /** Builds those answers, unless they exist. Call this in the writer's turn. */
    public Routes openRoutes() {
        return routes.open(layph);
    }

    SharedRoutes sharedRoutes() {
        return routes;
    }

    /** Why the query's program has failed, if it has. */
    static Optional<String> failureOf(Query query) {
        try {
            query.top(0);
            return Optional.empty();
        } catch (ProgramException failure) {
            return Optional.of(String.valueOf(failure.getMessage()));
        }
    }

    /** The definition, and how the query runs now. */
    public JsonObject describe() {
        JsonObject json = definition.json();
        Optional<String> failure = failureOf(query);
        if (failure.isPresent()) {
            json.addProperty("failure", failure.get());
            return json;
        }
        json.addProperty("policy", query.policy().name());
        json.addProperty("mode", Converters.nameOf(query.mode()));
        Algorithms.alphaOf(query.program()).ifPresent(alpha -> json.addProperty("presentAlpha", alpha));
        Graph graph = layph.graph();
        List<VertexId> absent = definition.sources().stream()
                .filter(source -> !graph.contains(source))
                .toList();
        if (!absent.isEmpty()) {
            json.add("absentSources", ValueJson.ids(absent));
        }
        return json;
    }
}
