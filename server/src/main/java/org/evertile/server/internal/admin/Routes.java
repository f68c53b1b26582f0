package org.evertile.server.internal.admin;

import static io.netty.handler.codec.http.HttpMethod.DELETE;
import static io.netty.handler.codec.http.HttpMethod.GET;
import static io.netty.handler.codec.http.HttpMethod.POST;
import static io.netty.handler.codec.http.HttpMethod.PUT;

import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpMethod;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.evertile.server.internal.cluster.Membership;
import org.evertile.server.internal.engine.Engine;
import org.evertile.server.internal.metrics.Metrics;
import org.evertile.server.internal.render.MapTiles;
import org.evertile.server.internal.settings.Settings;
import org.evertile.server.internal.storage.OpenWorld;
import org.jspecify.annotations.Nullable;

/** The table of the admin port's routes. {@code openapi.yaml} describes them, and a test holds it to this. */
public final class Routes {
    /** What the routes look at and act on. */
    public record Server(
            Settings settings,
            OpenWorld world,
            Engine engine,
            @Nullable Membership cluster,
            MapTiles map,
            Metrics metrics,
            BooleanSupplier takesPlayers) {}

    /** Whatever can block has workers, so that it never holds up a health check. The map and Lua have their own. */
    public record Workers(Executor general, Executor map, Executor lua) {}

    private Routes() {}

    public static List<Route> of(Server server, Workers workers) {
        var json = new Json();
        var health = new HealthRoutes(server.engine(), server.metrics(), server.takesPlayers(), json);
        var map = new MapRoutes(server.settings(), server.world(), server.map(), json);
        var nodes = new NodeRoutes(server.cluster(), json);
        var tiles = new TileRoutes(server.engine().desk(), json);
        var players = new PlayerRoutes(server.world().store().accounts(), server.engine(), json);
        var history = new HistoryRoutes(server.world().store(), server.engine().desk(), json);
        var lua = new LuaRoutes(server.engine().desk(), health, json);
        Executor atOnce = Runnable::run;
        Executor worker = workers.general();
        String selection = "player operation x y w h since until";
        return List.of(
                route(GET, "/healthz", "", atOnce, none -> health.alive()),
                route(GET, "/readyz", "", atOnce, none -> health.ready()),
                route(GET, "/metrics", "", atOnce, none -> health.metrics()),
                route(GET, "/api/status", "", atOnce, none -> health.status()),
                route(GET, "/api/world", "", atOnce, none -> map.world()),
                route(GET, "/api/nodes", "", worker, none -> nodes.list()),
                route(GET, "/api/map", "zoom x y", workers.map(), map::picture),
                route(GET, "/api/claims", "x y w h limit", worker, map::claims),
                route(GET, "/api/tiles", "x y w h layer", worker, tiles::read),
                route(PUT, "/api/tiles", "x y w h layer tile", worker, health.whileSaving(tiles::fill)),
                route(POST, "/api/lua", "", workers.lua(), lua::run),
                route(GET, "/api/players", "search x y w h after limit", worker, players::list),
                route(GET, "/api/account", "player", worker, players::account),
                route(POST, "/api/kick", "player reason", worker, players::kick),
                route(PUT, "/api/ban", "player length reason", worker, health.whileSaving(players::ban)),
                route(DELETE, "/api/ban", "player", worker, health.whileSaving(players::unban)),
                route(PUT, "/api/mute", "player length reason", worker, health.whileSaving(players::mute)),
                route(DELETE, "/api/mute", "player", worker, health.whileSaving(players::unmute)),
                route(GET, "/api/history", "x y limit", worker, history::blame),
                route(GET, "/api/operations", "limit", worker, history::operations),
                route(GET, "/api/rollback", selection, worker, history::preview),
                route(POST, "/api/rollback", selection, worker, health.whileSaving(history::rollBack)));
    }

    private static Route route(
            HttpMethod method, String path, String fields, Executor runner, Function<Fields, FullHttpResponse> action) {
        return new Route(method, path, fields.isEmpty() ? List.of() : List.of(fields.split(" ")), runner, action);
    }
}
