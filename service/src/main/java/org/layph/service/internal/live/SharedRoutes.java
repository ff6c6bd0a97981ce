package org.layph.service.internal.live;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.layph.Layph;
import org.layph.Routes;
import org.layph.graph.VertexId;
import org.layph.program.VertexProgram;

/** The answers between any two vertices for all queries of one algorithm. They are built when first asked for, since every batch must then keep them current. */
final class SharedRoutes {
    private final Supplier<Function<VertexId, VertexProgram>> programs;
    private volatile @Nullable Routes routes;

    SharedRoutes(Supplier<Function<VertexId, VertexProgram>> programs) {
        this.programs = programs;
    }

    Optional<Routes> find() {
        return Optional.ofNullable(routes);
    }

    Routes open(Layph layph) {
        Routes open = routes;
        if (open == null) {
            open = layph.routes(programs.get());
            routes = open;
        }
        return open;
    }

    void close() {
        find().ifPresent(Routes::close);
        routes = null;
    }
}
