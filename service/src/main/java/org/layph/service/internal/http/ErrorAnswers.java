package org.layph.service.internal.http;

import com.google.gson.JsonObject;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import java.io.IOException;
import java.util.NoSuchElementException;
import org.layph.cli.internal.terminal.Terminal;
import org.layph.cli.internal.terminal.UsageException;
import org.layph.formats.BadInputException;
import org.layph.internal.EngineDefect;
import org.layph.program.ProgramException;
import org.layph.service.internal.live.Refusal;

/** Turns whatever a route throws into a status and an object with the key {@code error}. */
record ErrorAnswers(Terminal terminal) {
    private static final int INTERNAL_ERROR = 500;

    void answer(Throwable failure, Context context) {
        JsonObject error = new JsonObject();
        int status = statusOf(failure);
        error.addProperty("error", status == INTERNAL_ERROR ? "internal error: " + failure : failure.getMessage());
        if (failure instanceof BadInputException bad) {
            // The readers of files suggest a flag that does not apply to a posted batch.
            String cause = bad.reason().replace("; --skip-bad-rows skips such rows", "");
            error.addProperty("error", new BadInputException(bad.file(), bad.line(), cause).getMessage());
            error.addProperty("line", bad.line());
            error.addProperty("cause", cause);
        }
        if (status == INTERNAL_ERROR) {
            terminal.error("internal error in " + context.method() + " " + context.path() + ": " + failure);
        }
        if (status == Refusal.TOO_MANY || status == Refusal.UNAVAILABLE) {
            context.header("Retry-After", "1");
        }
        if (failure instanceof HttpResponseException routing && routing.getStatus() == Refusal.NOT_FOUND) {
            error.addProperty("error", "there is no such route; see /openapi.json");
        }
        HttpCall.answer(context.status(status), error);
    }

    private static int statusOf(Throwable failure) {
        if (failure instanceof Refusal refusal) {
            return refusal.status();
        }
        if (failure instanceof HttpResponseException routing) {
            return routing.getStatus();
        }
        if (failure instanceof EngineDefect) {
            return INTERNAL_ERROR;
        }
        if (failure instanceof NoSuchElementException) {
            return Refusal.NOT_FOUND;
        }
        // A query has failed, or its program or options rule out what is asked.
        if (failure instanceof ProgramException || failure instanceof IllegalStateException) {
            return Refusal.CONFLICT;
        }
        // An IOException is a client that went away, or stopped sending its body.
        boolean clientsFault = failure instanceof BadInputException
                || failure instanceof UsageException
                || failure instanceof IllegalArgumentException
                || failure instanceof UnsupportedOperationException
                || failure instanceof IOException;
        return clientsFault ? Refusal.BAD_REQUEST : INTERNAL_ERROR;
    }
}
