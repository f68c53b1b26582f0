package org.evertile.server.internal.admin;

import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.nio.charset.StandardCharsets;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.evertile.server.internal.engine.Engine;
import org.evertile.server.internal.engine.Status;
import org.evertile.server.internal.metrics.Metrics;
import org.evertile.server.internal.region.Census;
import org.evertile.server.internal.transport.Http;

/** How the server is doing. None of these blocks. */
record HealthRoutes(Engine engine, Metrics figures, BooleanSupplier takesPlayers, Json json) {
    record InMemory(int players, int entities, int cells, int chunks) {}

    FullHttpResponse alive() {
        return Http.text(HttpResponseStatus.OK, "alive");
    }

    FullHttpResponse ready() {
        requireReady();
        return Http.text(HttpResponseStatus.OK, "ready");
    }

    FullHttpResponse metrics() {
        byte[] text = figures.asPrometheusText().getBytes(StandardCharsets.UTF_8);
        return Http.response(HttpResponseStatus.OK, Metrics.CONTENT_TYPE, text);
    }

    FullHttpResponse status() {
        Status status = engine.status();
        Census census = status.census();
        return json.ok(new InMemory(status.players(), census.entities(), census.cells(), census.chunks()));
    }

    /** Refuses a change that could not be saved, before any of it is made. */
    Function<Fields, FullHttpResponse> whileSaving(Function<Fields, FullHttpResponse> change) {
        return fields -> {
            requireReady();
            return change.apply(fields);
        };
    }

    void requireReady() {
        if (!takesPlayers.getAsBoolean()) {
            throw ApiException.unavailable("The server is stopping.");
        }
        String cause = engine.whyCannotSave();
        if (cause != null) {
            throw ApiException.unavailable("The server cannot save. " + cause);
        }
    }
}
