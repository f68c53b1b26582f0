package org.evertile.protocol.message;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a server can say. Later versions may add messages, so do not rely on this list being complete. */
public sealed interface ServerMessage {
    /** Answers {@code Hello} with the version that both sides will speak. */
    record Greeting(int version, String serverName, String motd) implements ServerMessage {}

    /** The last message on a connection. The text is fit to show to the player. */
    record Goodbye(GoodbyeReason reason, String text) implements ServerMessage {}

    /** The tile size is in pixels; images are PNG addresses relative to the page. */
    record Definitions(
            int tileWidth,
            int tileHeight,
            List<String> images,
            List<LayerType> layers,
            List<TileType> tiles,
            List<EntityKind> kinds)
            implements ServerMessage {}

    /** The position and the speed (per tick) are in 1/240 tile; reach and {@code entityRadius} are in tiles. */
    record Welcome(
            long entity,
            String name,
            String token,
            long x,
            long y,
            int speed,
            int reach,
            int chunkRadius,
            int entityRadius)
            implements ServerMessage {
        /** Leaves the token out, so that it cannot reach a log. */
        @Override
        public String toString() {
            return "Welcome[entity=%s, name=%s, x=%s, y=%s, speed=%s, reach=%s, chunkRadius=%s, entityRadius=%s]"
                    .formatted(entity, name, x, y, speed, reach, chunkRadius, entityRadius);
        }
    }

    /** A tile id for each slot. */
    record Hotbar(List<Integer> tiles) implements ServerMessage {}

    /** The server's own line, to keep on screen. */
    record Status(String text) implements ServerMessage {}

    /** The game's text for this player, such as a score, to keep on screen beside the status. Empty for none. */
    record Banner(String text) implements ServerMessage {}

    /** The tick of which the following cell messages speak. */
    record Tick(long tick) implements ServerMessage {}

    /** After {@code steps} steps on move {@code seq} the player is at this position. Confirms earlier moves too. */
    record Moved(int seq, int steps, long x, long y) implements ServerMessage {}

    /** An edit is on disk, or a use or a teleport has happened. */
    record Done(int seq) implements ServerMessage {}

    /** An input has had no effect. The text is fit to show to the player. */
    record Refused(int seq, Refusal reason, String text) implements ServerMessage {}

    /** Starts or replaces a chunk. The hash stands for the content alone, wherever it lies. */
    @SuppressWarnings("ArrayRecordComponent") // Compared by content below.
    record ChunkSnapshot(int x, int y, long hash, byte[] content) implements ServerMessage {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof ChunkSnapshot that
                    && x == that.x
                    && y == that.y
                    && hash == that.hash
                    && Arrays.equals(content, that.content);
        }

        @Override
        public int hashCode() {
            return Objects.hash(x, y, hash);
        }

        @Override
        public String toString() {
            return "ChunkSnapshot[x=%s, y=%s, hash=%016x, %s bytes]".formatted(x, y, hash, content.length);
        }
    }

    /** Starts or replaces a chunk with content that the client was sent before. */
    record ChunkCached(int x, int y, long hash) implements ServerMessage {}

    /** Changes tiles of a chunk that the client holds. */
    record ChunkDelta(int x, int y, List<Run> runs) implements ServerMessage {}

    /** No more is said of this chunk until it starts again. */
    record ChunkUnload(int x, int y) implements ServerMessage {}

    /** Starts or replaces a cell. */
    record CellSnapshot(int x, int y, List<Sighting> entities) implements ServerMessage {}

    /** Apply the departures, then the arrivals, then the courses. */
    record CellDelta(int x, int y, List<Long> departures, List<Sighting> arrivals, List<Course> courses)
            implements ServerMessage {}

    /** No more is said of this cell until it starts again. */
    record CellUnload(int x, int y) implements ServerMessage {}

    /** When the server itself speaks, the entity is 0 and the name is empty. */
    record Chat(long entity, String name, String text) implements ServerMessage {}

    /** Answers {@code Ping}. */
    record Pong(int nonce) implements ServerMessage {}

    /** Every snapshot that the audit asked for has been sent. */
    record Audited() implements ServerMessage {}

    /** The role is "guest", "player", "moderator" or "admin". A registered account has a password. */
    record Standing(String role, boolean registered) implements ServerMessage {}

    /** Answers {@code SetPassword}, and a {@code LogOut} or {@code DeleteAccount} that is refused. */
    record Outcome(boolean done, String text) implements ServerMessage {}

    /** Whole lines that could take the place of {@code line}. */
    record Completions(String line, List<String> lines) implements ServerMessage {}

    /** A private line, sent to both players. */
    record Whisper(String from, String to, String text) implements ServerMessage {}

    /** Replaces a chunk's claims. A chunk that starts, is replaced or is unloaded has none. */
    record ChunkClaims(int x, int y, List<Claim> claims) implements ServerMessage {}
}
