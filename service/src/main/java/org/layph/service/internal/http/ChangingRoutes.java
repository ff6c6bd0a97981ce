package org.layph.service.internal.http;

import com.google.gson.JsonObject;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.Optional;
import org.layph.service.internal.live.LiveService;
import org.layph.service.internal.live.QueryDefinition;
import org.layph.service.internal.live.Refusal;
import org.layph.service.internal.live.ServiceLimits;
import org.layph.service.internal.live.ValueJson;

/** The routes that change the graph or the queries. */
final class ChangingRoutes {
    private ChangingRoutes() {}

    static void postUpdates(HttpCall call) throws IOException {
        Optional<String> key = Optional.ofNullable(call.context().header("Idempotency-Key"));
        Refusal.require(
                key.filter(text -> text.isEmpty() || text.length() > ServiceLimits.KEY_LENGTH)
                        .isEmpty(),
                Refusal.BAD_REQUEST,
                "an Idempotency-Key must have 1 to " + ServiceLimits.KEY_LENGTH + " characters");
        call.service().changeRequests().admit(() -> {
            LiveService.Receipt receipt = call.service().post(call.body(ServiceLimits.UPDATE_BYTES), key);
            if (receipt.repeated()) {
                call.context().header("Idempotent-Replayed", "true");
            }
            call.answer(ValueJson.after(receipt.batch()));
        });
    }

    static void addQuery(HttpCall call) throws IOException {
        call.service().changeRequests().admit(() -> {
            QueryDefinition definition = QueryDefinition.parse(call.body(ServiceLimits.QUERY_BYTES));
            JsonObject added = call.service()
                    .writer()
                    .inTurn(() -> call.service().queries().add(definition).describe());
            call.context().status(HttpStatus.CREATED).header("Location", "/queries/" + definition.name());
            call.answer(added);
        });
    }

    static void closeQuery(HttpCall call) throws IOException {
        call.service().changeRequests().admit(() -> {
            call.service().closeQuery(call.context().pathParam("name"));
            call.context().status(HttpStatus.NO_CONTENT);
        });
    }
}
