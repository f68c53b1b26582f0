package org.evertile.server.internal.transport;

import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.net.InetAddress;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the game port answers to a request: a file, or a WebSocket to play on. */
final class Site {
    private static final String PLAY = "/play";
    private static final Pattern HOST = Pattern.compile("(?:[\\w.-]+|\\[[\\p{XDigit}:.]+])(?::\\d+)?");

    private final Caller caller;
    private final Entrance entrance;
    private final Pages pages;

    Site(Caller caller, Entrance entrance, Pages pages) {
        this.caller = caller;
        this.entrance = entrance;
        this.pages = pages;
    }

    @Nullable
    FullHttpResponse answer(HttpRequest request, Exchanges exchanges) {
        String path = pathOf(request);
        return path.equals(PLAY) ? upgrade(request, exchanges) : page(path, request.headers());
    }

    /** The answer to plain HTTP on a TLS port. A proxy is not redirected: it would come back the same way for ever. */
    static FullHttpResponse pointToTls(HttpRequest request, Exchanges unused) {
        String advice = "This port speaks TLS. Use https:// or wss://.";
        String host = request.headers().get(HttpHeaderNames.HOST, "");
        if (!pathOf(request).equals("/") || !HOST.matcher(host).matches() || Proxies.isForwarded(request.headers())) {
            return Http.text(HttpResponseStatus.BAD_REQUEST, advice);
        }
        FullHttpResponse redirect = Http.text(HttpResponseStatus.TEMPORARY_REDIRECT, advice);
        redirect.headers().set(HttpHeaderNames.LOCATION, "https://" + host + "/");
        return redirect;
    }

    private static String pathOf(HttpRequest request) {
        return new QueryStringDecoder(request.uri()).rawPath();
    }

    private FullHttpResponse page(String path, HttpHeaders request) {
        Pages.Page page = pages.at(path);
        if (page == null) {
            return Http.text(HttpResponseStatus.NOT_FOUND, "There is no such page. The game is at /.");
        }
        boolean cached = page.tag().equals(request.get(HttpHeaderNames.IF_NONE_MATCH));
        FullHttpResponse response =
                Http.page(cached ? HttpResponseStatus.NOT_MODIFIED : HttpResponseStatus.OK, page.type(), page.bytes());
        response.headers()
                .set(HttpHeaderNames.CACHE_CONTROL, page.caching())
                .set(HttpHeaderNames.ETAG, page.tag())
                .set(HttpHeaderNames.VARY, HttpHeaderNames.ORIGIN);
        // A page from elsewhere that may play needs the art too.
        if (request.contains(HttpHeaderNames.ORIGIN) && entrance.origins.allow(request)) {
            response.headers().set(HttpHeaderNames.ACCESS_CONTROL_ALLOW_ORIGIN, request.get(HttpHeaderNames.ORIGIN));
        }
        return response;
    }

    private @Nullable FullHttpResponse upgrade(HttpRequest request, Exchanges exchanges) {
        if (!WebSocketConnection.isAskedFor(request) || !exchanges.isIdle()) {
            return Http.text(
                    HttpResponseStatus.BAD_REQUEST,
                    "This is the game's WebSocket (version 13). A proxy must pass the headers Upgrade and Connection on.");
        }
        InetAddress client = entrance.proxies.clientOf(caller.address(), request.headers());
        if (client == null) {
            return Http.text(HttpResponseStatus.BAD_REQUEST, "X-Forwarded-For and Forwarded disagree. Send neither.");
        }
        if (!entrance.origins.allow(request.headers())) {
            entrance.hints.give(Hints.Hint.FOREIGN_ORIGIN, client);
            return Http.text(HttpResponseStatus.FORBIDDEN, "That page may not play here. It is not in server.origins.");
        }
        caller.standsFor(client);
        exchanges.handOver();
        WebSocketConnection.accept(caller, request);
        return null;
    }
}
