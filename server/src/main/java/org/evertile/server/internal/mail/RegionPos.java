package org.evertile.server.internal.mail;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.coordinates.Position;

/** The address of a region, a square of 8x8 chunks. */
public record RegionPos(int x, int y) implements Watcher {
    private static final int SHIFT = 9;
    public static final int TILES_ACROSS = 1 << SHIFT;

    /** Beyond the world's edge. In a cluster it is placed like a region, and stands for the roster and the office. */
    public static final RegionPos ROSTER = new RegionPos(Integer.MIN_VALUE, Integer.MIN_VALUE);

    /** Beyond the world's edge too, so it has no land. It owns the mods' shared tables, and runs what they start. */
    public static final RegionPos MODS = new RegionPos(Integer.MIN_VALUE + 1, Integer.MIN_VALUE);

    public static RegionPos ofTile(int x, int y) {
        return new RegionPos(x >> SHIFT, y >> SHIFT);
    }

    public static RegionPos of(Position position) {
        return ofTile(Grid.tileOf(position.x()), Grid.tileOf(position.y()));
    }

    public static RegionPos of(ChunkPos chunk) {
        return ofTile(chunk.x() * Grid.CHUNK_SIZE, chunk.y() * Grid.CHUNK_SIZE);
    }

    /** The regions that an area touches, row by row. */
    public static List<RegionPos> covering(Area area) {
        var regions = new ArrayList<RegionPos>();
        for (int y = area.y() >> SHIFT; y <= area.maxY() >> SHIFT; y++) {
            for (int x = area.x() >> SHIFT; x <= area.maxX() >> SHIFT; x++) {
                regions.add(new RegionPos(x, y));
            }
        }
        return regions;
    }

    /** The owner of an area that lies within one region. */
    public static RegionPos of(Area part) {
        return ofTile(part.x(), part.y());
    }

    /** An area cut along the regions' borders. */
    public static List<Area> split(Area area) {
        return covering(area).stream()
                .map(region -> Objects.requireNonNull(area.intersection(region.area())))
                .toList();
    }

    public boolean containsTile(int tileX, int tileY) {
        return tileX >> SHIFT == x && tileY >> SHIFT == y;
    }

    public Area area() {
        return new Area(x << SHIFT, y << SHIFT, TILES_ACROSS, TILES_ACROSS);
    }

    public long key() {
        return Grid.key(x, y);
    }
}
