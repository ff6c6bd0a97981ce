package org.layph.service.internal.http;

import com.google.gson.JsonElement;
import io.javalin.http.Context;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.eclipse.jetty.io.EndPoint;
import org.layph.formats.BadInputException;
import org.layph.graph.VertexId;
import org.layph.service.internal.live.LiveService;
import org.layph.service.internal.live.NamedQuery;
import org.layph.service.internal.live.Refusal;

/** One request and its answer. */
record HttpCall(Context context, LiveService service) {
    NamedQuery query() {
        return service.queries().get(context.pathParam("name"));
    }

    VertexId vertex() {
        return VertexId.of(context.pathParam("vertex"));
    }

    Optional<String> parameter(String name) {
        return Optional.ofNullable(context.queryParam(name));
    }

    VertexId vertexParameter(String name) {
        return parameter(name)
                .filter(text -> !text.isEmpty())
                .map(VertexId::of)
                .orElseThrow(() -> new Refusal(Refusal.BAD_REQUEST, "this needs the parameter " + name + "=VERTEX"));
    }

    /** Refuses a body that says it is too large before any of it is read. Bad UTF-8 is refused, and never replaced. */
    String body(int limit) throws IOException {
        String tooLarge = "the body may have at most " + limit + " bytes";
        Refusal.require(context.req().getContentLengthLong() <= limit, Refusal.TOO_LARGE, tooLarge);
        String encoding = context.header("Content-Encoding");
        Refusal.require(
                (encoding == null || encoding.equalsIgnoreCase("identity")) && !context.isMultipart(),
                Refusal.UNSUPPORTED_MEDIA,
                "the body must be plain text, not compressed or multipart");
        byte[] bytes = context.bodyInputStream().readNBytes(limit + 1);
        Refusal.require(bytes.length <= limit, Refusal.TOO_LARGE, tooLarge);
        ByteBuffer rest = ByteBuffer.wrap(bytes);
        try {
            return StandardCharsets.UTF_8.newDecoder().decode(rest).toString();
        } catch (CharacterCodingException bad) {
            throw new BadInputException(
                    "the body",
                    1
                            + IntStream.range(0, rest.position())
                                    .filter(i -> bytes[i] == '\n')
                                    .count(),
                    "the text is not UTF-8");
        }
    }

    EndPoint connection() {
        return ServletContextRequest.getServletContextRequest(context.req())
                .getConnectionMetaData()
                .getConnection()
                .getEndPoint();
    }

    /** Ends an answer that is under way, so that the client cannot take its beginning for the whole. */
    void disconnect() {
        connection().close();
    }

    void answer(JsonElement json) {
        answer(context, json);
    }

    static void answer(Context context, JsonElement json) {
        context.contentType("application/json").result((json + "\n").getBytes(StandardCharsets.UTF_8));
    }
}
