package org.evertile.server.internal.simulation;

import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.HashMap;
import java.util.List;
import org.evertile.protocol.client.SeenEntity;
import org.evertile.server.internal.rules.Rules;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.Position;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.tile.Palette;

/** Holds what clients see, once all is at rest, against the disk, the regions and each other. */
final class Views {
    private final Server server;
    private final LongSet owned;
    private final StoredWorld stored;
    private final Ledger ledger;
    private final List<Connection> playing;
    private final Fate fate;

    Views(Server server, LongSet owned, StoredWorld stored, Ledger ledger, List<Connection> playing, Fate fate) {
        this.server = server;
        this.owned = owned;
        this.stored = stored;
        this.ledger = ledger;
        this.playing = playing;
        this.fate = fate;
    }

    void check() {
        for (Connection viewer : playing) {
            Invariant.VIEW_EQUALS_WORLD.require(viewer.replica.isViewComplete(), () -> viewer + " has gaps in view");
            ledger.entries().forEach(entry -> checkTiles(viewer, entry.change.area(), entry.change.layer()));
            checkEntities(viewer);
            fate.count(Event.VIEW_CHECKED);
        }
    }

    private void checkTiles(Connection viewer, Area area, int layer) {
        Palette palette = server.world.catalog().schema().palette();
        for (TilePos at : Playground.tilesIn(area)) {
            viewer.replica.tile(at.x(), at.y(), layer).ifPresent(seen -> {
                String real = palette.name(stored.tile(at.x(), at.y(), layer));
                Invariant.VIEW_EQUALS_WORLD.require(
                        seen.equals(real),
                        () -> "%s sees %s at %s, where the disk has %s".formatted(viewer, seen, at, real));
            });
        }
    }

    private void checkEntities(Connection viewer) {
        var players = new HashMap<Long, SeenEntity>();
        for (SeenEntity seen : viewer.replica.entities()) {
            Invariant.VIEW_EQUALS_WORLD.require(
                    owned.contains(seen.id()), () -> viewer + " sees " + seen + ", which no region has");
            if (seen.kind() == Rules.PLAYER_KIND) {
                players.put(seen.id(), seen);
            }
        }
        for (Connection other : playing) {
            SeenEntity seen = players.remove(other.entity());
            Invariant.VIEW_EQUALS_WORLD.require(
                    seen == null ? !isInSight(viewer, other) : standsAt(seen, other.position()),
                    () -> "%s sees %s, but %s stands at %s".formatted(viewer, seen, other, other.position()));
            if (seen != null && !other.equals(viewer)) {
                fate.count(Event.OTHER_PLAYER_CHECKED);
            }
        }
        Invariant.VIEW_EQUALS_WORLD.require(players.isEmpty(), () -> viewer + " sees those who have left: " + players);
    }

    private static boolean standsAt(SeenEntity seen, Position position) {
        return seen.x() == position.x() && seen.y() == position.y() && seen.vx() == 0 && seen.vy() == 0;
    }

    private static boolean isInSight(Connection viewer, Connection other) {
        TilePos from = viewer.position().tile();
        TilePos to = other.position().tile();
        long distance = Math.max(Math.abs((long) to.x() - from.x()), Math.abs((long) to.y() - from.y()));
        return distance <= viewer.welcome().entityRadius();
    }
}
