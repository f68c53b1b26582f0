package org.evertile.server.internal.gateway;

import it.unimi.dsi.fastutil.objects.ObjectArrayList;
import java.util.List;
import org.evertile.protocol.internal.wire.Wire;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.mail.Frame;
import org.evertile.server.internal.mail.Topic;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.TilePos;
import org.jspecify.annotations.Nullable;

/**
 * What one client has coming. It holds the shared frames themselves, not copies.
 *
 * <p>A write to a socket costs more than all else that a player needs in a tick, however few its bytes. So news from
 * beyond the screen waits a few ticks for a write to share. The benchmarks {@code evertile-spread} and
 * {@code evertile-build} show what that saves.
 */
final class Outgoing {
    /** A little over half the width of a browser's usual view. */
    private static final int NEAR_TILES = 24;

    private static final int MAX_WAIT_TICKS = 5;

    /** A write this large is worth making for its own sake. */
    private static final int MAX_WAITING_BYTES = 4096;

    private final Link link;
    private final Dispatch dispatch;
    private final List<byte[]> messages = new ObjectArrayList<>();
    private int bytes;
    private boolean urgent;
    private long firstTick;
    private long playerX;
    private long playerY;

    /** The tick that the client takes cell frames to speak of. */
    private long toldTick = -1;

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
        urgent = true;
    }

    /** Adds a snapshot, or a message that stands for it. */
    void add(byte[] message, Frame.Snapshot snapshot) {
        date(snapshot.topic(), snapshot.tick());
        add(message);
    }

    void add(Frame.Delta delta) {
        date(delta.topic(), delta.tick());
        append(delta.bytes());
        urgent |= isNear(delta.where()) || bytes > MAX_WAITING_BYTES;
    }

    /** Adds a message that is about nothing that the player can see. */
    void addUnhurried(ServerMessage message) {
        append(Wire.encode(message));
    }

    void addHeartbeat() {
        tell(dispatch.tick());
        urgent = true;
    }

    long lastWriteTick() {
        return lastWriteTick;
    }

    boolean isDue() {
        return urgent || dispatch.tick() - firstTick >= MAX_WAIT_TICKS;
    }

    void write() {
        if (bytes == 0) {
            return;
        }
        if (firstTick != dispatch.tick() && toldTick != dispatch.tick()) {
            // The client sets its clock by the last tick in a write, and an old one would set it back.
            tell(dispatch.tick());
        }
        link.write(messages, bytes);
        messages.clear();
        bytes = 0;
        lastWriteTick = dispatch.tick();
    }

    private void date(Topic topic, long tick) {
        if (tick != toldTick && topic.kind() == Topic.Kind.CELL) {
            tell(tick);
        }
    }

    private void tell(long tick) {
        toldTick = tick;
        append(dispatch.tickMessage(tick));
    }

    private void append(byte[] message) {
        if (bytes == 0) {
            urgent = false;
            firstTick = dispatch.tick();
            dispatch.enlist(this);
        }
        messages.add(message);
        bytes += message.length;
    }

    private boolean isNear(@Nullable Area where) {
        return where != null
                && where.x() <= playerX + NEAR_TILES
                && where.maxX() >= playerX - NEAR_TILES
                && where.y() <= playerY + NEAR_TILES
                && where.maxY() >= playerY - NEAR_TILES;
    }
}
