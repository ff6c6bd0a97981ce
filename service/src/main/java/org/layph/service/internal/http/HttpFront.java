package org.layph.service.internal.http;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonObject;
import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpResponseException;
import io.javalin.router.Endpoint;
import io.javalin.util.JavalinException;
import java.io.IOException;
import java.net.InetAddress;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.Connector;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.GracefulHandler;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;
import org.layph.cli.internal.terminal.FailureException;
import org.layph.cli.internal.terminal.Terminal;
import org.layph.service.internal.live.LiveService;
import org.layph.service.internal.live.Refusal;
import org.layph.service.internal.live.ServiceLimits;

/** The HTTP server. It takes its port before the graph is loaded, and answers 503 until it is given its service. */
public final class HttpFront implements AutoCloseable {
    private static final int THREADS = 200;
    private static final int FEWEST_THREADS = 8;
    private static final long STOP_MILLIS = 5000;
    private static final long IDLE_MILLIS_AT_STOP = 100;

    private final AccessPolicy access;
    private final ErrorAnswers errors;
    private final Javalin server;
    private volatile @Nullable LiveService service;

    @FunctionalInterface
    private interface Answerer {
        void answer(HttpCall call) throws IOException;
    }

    /** Starts to listen. Port 0 takes a free one. */
    public HttpFront(InetAddress host, int port, AccessPolicy access, Terminal terminal) {
        this.access = access;
        errors = new ErrorAnswers(terminal);
        server = Javalin.create(config -> {
            configure(config);
            addRoutes(config.routes);
        });
        try {
            server.start(host.getHostAddress(), port);
        } catch (JavalinException failure) {
            Throwable cause = failure;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            throw new FailureException(
                    "cannot listen on " + host.getHostAddress() + " port " + port + ": " + cause.getMessage(), failure);
        }
    }

    private void configure(JavalinConfig config) {
        config.startup.showJavalinBanner = false;
        config.startup.showOldJavalinVersionWarning = false;
        config.startup.startupWatcherEnabled = false;
        // Otherwise an empty name of a vertex would ask for all values.
        config.router.ignoreTrailingSlashes = false;
        config.http.prefer405over404 = true;
        config.http.compressionStrategy = CompressionStrategy.NONE;
        QueuedThreadPool threads = new QueuedThreadPool(THREADS, FEWEST_THREADS);
        threads.setName("layph-http");
        config.jetty.threadPool = threads;
        config.jetty.modifyServer(jetty -> {
            jetty.addBean(new NetworkConnectionLimit(ServiceLimits.CONNECTIONS, jetty));
            jetty.insertHandler(new GracefulHandler());
        });
        // No path names a file, so a vertex's name may hold a slash, a backslash or a percent sign, if it is encoded.
        config.jetty.modifyHttpConfiguration(http -> http.setUriCompliance(UriCompliance.UNSAFE));
        config.jetty.modifyServletContextHandler(
                handler -> handler.getServletHandler().setDecodeAmbiguousURIs(true));
        config.requestLogger.http(this::measure);
    }

    private void addRoutes(RoutesConfig routes) {
        routes.before(context ->
                access.check(context.header("X-Content-Type-Options", "nosniff").header("Cache-Control", "no-store")));
        routes.exception(Exception.class, errors::answer);
        routes.exception(HttpResponseException.class, errors::answer);
        routes.get("/health", this::health);
        routes.get(
                "/openapi.json",
                context -> context.contentType("application/json")
                        .result(requireNonNull(HttpFront.class.getResourceAsStream("openapi.json"))));
        routes.get(
                "/metrics",
                ready(call -> call.context()
                        .contentType("text/plain; version=0.0.4; charset=utf-8")
                        .result(call.service().metrics().scrape())));
        routes.post("/updates", ready(ChangingRoutes::postUpdates));
        routes.get("/queries", ready(ReadingRoutes::listQueries));
        routes.post("/queries", ready(ChangingRoutes::addQuery));
        routes.get("/queries/{name}", ready(ReadingRoutes::describeQuery));
        routes.delete("/queries/{name}", ready(ChangingRoutes::closeQuery));
        routes.get("/queries/{name}/values/{vertex}", ready(ReadingRoutes::value));
        routes.get("/queries/{name}/values", ready(ReadingRoutes::allValues));
        routes.get("/queries/{name}/top", ready(ReadingRoutes::top));
        routes.get("/queries/{name}/paths/{vertex}", ready(ReadingRoutes::path));
        routes.get("/queries/{name}/route", ready(ReadingRoutes::route));
        routes.get("/queries/{name}/changes", ready(ReadingRoutes::changes));
    }

    private Handler ready(Answerer route) {
        return context -> {
            LiveService live = service;
            if (live == null) {
                throw new Refusal(Refusal.UNAVAILABLE, "the service is starting");
            }
            route.answer(new HttpCall(context, live));
        };
    }

    /** Anyone may ask, so this tells nothing of the graph or the machine. */
    private void health(Context context) {
        LiveService live = service;
        JsonObject answer = new JsonObject();
        if (live == null || live.writer().isStopped()) {
            context.status(Refusal.UNAVAILABLE);
            answer.addProperty("status", live == null ? "starting" : "stopping");
        } else {
            answer.addProperty("status", live.status());
            answer.addProperty("batch", live.writer().batches());
        }
        HttpCall.answer(context, answer);
    }

    private void measure(Context context, Float millis) {
        LiveService live = service;
        Endpoint matched = context.endpoints().lastHttpEndpoint();
        if (live != null) {
            live.metrics()
                    .recordRequest(
                            matched == null ? "none" : matched.method + " " + matched.path, context.statusCode(), (long)
                                    (millis * 1e6));
        }
    }

    public int port() {
        return server.port();
    }

    public void serve(LiveService live) {
        service = live;
    }

    /** Gives the answers that are under way a few seconds to reach their clients. */
    public void stop() {
        Server jetty = server.jettyServer().server();
        jetty.setStopTimeout(STOP_MILLIS);
        for (Connector connector : jetty.getConnectors()) {
            ((ServerConnector) connector).setShutdownIdleTimeout(IDLE_MILLIS_AT_STOP);
        }
        try {
            server.stop();
        } catch (JavalinException tooSlow) {
            // The server has stopped all the same, and has cut the connections that were left.
        }
    }

    @Override
    public void close() {
        stop();
    }
}
