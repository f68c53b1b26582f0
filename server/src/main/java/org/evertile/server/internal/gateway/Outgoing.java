package org.evertile.server.internal.gateway;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import org.evertile.protocol.internal.wire.Wire;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.mail.Frame;
import org.evertile.server.internal.mail.Topic;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.TilePos;
import org.jspecify.annotations.Nullable;

/**
 * What one client has coming: the shared frames, copied end to end.
 *
 * <p>A write to a socket costs more than all else that a player needs in a tick, however few its bytes. So news from
 * beyond the screen waits a few ticks for a write to share, and no news causes a write in two ticks running. The
 * benchmarks {@code evertile-spread} and {@code evertile-crowd} show what that saves. Answers to the player's own
 * inputs never wait.
 */
final class Outgoing {
    /** A little over half the width of a browser's usual view. */
    private static final int NEAR_TILES = 24;

    /** News waits a tick for every two tiles that it is farther off than that, up to this. */
    private static final int MAX_WAIT_TICKS = 10;

    /** Clients draw others three ticks in the past, so a tick's wait does not show. */
    private static final int MIN_TICKS_APART = 2;

    /** A write this large is worth making for its own sake. */
    private static final int MAX_WAITING_BYTES = 8192;

    private static final int USUAL_BYTES = 1024;

    private final Link link;
    private final Dispatch dispatch;
    private byte[] buffer = new byte[USUAL_BYTES];
    private int bytes;
    private long dueTick;
    private long firstTick;
    private long playerX;
    private long playerY;

    /** The tick that the client takes cell frames to speak of. */
    private long toldTick = -1;

    private boolean hasTick;
    private long lastWriteTick;

    Outgoing(Link link, Dispatch dispatch) {
        this.link = link;
        this.dispatch = dispatch;
    }

    void follow(TilePos player) {
        playerX = player.x();
        playerY = player.y();
    }

    void add(ServerMessage message) {
        add(Wire.encode(message));
    }

    /** Adds a message that goes out in this tick, and takes all before it along. */
    void add(byte[] message) {
        append(message);
        dueTick = dispatch.tick();
        dispatch.hurry(this);
    }

    /** Adds a snapshot, or a message that stands for it. */
    void add(byte[] message, Frame.Snapshot snapshot) {
        date(snapshot.topic(), snapshot.tick());
        append(message, snapshot.topic().area());
        append(snapshot.claims());
    }

    void add(Frame.Delta delta) {
        date(delta.topic(), delta.tick());
        append(delta.bytes(), delta.where());
    }

    /** Adds a message that is about nothing that the player can see. */
    void addUnhurried(ServerMessage message) {
        append(Wire.encode(message));
    }

    void addHeartbeat() {
        tell(dispatch.tick());
        dueTick = dispatch.tick();
    }

    long lastWriteTick() {
        return lastWriteTick;
    }

    boolean isDue() {
        return dispatch.tick() >= dueTick;
    }

    void write() {
        if (bytes == 0) {
            return;
        }
        if ((hasTick || firstTick != dispatch.tick()) && toldTick != dispatch.tick()) {
            // The client sets its clock by the last tick in a write, and an old one would set it back.
            tell(dispatch.tick());
        }
        link.write(buffer, bytes);
        dispatch.meters.sent(bytes);
        if (buffer.length > 2 * MAX_WAITING_BYTES && bytes < buffer.length / 4) {
            // A join needs a large buffer for a moment. A crowd needs it every tick.
            buffer = new byte[USUAL_BYTES];
        }
        bytes = 0;
        hasTick = false;
        lastWriteTick = dispatch.tick();
    }

    private void date(Topic topic, long tick) {
        if (tick != toldTick && topic.kind() == Topic.Kind.CELL) {
            tell(tick);
        }
    }

    private void tell(long tick) {
        toldTick = tick;
        hasTick = true;
        append(dispatch.tickMessage(tick));
    }

    private void append(byte[] news, @Nullable Area where) {
        append(news);
        long due = Math.max(dispatch.tick() + patience(where), lastWriteTick + MIN_TICKS_APART);
        dueTick = bytes > MAX_WAITING_BYTES ? dispatch.tick() : Math.min(dueTick, due);
    }

    private void append(byte[] message) {
        if (bytes == 0) {
            dueTick = dispatch.tick() + MAX_WAIT_TICKS;
            firstTick = dispatch.tick();
            dispatch.enlist(this);
        }
        buffer = ByteArrays.grow(buffer, bytes + message.length, bytes);
        System.arraycopy(message, 0, buffer, bytes, message.length);
        bytes += message.length;
    }

    private long patience(@Nullable Area where) {
        if (where == null) {
            return MAX_WAIT_TICKS;
        }
        long across = Math.max(where.x() - playerX, playerX - where.maxX());
        long down = Math.max(where.y() - playerY, playerY - where.maxY());
        return Math.max(0, Math.max(across, down) - NEAR_TILES) / 2;
    }
}
