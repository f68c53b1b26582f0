package org.evertile.server.internal.admin;

import io.netty.buffer.ByteBufUtil;
import io.netty.channel.Channel;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.evertile.server.internal.engine.Engine;
import org.evertile.server.internal.engine.Status;
import org.evertile.server.internal.metrics.Metrics;
import org.evertile.server.internal.settings.AdminToken;
import org.evertile.server.internal.settings.Spelling;
import org.evertile.server.internal.transport.Http;
import org.evertile.world.internal.store.StoreException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The routes of the admin port, and the token that guards those under {@code /api/}. Thread-safe. */
public final class AdminApi {
    private static final Logger LOG = LoggerFactory.getLogger(AdminApi.class);
    private static final String BEARER = "Bearer ";

    @SuppressWarnings("ArrayRecordComponent") // Nobody writes to the bytes, and calls are never compared.
    record Call(Map<String, List<String>> query, byte[] body) {}

    /** A route that waits for the world runs on a worker, so that it never holds up a health check. */
    private record Route(HttpMethod method, String path, Executor runner, Function<Call, FullHttpResponse> action) {}

    private final AdminToken token;
    private final Engine engine;
    private final BooleanSupplier takesPlayers;
    private final Json json = new Json();
    private final List<Route> routes;

    public AdminApi(AdminToken token, Engine engine, Metrics metrics, BooleanSupplier takesPlayers, Executor workers) {
        this.token = token;
        this.engine = engine;
        this.takesPlayers = takesPlayers;
        var tiles = new TileRoutes(engine.desk(), json);
        Executor atOnce = Runnable::run;
        routes = List.of(
                new Route(HttpMethod.GET, "/healthz", atOnce, call -> Http.text(HttpResponseStatus.OK, "alive")),
                new Route(HttpMethod.GET, "/readyz", atOnce, call -> {
                    requireReady();
                    return Http.text(HttpResponseStatus.OK, "ready");
                }),
                new Route(
                        HttpMethod.GET,
                        "/metrics",
                        atOnce,
                        call -> Http.text(
                                HttpResponseStatus.OK,
                                metrics.asPrometheusText().strip())),
                new Route(HttpMethod.GET, "/api/status", atOnce, call -> status()),
                new Route(HttpMethod.GET, "/api/tiles", workers, tiles::read),
                new Route(HttpMethod.PUT, "/api/tiles", workers, call -> {
                    requireReady();
                    return tiles.fill(call);
                }));
    }

    /** Sets up a connection to the admin port. */
    public void serve(Channel channel) {
        AdminHandler.install(channel, this);
    }

    /** The future never fails. The request is not used after this returns. */
    CompletableFuture<FullHttpResponse> answer(FullHttpRequest request) {
        try {
            var uri = new QueryStringDecoder(request.uri());
            Route route = routeFor(request, uri.path());
            var call = new Call(uri.parameters(), ByteBufUtil.getBytes(request.content()));
            return CompletableFuture.supplyAsync(() -> route.action().apply(call), route.runner())
                    .exceptionally(failure -> explain(Objects.requireNonNullElse(failure.getCause(), failure)));
        } catch (IllegalArgumentException badEscape) {
            return CompletableFuture.completedFuture(
                    refusal(HttpResponseStatus.BAD_REQUEST, "The address is malformed."));
        } catch (RuntimeException e) {
            return CompletableFuture.completedFuture(explain(e));
        }
    }

    FullHttpResponse refusal(HttpResponseStatus status, String message) {
        FullHttpResponse response = json.error(status, message);
        if (status.equals(HttpResponseStatus.UNAUTHORIZED)) {
            response.headers().set(HttpHeaderNames.WWW_AUTHENTICATE, BEARER.strip());
        }
        return response;
    }

    private Route routeFor(HttpRequest request, String path) {
        if (request.decoderResult().isFailure()) {
            throw ApiException.badRequest("That is not a valid HTTP request.");
        }
        if (path.startsWith("/api/") && !isAuthorized(request)) {
            throw new ApiException(
                    HttpResponseStatus.UNAUTHORIZED, "Send the admin token as \"Authorization: Bearer TOKEN\".");
        }
        List<Route> here =
                routes.stream().filter(route -> route.path().equals(path)).toList();
        if (here.isEmpty()) {
            List<String> paths = routes.stream().map(Route::path).distinct().toList();
            throw new ApiException(
                    HttpResponseStatus.NOT_FOUND, "There is no such route. " + Spelling.advice(path, paths));
        }
        HttpMethod method = request.method().equals(HttpMethod.HEAD) ? HttpMethod.GET : request.method();
        return here.stream()
                .filter(route -> route.method().equals(method))
                .findFirst()
                .orElseThrow(() -> new ApiException(
                        HttpResponseStatus.METHOD_NOT_ALLOWED,
                        here.stream()
                                .map(route -> route.method().name())
                                .collect(Collectors.joining(" or ", "Use ", " here."))));
    }

    private boolean isAuthorized(HttpRequest request) {
        String header = request.headers().get(HttpHeaderNames.AUTHORIZATION, "");
        return header.regionMatches(true, 0, BEARER, 0, BEARER.length())
                && token.matches(header.substring(BEARER.length()).strip());
    }

    private void requireReady() {
        if (!takesPlayers.getAsBoolean()) {
            throw ApiException.unavailable("The server is stopping.");
        }
        if (!engine.canSave()) {
            throw ApiException.unavailable("The server cannot save. Its log says why.");
        }
    }

    private FullHttpResponse status() {
        Status status = engine.status();
        var counts = new LinkedHashMap<String, Integer>();
        counts.put("players", status.players());
        counts.put("entities", status.census().entities());
        counts.put("cells", status.census().cells());
        counts.put("chunks", status.census().chunks());
        return json.response(HttpResponseStatus.OK, counts);
    }

    private FullHttpResponse explain(Throwable failure) {
        if (failure instanceof ApiException refused) {
            return refusal(refused.status, String.valueOf(refused.getMessage()));
        }
        if (failure instanceof StoreException) {
            return refusal(HttpResponseStatus.SERVICE_UNAVAILABLE, String.valueOf(failure.getMessage()));
        }
        if (failure instanceof RejectedExecutionException) {
            return refusal(HttpResponseStatus.SERVICE_UNAVAILABLE, "Too many requests are waiting. Try again soon.");
        }
        LOG.error("An admin request failed.", failure);
        return refusal(HttpResponseStatus.INTERNAL_SERVER_ERROR, "The server failed to handle that. Its log says why.");
    }
}
