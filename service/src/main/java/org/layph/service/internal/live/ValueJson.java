package org.layph.service.internal.live;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.Arrays;
import java.util.List;
import org.layph.Query;
import org.layph.graph.VertexId;

/** Vertices and values as JSON. A number stays a number, and a name stays text. */
public final class ValueJson {
    /** Many readers of JSON would round a larger integer. */
    private static final long LARGEST_EXACT = 1L << 53;

    private ValueJson() {}

    public static JsonElement id(VertexId id) {
        return id.isNumber() && id.number() >= -LARGEST_EXACT && id.number() <= LARGEST_EXACT
                ? new JsonPrimitive(id.number())
                : new JsonPrimitive(id.toString());
    }

    public static JsonArray ids(List<VertexId> ids) {
        JsonArray array = new JsonArray();
        ids.forEach(id -> array.add(id(id)));
        return array;
    }

    /** NaN, which stands for a vertex that is absent, becomes null. An infinity becomes text, since JSON has none. */
    public static JsonElement number(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? JsonNull.INSTANCE : new JsonPrimitive(Double.toString(value));
        }
        return value == Math.rint(value) && Math.abs(value) <= (double) LARGEST_EXACT
                ? new JsonPrimitive((long) value)
                : new JsonPrimitive(value);
    }

    /** A value, or the vertex that it stands for. */
    public static JsonElement scalar(Query query, double value) {
        return query.program().valuesAreLabels() && !Double.isNaN(value)
                ? query.label(value).map(ValueJson::id).orElseGet(() -> number(value))
                : number(value);
    }

    /** A vertex's present value; a list, if it has several components. */
    public static JsonElement of(Query query, VertexId vertex) {
        double[] vector = query.vector(vertex);
        if (vector.length == 1) {
            return scalar(query, vector[0]);
        }
        JsonArray array = new JsonArray();
        Arrays.stream(vector).forEach(component -> array.add(scalar(query, component)));
        return array;
    }

    /** Starts an answer that is of the state after this batch. */
    public static JsonObject after(long batch) {
        JsonObject answer = new JsonObject();
        answer.addProperty("batch", batch);
        return answer;
    }
}
