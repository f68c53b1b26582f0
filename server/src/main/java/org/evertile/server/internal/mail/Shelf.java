package org.evertile.server.internal.mail;

import org.evertile.world.coordinates.ChunkPos;

/** All mods' stored tables for one thing: the world, a chunk or a player. They are loaded and copied together. */
public record Shelf(Kind kind, long x, long y) {
    public enum Kind {
        WORLD,
        CHUNK,
        /** {@code x} is the account. Its tables are wherever the player is. */
        PLAYER
    }

    public static final Shelf WORLD = new Shelf(Kind.WORLD, 0, 0);

    public static Shelf of(ChunkPos chunk) {
        return new Shelf(Kind.CHUNK, chunk.x(), chunk.y());
    }

    public static Shelf ofPlayer(long account) {
        return new Shelf(Kind.PLAYER, account, 0);
    }

    public ChunkPos chunk() {
        return new ChunkPos((int) x, (int) y);
    }

    /** Not for a player's. */
    public RegionPos owner() {
        return kind == Kind.WORLD ? RegionPos.MODS : RegionPos.of(chunk());
    }
}
