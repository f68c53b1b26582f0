package org.evertile.server;

import org.evertile.world.coordinates.TilePos;

/**
 * Something that a player does. Later releases may add kinds, and methods.
 *
 * <p>A handler runs on the tick, on whichever thread is stepping the player's region. One region's handlers run one at
 * a time, but those of different regions run at once, so whatever they share must be thread-safe. A handler must not
 * block, for the whole world waits for it, and nothing stops it. If it throws, that is logged, and vetoes nothing.
 *
 * <p>An event and its player are for the handler's own thread, until it returns. After that, whatever would read or
 * change the game throws {@link IllegalStateException}.
 */
public abstract class Event {
    final Turn turn;

    private Event(Turn turn) {
        this.turn = turn;
    }

    /** Who does it. */
    public final Player player() {
        return new Player(turn);
    }

    /**
     * The name of a tile within 8 tiles of where the player stood, on each axis; {@code "empty"} if there is none.
     *
     * @throws IllegalArgumentException if the place is farther away, or there is no such layer
     */
    public final String getTile(TilePos at, String layer) {
        return turn.getTile(at, layer);
    }

    /**
     * Sets a tile within 8 tiles of where the player stood, whatever the claims and the players' rules say. That is
     * stored, streamed and in the history like any edit. It takes effect at once, unless the world has yet to store
     * the tile's name or the disk is behind; then it waits, and keeps its order among the region's other such writes.
     *
     * @throws IllegalArgumentException if the place is farther away, or there is no such layer or tile
     */
    public final void setTile(TilePos at, String layer, String tile) {
        turn.setTile(at, layer, tile);
    }

    /** Sends a line of chat from the server to every player in the world. */
    public final void tellEveryone(String text) {
        turn.act(realm -> realm.everyone().tell(text));
    }

    /** An event that comes before the deed, and can prevent it. */
    public abstract static class Attempt extends Event {
        private Attempt(Turn turn) {
            super(turn);
        }

        /**
         * Prevents it. Later handlers and mods do not hear of it.
         *
         * @param reason for the player; may be empty
         */
        public final void veto(String reason) {
            turn.veto(reason);
        }
    }

    /** A player comes, and nobody has seen them yet. A veto sends them away, and no {@link Leave} follows. */
    public static final class Join extends Attempt {
        Join(Turn turn) {
            super(turn);
        }
    }

    /** A player goes. In a cluster, it does not come if the node that they were connected to dies. */
    public static final class Leave extends Event {
        Leave(Turn turn) {
            super(turn);
        }
    }

    /** A player says a line that is not a command. */
    public static final class Chat extends Attempt {
        private final String text;

        Chat(Turn turn, String text) {
            super(turn);
            this.text = text;
        }

        /** The line. */
        public String text() {
            return text;
        }
    }

    /** A player's middle is about to walk onto a tile. A teleport does not count. */
    public static final class Enter extends Attempt {
        private final TilePos at;

        Enter(Turn turn, TilePos at) {
            super(turn);
            this.at = at;
        }

        /** The tile ahead. */
        public TilePos at() {
            return at;
        }
    }

    /** A player uses a tile within reach, which does nothing unless a handler or a mod makes it. */
    public static final class Use extends Attempt {
        private final TilePos at;

        Use(Turn turn, TilePos at) {
            super(turn);
            this.at = at;
        }

        /** Where. */
        public TilePos at() {
            return at;
        }
    }

    /** A player is about to change a tile. Even with no veto, the rules may yet refuse it, as when another is quicker. */
    public abstract static class Edit extends Attempt {
        private final TilePos at;
        private final String layer;
        private final String tile;

        private Edit(Turn turn, TilePos at, String layer, String tile) {
            super(turn);
            this.at = at;
            this.layer = layer;
            this.tile = tile;
        }

        /** Where. */
        public final TilePos at() {
            return at;
        }

        /** The layer's name. */
        public final String layer() {
            return layer;
        }

        /** The name of the tile that is dug or placed. */
        public final String tile() {
            return tile;
        }
    }

    /** An edit that takes a tile away. */
    public static final class Dig extends Edit {
        Dig(Turn turn, TilePos at, String layer, String tile) {
            super(turn, at, layer, tile);
        }
    }

    /** An edit that puts a tile down. */
    public static final class Place extends Edit {
        Place(Turn turn, TilePos at, String layer, String tile) {
            super(turn, at, layer, tile);
        }
    }

    /**
     * A player's edit is on disk, so this is where to reward it. It comes a few ticks later, when the player may have moved,
     * and not at all if they have left by then.
     */
    public abstract static class Edited extends Event {
        private final TilePos at;
        private final String layer;
        private final String tile;

        private Edited(Turn turn, TilePos at, String layer, String tile) {
            super(turn);
            this.at = at;
            this.layer = layer;
            this.tile = tile;
        }

        /** Where. */
        public final TilePos at() {
            return at;
        }

        /** The layer's name. */
        public final String layer() {
            return layer;
        }

        /** The name of the tile that was dug or placed. */
        public final String tile() {
            return tile;
        }
    }

    /** A tile has been taken away. */
    public static final class Dug extends Edited {
        Dug(Turn turn, TilePos at, String layer, String tile) {
            super(turn, at, layer, tile);
        }
    }

    /** A tile has been put down. */
    public static final class Placed extends Edited {
        Placed(Turn turn, TilePos at, String layer, String tile) {
            super(turn, at, layer, tile);
        }
    }
}
