package org.layph.service.internal.http;

import com.google.gson.JsonArray;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.eclipse.jetty.io.EndPoint;
import org.layph.Query;
import org.layph.Route;
import org.layph.Routes;
import org.layph.VertexValue;
import org.layph.cli.internal.output.ResultTable;
import org.layph.formats.internal.output.ResultWriter;
import org.layph.graph.VertexId;
import org.layph.service.internal.live.NamedQuery;
import org.layph.service.internal.live.Refusal;
import org.layph.service.internal.live.ServiceLimits;
import org.layph.service.internal.live.Subscriber;
import org.layph.service.internal.live.Subscriptions;
import org.layph.service.internal.live.ValueJson;

/** The routes that read a query. Each copies from one state, and writes to its client only afterwards. */
final class ReadingRoutes {
    private static final int DEFAULT_TOP = 10;

    private ReadingRoutes() {}

    static void listQueries(HttpCall call) {
        answer(call, answer -> {
            JsonArray queries = new JsonArray();
            call.service().queries().all().forEach(query -> queries.add(query.describe()));
            answer.add("queries", queries);
        });
    }

    static void describeQuery(HttpCall call) {
        call.answer(call.service().read(batch -> call.query().describe()));
    }

    static void value(HttpCall call) {
        NamedQuery named = call.query();
        VertexId vertex = call.vertex();
        answer(call, answer -> addValue(named, vertex, answer));
    }

    private static void addValue(NamedQuery named, VertexId vertex, JsonObject answer) {
        Query query = named.query();
        answer.add("value", ValueJson.of(query, vertex));
        if (ResultTable.hasSourceColumn(query.program())) {
            answer.add("source", query.source(vertex).map(ValueJson::id).orElse(JsonNull.INSTANCE));
        }
        if (named.showsParents()) {
            answer.add("parent", query.parent(vertex).map(ValueJson::id).orElse(JsonNull.INSTANCE));
        }
    }

    static void top(HttpCall call) {
        NamedQuery named = call.query();
        String text = call.parameter("n").orElse(Integer.toString(DEFAULT_TOP));
        Refusal.require(
                text.matches("\\d{1,9}"),
                Refusal.BAD_REQUEST,
                "n must be a whole number from 0 to " + ServiceLimits.TOP + ", not '" + text + "'");
        int count = Integer.parseInt(text);
        Refusal.require(
                count <= ServiceLimits.TOP,
                Refusal.TOO_LARGE,
                "n may be at most " + ServiceLimits.TOP + "; ask for all values instead");
        answer(call, answer -> {
            JsonArray rows = new JsonArray();
            for (VertexValue best : named.query().top(count)) {
                JsonObject row = new JsonObject();
                row.add("vertex", ValueJson.id(best.vertex()));
                addValue(named, best.vertex(), row);
                rows.add(row);
            }
            answer.add("top", rows);
        });
    }

    static void path(HttpCall call) {
        Query query = call.query().query();
        VertexId vertex = call.vertex();
        answer(call, answer -> {
            answer.add("value", ValueJson.of(query, vertex));
            answer.add("path", ValueJson.ids(query.path(vertex)));
        });
    }

    static void route(HttpCall call) throws IOException {
        NamedQuery named = call.query();
        VertexId from = call.vertexParameter("from");
        VertexId to = call.vertexParameter("to");
        if (named.routes().isEmpty()) {
            call.service()
                    .changeRequests()
                    .admit(() ->
                            call.service().writer().inTurn(() -> call.query().openRoutes()));
        }
        Routes routes = named.routes().orElseThrow(() -> new Refusal(Refusal.CONFLICT, "the query is closed"));
        answer(call, answer -> {
            Route route = routes.route(from, to);
            answer.add("value", ValueJson.number(route.value()));
            answer.add("path", ValueJson.ids(route.path()));
        });
    }

    static void allValues(HttpCall call) throws IOException {
        NamedQuery named = call.query();
        String format = call.parameter("format").orElse("tsv");
        Refusal.require(
                format.equals("tsv") || format.equals("csv"),
                Refusal.BAD_REQUEST,
                "format must be tsv or csv, not '" + format + "'");
        call.service().fullLists().admit(() -> {
            ResultTable.Rows rows = call.service().read(batch -> {
                call.context().header("Layph-Batch", Long.toString(batch));
                return new ResultTable.Rows(
                        new ResultTable(List.of(named.query()), List.of(), named.showsParents()), Optional.empty());
            });
            boolean csv = format.equals("csv");
            call.context().contentType((csv ? "text/csv" : "text/tab-separated-values") + "; charset=utf-8");
            OutputStream stream = call.context().res().getOutputStream();
            try {
                ResultWriter writer = csv ? ResultWriter.csv(stream, rows.header()) : ResultWriter.tsv(stream);
                rows.write(writer);
                writer.flush();
            } catch (UncheckedIOException gone) {
                call.disconnect();
            }
        });
    }

    static void changes(HttpCall call) throws IOException {
        OptionalDouble threshold = call.parameter("threshold").stream()
                .mapToDouble(ReadingRoutes::share)
                .findFirst();
        Subscriptions subscriptions = call.service().subscriptions();
        Query query = call.query().query();
        call.service().subscribers().admit(() -> {
            EndPoint connection = call.connection();
            Subscriber subscriber = subscriptions.add(query, threshold, connection::close);
            try {
                subscriber.sendTo(openEvents(call.context(), subscriber.firstBatch() - 1));
            } catch (IOException gone) {
                call.disconnect();
            } finally {
                subscriptions.remove(subscriber);
            }
        });
    }

    private static double share(String text) {
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException word) {
            throw new Refusal(Refusal.BAD_REQUEST, "threshold must be a number, not '" + text + "'");
        }
    }

    /** Past events are not kept, so a client that comes back is told if it has missed any. */
    private static OutputStream openEvents(Context context, long batch) throws IOException {
        context.contentType("text/event-stream")
                .header("Layph-Batch", Long.toString(batch))
                .header("Connection", "close")
                .header("X-Accel-Buffering", "no");
        String last = context.header("Last-Event-ID");
        boolean gap = last != null && !last.equals(Long.toString(batch));
        OutputStream stream = context.res().getOutputStream();
        stream.write((gap ? "event: gap\ndata: " + ValueJson.after(batch) + "\n\n" : ": after batch " + batch + "\n\n")
                .getBytes(StandardCharsets.UTF_8));
        stream.flush();
        return stream;
    }

    private static void answer(HttpCall call, Consumer<JsonObject> reader) {
        call.answer(call.service().read(batch -> {
            JsonObject answer = ValueJson.after(batch);
            reader.accept(answer);
            return answer;
        }));
    }
}
