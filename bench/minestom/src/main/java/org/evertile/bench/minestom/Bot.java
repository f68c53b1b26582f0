package org.evertile.bench.minestom;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.UUID;
import net.minestom.server.MinecraftServer;
import net.minestom.server.coordinate.Pos;
import net.minestom.server.network.packet.client.common.ClientKeepAlivePacket;
import net.minestom.server.network.packet.client.common.ClientPongPacket;
import net.minestom.server.network.packet.client.configuration.ClientFinishConfigurationPacket;
import net.minestom.server.network.packet.client.configuration.ClientSelectKnownPacksPacket;
import net.minestom.server.network.packet.client.handshake.ClientHandshakePacket;
import net.minestom.server.network.packet.client.login.ClientLoginAcknowledgedPacket;
import net.minestom.server.network.packet.client.login.ClientLoginStartPacket;
import net.minestom.server.network.packet.client.play.ClientChunkBatchReceivedPacket;
import net.minestom.server.network.packet.client.play.ClientPlayerPositionAndRotationPacket;
import net.minestom.server.network.packet.client.play.ClientPlayerPositionPacket;
import net.minestom.server.network.packet.client.play.ClientTeleportConfirmPacket;
import net.minestom.server.network.packet.server.common.KeepAlivePacket;
import net.minestom.server.network.packet.server.common.PingResponsePacket;
import net.minestom.server.network.packet.server.configuration.FinishConfigurationPacket;
import net.minestom.server.network.packet.server.configuration.SelectKnownPacksPacket;
import net.minestom.server.network.packet.server.login.LoginSuccessPacket;
import net.minestom.server.network.packet.server.login.SetCompressionPacket;
import net.minestom.server.network.packet.server.play.ChunkBatchFinishedPacket;
import net.minestom.server.network.packet.server.play.EntityPositionAndRotationPacket;
import net.minestom.server.network.packet.server.play.EntityPositionPacket;
import net.minestom.server.network.packet.server.play.EntityPositionSyncPacket;
import net.minestom.server.network.packet.server.play.PlayerPositionAndLookPacket;

/** The least that a Minecraft client can do and still walk about. */
final class Bot {
    private record Turn(long dueNanos, Spot spot) {}

    private static final float CHUNKS_PER_TICK = 64;

    private final int index;
    private final Link link;
    private final Walker walker;
    private final Tally tally;
    private final Queue<Turn> unconfirmed = new ArrayDeque<>();
    private boolean walking;
    private long steps;

    Bot(int index, Link link, Walker walker, Tally tally) {
        this.index = index;
        this.link = link;
        this.walker = walker;
        this.tally = tally;
        this.steps = index % Swarm.STEPS_PER_SECOND;
    }

    void logIn(int port) throws IOException {
        link.send(new ClientHandshakePacket(
                MinecraftServer.PROTOCOL_VERSION, FlatServer.HOST, port, ClientHandshakePacket.Intent.LOGIN));
        link.send(new ClientLoginStartPacket(walker.spot().username(index), new UUID(0, index)));
        link.flush();
    }

    void read() throws IOException {
        tally.received(link.read(this::receive));
        link.flush();
    }

    void step(long dueNanos) throws IOException {
        if (!walking) {
            return;
        }
        if (steps++ % Swarm.STEPS_PER_SECOND == 0) {
            turn(dueNanos);
        } else {
            walker.step();
            link.send(new ClientPlayerPositionPacket(position(), (byte) ClientPlayerPositionPacket.FLAG_ON_GROUND));
        }
        link.flush();
    }

    void drop(IOException cause) {
        tally.lost(walking, cause);
        leave();
    }

    /** A turn that was never confirmed counts with the time that it had waited. */
    void leave() {
        walking = false;
        unconfirmed.forEach(turn -> tally.waitedSince(turn.dueNanos()));
        unconfirmed.clear();
        link.close();
    }

    boolean awaitsTurnDueBefore(long nanos) {
        return !unconfirmed.isEmpty() && unconfirmed.element().dueNanos() - nanos < 0;
    }

    private void turn(long dueNanos) throws IOException {
        walker.turn();
        walker.step();
        link.send(new ClientPlayerPositionAndRotationPacket(position(), true, false));
        link.send(new ClientPongPacket(0));
        unconfirmed.add(new Turn(dueNanos, walker.spot()));
    }

    private Pos position() {
        return new Pos(walker.spot().x(), FlatServer.GROUND_LEVEL, walker.spot().z(), walker.yaw(), 0);
    }

    private void receive(Class<?> type, ByteBuffer fields) throws IOException {
        if (type == EntityPositionAndRotationPacket.class
                || type == EntityPositionSyncPacket.class
                || type == EntityPositionPacket.class) {
            tally.sawMove();
        } else if (type == PingResponsePacket.class) {
            Turn turn = unconfirmed.remove();
            tally.confirmed(turn.dueNanos(), turn.spot().packed() == fields.getLong());
        } else if (type == ChunkBatchFinishedPacket.class) {
            link.send(new ClientChunkBatchReceivedPacket(CHUNKS_PER_TICK));
        } else if (type == KeepAlivePacket.class) {
            link.send(new ClientKeepAlivePacket(fields.getLong()));
        } else if (type == PlayerPositionAndLookPacket.class) {
            confirmTeleport(Link.varInt(fields));
        } else {
            receiveWhileJoining(type, fields);
        }
    }

    private void receiveWhileJoining(Class<?> type, ByteBuffer fields) throws IOException {
        if (type == SetCompressionPacket.class) {
            link.compressFrom(Link.varInt(fields));
        } else if (type == LoginSuccessPacket.class) {
            link.send(new ClientLoginAcknowledgedPacket());
        } else if (type == SelectKnownPacksPacket.class) {
            link.send(new ClientSelectKnownPacksPacket(List.of(SelectKnownPacksPacket.MINECRAFT_CORE)));
        } else if (type == FinishConfigurationPacket.class) {
            link.send(new ClientFinishConfigurationPacket());
        }
    }

    /** The server ignores every move until it has this. It wants no answer to a teleport with a negative id. */
    private void confirmTeleport(int id) throws IOException {
        if (id < 0) {
            return;
        }
        link.send(new ClientTeleportConfirmPacket(id));
        if (!walking) {
            walking = true;
            tally.joined();
        }
    }
}
