package org.evertile.server.internal.admin;

import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.util.List;
import java.util.Map;
import org.evertile.server.internal.render.MapTiles;
import org.evertile.server.internal.rules.Spawn;
import org.evertile.server.internal.settings.Settings;
import org.evertile.server.internal.storage.OpenWorld;
import org.evertile.server.internal.transport.Http;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.internal.store.Claim;
import org.jspecify.annotations.Nullable;

/** What a map is drawn from. It comes from the generator and the store: no region is asked. */
record MapRoutes(Settings settings, OpenWorld open, MapTiles map, Json json) {
    record World(String name, TilePos spawn, @Nullable Rectangle protectedArea) {}

    record Claimed(int x, int y, int w, int h, String owner) {
        static Claimed of(Claim claim) {
            int side = Grid.CELL_SIZE;
            return new Claimed(claim.cellX() * side, claim.cellY() * side, side, side, claim.ownerName());
        }
    }

    FullHttpResponse world() {
        Spawn spawn = open.spawn(settings.claims());
        Area area = spawn.protectedArea();
        return json.ok(new World(settings.server().name(), spawn.tile(), area == null ? null : Rectangle.of(area)));
    }

    FullHttpResponse picture(Fields fields) {
        int zoom = fields.integer("zoom", MapTiles.MIN_ZOOM, MapTiles.MAX_ZOOM);
        byte[] png = map.png(zoom, fields.integer("x"), fields.integer("y"));
        if (png == null) {
            throw ApiException.notFound("That picture lies outside the world.");
        }
        return Http.response(HttpResponseStatus.OK, "image/png", png);
    }

    FullHttpResponse claims(Fields fields) {
        List<Claim> claims = open.store().claims().within(fields.area(), fields.limit());
        return json.ok(Map.of("claims", claims.stream().map(Claimed::of).toList()));
    }
}
