package org.layph.spark.internal.part;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sends a part the hosts' messages, has it assign, and reads a result from its internal values. */
public record Assign<R extends Serializable>(List<HostMessages> messages, Reading<R> reading) implements Request<R> {
    @Override
    public @Nullable R answer(Part part) {
        for (HostMessages sent : messages) {
            PartQuery query = part.queries.get(sent.query());
            if (query != null && !query.assign(sent)) {
                return null;
            }
        }
        return reading.read(part);
    }
}
