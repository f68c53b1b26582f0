package org.evertile.server.internal.admin;

import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Function;
import org.evertile.server.internal.transport.Http;
import org.jspecify.annotations.Nullable;

/** The admin page and the OpenAPI file, from the jar. They hold nothing about this server, so they need no token. */
final class Assets {
    private static final String PAGE = "/admin-page/";

    private Assets() {}

    static List<Route> routes() {
        return List.of(
                file("/", PAGE + "index.html", "text/html; charset=utf-8"),
                file("/main.js", PAGE + "main.js", "text/javascript; charset=utf-8"),
                file("/style.css", PAGE + "style.css", "text/css; charset=utf-8"),
                file("/icon.svg", PAGE + "icon.svg", "image/svg+xml"),
                file("/leaflet-licence.txt", PAGE + "leaflet-licence.txt", "text/plain; charset=utf-8"),
                file("/openapi.yaml", "openapi.yaml", "application/yaml"));
    }

    private static Route file(String path, String resource, String type) {
        byte[] bytes = read(resource);
        Function<Fields, FullHttpResponse> serve = none -> {
            if (bytes == null) {
                throw ApiException.notFound("This server was built without its pages. Build it without -Dweb.skip.");
            }
            return Http.page(HttpResponseStatus.OK, type, bytes);
        };
        return new Route(HttpMethod.GET, path, List.of(), Runnable::run, serve);
    }

    private static byte @Nullable [] read(String resource) {
        try (InputStream in = Assets.class.getResourceAsStream(resource)) {
            return in == null ? null : in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
