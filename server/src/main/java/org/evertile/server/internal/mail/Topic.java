package org.evertile.server.internal.mail;

import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;

/** What can be watched: the tiles of one chunk, or the entities in one cell. */
public record Topic(Kind kind, int x, int y) {
    public enum Kind {
        CHUNK(Grid.CHUNK_SIZE),
        CELL(Grid.CELL_SIZE);

        private final int tilesAcross;

        Kind(int tilesAcross) {
            this.tilesAcross = tilesAcross;
        }

        public int tilesAcross() {
            return tilesAcross;
        }
    }

    public static Topic of(ChunkPos chunk) {
        return new Topic(Kind.CHUNK, chunk.x(), chunk.y());
    }

    /** Unique among the topics of one kind. */
    public long key() {
        return Grid.key(x, y);
    }

    public Area area() {
        return new Area(x * kind.tilesAcross, y * kind.tilesAcross, kind.tilesAcross, kind.tilesAcross);
    }

    public RegionPos owner() {
        return RegionPos.ofTile(x * kind.tilesAcross, y * kind.tilesAcross);
    }
}
