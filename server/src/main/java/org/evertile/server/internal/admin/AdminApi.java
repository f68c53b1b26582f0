package org.evertile.server.internal.admin;

import io.netty.buffer.ByteBufUtil;
import io.netty.channel.Channel;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.server.internal.settings.AdminToken;
import org.evertile.server.internal.settings.Spelling;
import org.evertile.world.internal.store.StoreException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds the route for a request, checks the token under {@code /api/}, and explains what fails. Thread-safe. */
public final class AdminApi {
    private static final Logger LOG = LoggerFactory.getLogger(AdminApi.class);
    private static final String BEARER = "Bearer ";

    private final AdminToken token;
    private final Json json = new Json();
    private final List<Route> routes;

    public AdminApi(AdminToken token, List<Route> routes) {
        this.token = token;
        this.routes = Stream.concat(routes.stream(), Assets.routes().stream()).toList();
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
            Fields fields = fieldsOf(request, uri, route);
            return CompletableFuture.supplyAsync(() -> route.action().apply(fields), route.runner())
                    .thenApply(AdminApi::neverCached)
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

    private Fields fieldsOf(FullHttpRequest request, QueryStringDecoder uri, Route route) {
        if (route.takesBody()) {
            byte[] body = ByteBufUtil.getBytes(request.content());
            return route.fields().isEmpty() ? Fields.ofBody(body) : Fields.ofJson(json.parse(body), route.fields());
        }
        // Monitors add parameters of their own to routes that take none.
        return Fields.ofQuery(route.fields().isEmpty() ? Map.of() : uri.parameters(), route.fields());
    }

    private static FullHttpResponse neverCached(FullHttpResponse response) {
        response.headers().set(HttpHeaderNames.CACHE_CONTROL, HttpHeaderValues.NO_STORE);
        return response;
    }

    private FullHttpResponse explain(Throwable failure) {
        if (failure instanceof ApiException refused) {
            return refusal(refused.status, String.valueOf(refused.getMessage()));
        }
        if (failure instanceof RefusedException) {
            return refusal(HttpResponseStatus.BAD_REQUEST, String.valueOf(failure.getMessage()));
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
