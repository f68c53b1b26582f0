package org.evertile.server.internal.admin;

import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.evertile.server.internal.catalog.Catalog;
import org.evertile.server.internal.desk.Desk;
import org.evertile.server.internal.settings.Spelling;
import org.evertile.world.coordinates.Area;
import org.evertile.world.tile.Palette;

/** {@code /api/tiles}. */
final class TileRoutes {
    private static final int MAX_SIDE = 4096;
    private static final int MAX_TILES = 1024 * 1024;

    private final Desk desk;
    private final Json json;

    TileRoutes(Desk desk, Json json) {
        this.desk = desk;
        this.json = json;
    }

    FullHttpResponse read(Fields fields) {
        char[] ids = Patience.await(
                desk.read(area(fields), layer(fields)),
                "The area could not be read in time. Try again, or ask for a smaller one.");
        Palette palette = desk.catalog().schema().palette();
        List<String> names = IntStream.range(0, ids.length)
                .mapToObj(i -> palette.name(ids[i]))
                .toList();
        return json.ok(Map.of("tiles", names));
    }

    FullHttpResponse fill(Fields fields) {
        Patience.await(
                desk.fill(area(fields), layer(fields), tile(fields), System.currentTimeMillis()),
                "The fill is not on disk yet. It will be finished as soon as the server can save.");
        return new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, HttpResponseStatus.NO_CONTENT);
    }

    private static Area area(Fields fields) {
        Area area = fields.area(MAX_SIDE);
        if (area.tileCount() > MAX_TILES) {
            throw ApiException.badRequest("That area has %s tiles, and one request can take %s. Split it up."
                    .formatted(area.tileCount(), MAX_TILES));
        }
        return area;
    }

    private int layer(Fields fields) {
        String name = fields.text("layer");
        List<String> layers = desk.catalog().schema().layers();
        if (!layers.contains(name)) {
            throw ApiException.badRequest("No layer is called \"" + name + "\". " + Spelling.advice(name, layers));
        }
        return layers.indexOf(name);
    }

    private String tile(Fields fields) {
        String name = fields.text("tile");
        Catalog catalog = desk.catalog();
        if (!catalog.defines(name)) {

            throw ApiException.badRequest(
                    "No tile is called \"" + name + "\". " + Spelling.advice(name, catalog.definedNames()));
        }
        return name;
    }
}
