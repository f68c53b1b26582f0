package org.evertile.server;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.evertile.server.internal.catalog.Catalog;
import org.evertile.server.internal.mod.PlayerHandle;
import org.evertile.server.internal.mod.Realm;
import org.evertile.server.internal.mod.Verdict;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.server.internal.settings.Spelling;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.tile.Schema;

/** One call of a handler. The region has no locks, so this is the only way to it, and shuts when the call ends. */
final class Turn {
    /** A part of the API: see {@link Event#getTile}. */
    private static final int NEAR_TILES = 8;

    private static final ThreadLocal<Turn> UNDER_WAY = new ThreadLocal<>();

    final PlayerHandle player;
    private final Realm realm;
    private final Backlog backlog;
    private final TilePos centre;
    private Verdict verdict = Verdict.ALLOW;

    Turn(Realm realm, Backlog backlog, PlayerHandle player, TilePos centre) {
        this.realm = realm;
        this.backlog = backlog;
        this.player = player;
        this.centre = centre;
    }

    /** Whether this thread is in a handler. */
    static boolean isUnderWay() {
        return UNDER_WAY.get() != null;
    }

    Verdict take(Runnable handler) {
        UNDER_WAY.set(this);
        try {
            handler.run();
            return verdict;
        } finally {
            UNDER_WAY.remove();
        }
    }

    <T> T ask(Function<Realm, T> question) {
        if (UNDER_WAY.get() != this) {
            throw new IllegalStateException(
                    "An event is for its handler's thread, until the handler returns. Copy what you need from it.");
        }
        try {
            return question.apply(realm);
        } catch (RefusedException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    void act(Consumer<Realm> action) {
        ask(realm -> {
            action.accept(realm);
            return realm;
        });
    }

    void veto(String reason) {
        act(realm -> verdict = Verdict.veto(Objects.requireNonNull(reason)));
    }

    String getTile(TilePos at, String layer) {
        return ask(realm -> {
            requireNear(at);
            Schema schema = realm.catalog().schema();
            return schema.palette().name(realm.tile(at.x(), at.y(), schema.layer(layer)));
        });
    }

    void setTile(TilePos at, String layer, String tile) {
        act(realm -> {
            requireNear(at);
            requireDefined(tile);
            int z = realm.catalog().schema().layer(layer);
            var place = new Area(at.x(), at.y(), 1, 1);
            backlog.add(() -> hasId(tile) && realm.needToWrite(place), () -> realm.fill(place, z, idOf(tile)));
        });
    }

    void setHotbar(List<String> tiles) {
        act(realm -> {
            if (tiles.size() > PlayerHandle.MAX_SLOTS) {
                throw new IllegalArgumentException(
                        "A hotbar has up to %s slots, not %s.".formatted(PlayerHandle.MAX_SLOTS, tiles.size()));
            }
            tiles.forEach(this::requireDefined);
            backlog.add(
                    () -> tiles.stream().allMatch(this::hasId),
                    () -> player.setHotbar(tiles.stream().map(this::idOf).toList()));
        });
    }

    void resetHotbar() {
        // Through the backlog, or an earlier hotbar that waits there would come after it.
        act(realm -> backlog.add(() -> true, () -> player.setHotbar(null)));
    }

    private void requireNear(TilePos at) {
        if (Math.abs((long) at.x() - centre.x()) > NEAR_TILES || Math.abs((long) at.y() - centre.y()) > NEAR_TILES) {
            throw new IllegalArgumentException(
                    "Tile %s,%s is more than %s tiles from the player at %s,%s. Use the admin API for land that is farther."
                            .formatted(at.x(), at.y(), NEAR_TILES, centre.x(), centre.y()));
        }
    }

    private void requireDefined(String tile) {
        Catalog catalog = realm.catalog();
        if (!catalog.schema().palette().contains(tile) && !catalog.defines(tile)) {
            throw new IllegalArgumentException(
                    "No tile is called \"%s\". %s".formatted(tile, Spelling.advice(tile, catalog.definedNames())));
        }
    }

    private boolean hasId(String tile) {
        return realm.catalog().schema().palette().contains(tile) || realm.needTile(tile);
    }

    private int idOf(String tile) {
        return realm.catalog().schema().palette().id(tile);
    }
}
