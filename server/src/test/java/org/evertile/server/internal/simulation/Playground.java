package org.evertile.server.internal.simulation;

import java.util.ArrayList;
import java.util.List;
import org.evertile.protocol.message.Direction;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.TilePos;

/** Where a run is played: around two points at which four regions meet. */
final class Playground {
    private static final int REGION = RegionPos.TILES_ACROSS;
    private static final int FAR = 2_000_000_000 / REGION * REGION;
    private static final List<TilePos> CORNERS = List.of(
            new TilePos(0, 0),
            new TilePos(REGION, 0),
            new TilePos(-REGION, -REGION),
            new TilePos(REGION, -2 * REGION),
            new TilePos(-FAR, FAR));

    private final Fate fate;
    private final TilePos main;
    private final TilePos other;

    Playground(Fate fate) {
        this.fate = fate;
        this.main = fate.oneOf(CORNERS);
        this.other = fate.oneOf(CORNERS);
    }

    /** Mostly within a few steps of the main corner, where players meet; else where a view only partly overlaps it. */
    TilePos somewhere() {
        return near(fate.chance(0.85) ? main : other, fate.chance(0.85) ? 2 : 100);
    }

    TilePos near(TilePos tile, int radius) {
        return new TilePos(tile.x() + fate.between(-radius, radius), tile.y() + fate.between(-radius, radius));
    }

    Area someArea() {
        TilePos middle = somewhere();
        int width = fate.between(1, 12);
        int height = fate.between(1, 12);
        return new Area(middle.x() - width / 2, middle.y() - height / 2, width, height);
    }

    static List<TilePos> tilesIn(Area area) {
        var tiles = new ArrayList<TilePos>();
        for (int i = 0; i < area.tileCount(); i++) {
            tiles.add(new TilePos(area.x() + i % area.width(), area.y() + i / area.width()));
        }
        return tiles;
    }

    /** The way over the nearest border, or over two at once. */
    Direction overABorder(TilePos from) {
        boolean east = Math.floorMod(from.x(), REGION) >= REGION / 2;
        boolean south = Math.floorMod(from.y(), REGION) >= REGION / 2;
        Direction southwards = east ? Direction.SOUTH_EAST : Direction.SOUTH_WEST;
        Direction northwards = east ? Direction.NORTH_EAST : Direction.NORTH_WEST;
        return fate.oneOf(List.of(
                east ? Direction.EAST : Direction.WEST,
                south ? Direction.SOUTH : Direction.NORTH,
                south ? southwards : northwards));
    }
}
