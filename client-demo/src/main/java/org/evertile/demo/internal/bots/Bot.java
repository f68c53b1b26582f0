package org.evertile.demo.internal.bots;

import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import org.evertile.protocol.client.Connection;
import org.evertile.protocol.client.Connector;
import org.evertile.protocol.client.Listener;
import org.evertile.protocol.client.Replica;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.GoodbyeReason;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.protocol.message.ServerMessage.ChunkCached;
import org.evertile.protocol.message.ServerMessage.ChunkClaims;
import org.evertile.protocol.message.ServerMessage.ChunkSnapshot;
import org.evertile.protocol.message.ServerMessage.ChunkUnload;
import org.evertile.protocol.message.ServerMessage.Definitions;
import org.evertile.protocol.message.ServerMessage.Done;
import org.evertile.protocol.message.ServerMessage.Goodbye;
import org.evertile.protocol.message.ServerMessage.Hotbar;
import org.evertile.protocol.message.ServerMessage.Moved;
import org.evertile.protocol.message.ServerMessage.Refused;
import org.evertile.protocol.message.ServerMessage.Welcome;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.Position;
import org.jspecify.annotations.Nullable;

/** One bot, from joining to leaving. All but {@link #join} is for its troop's thread only. */
final class Bot implements Listener {
    /** Without a replica, the rest is skipped unread: above all the entities, which are most of the traffic. */
    private static final Set<Class<?>> ESSENTIAL = Set.of(
            Welcome.class,
            Goodbye.class,
            Moved.class,
            Done.class,
            Refused.class,
            ChunkSnapshot.class,
            ChunkCached.class,
            ChunkUnload.class);

    private static final Set<Class<?>> FOR_BUILDING = Set.of(Definitions.class, Hotbar.class, ChunkClaims.class);

    private static final String WAY_PAST_THE_LIMIT = " Set " + BotsCommand.TOKEN_VARIABLE
            + " to the server's admin token: bots that have it are exempt from the limits on one address.";

    private final int index;
    private final Plan plan;
    private final Stage stage;
    private final Tally tally;
    private final SplittableRandom random;
    private final @Nullable Builder builder;
    private final @Nullable Replica replica;

    private @Nullable Connection connection;
    private @Nullable Player player;
    private @Nullable CompletableFuture<?> audit;
    private String advice = "";

    Bot(int index, Plan plan, Stage stage, Tally tally) {
        this.index = index;
        this.plan = plan;
        this.stage = stage;
        this.tally = tally;
        this.random = new SplittableRandom(index);
        this.builder = plan.scene() == Scene.BUILD ? new Builder(random) : null;
        this.replica = plan.keepsReplica(index) ? new Replica(this::send) : null;
    }

    /** Completes with whether the bot got in. */
    CompletableFuture<Boolean> join(Connector connector) {
        return connector
                .join(plan.serverOf(index), stage.joinOf(index, random), this)
                .handle((joined, fault) -> {
                    if (fault == null) {
                        tally.count(Tally.Event.JOINED);
                    } else {
                        tally.problem(Tally.Event.FAILED, fault.getMessage() + advice);
                    }
                    return fault == null;
                });
    }

    @Override
    public boolean wants(Class<? extends ServerMessage> type) {
        return replica != null || ESSENTIAL.contains(type) || (builder != null && FOR_BUILDING.contains(type));
    }

    @Override
    public void onMessage(Connection from, ServerMessage message) {
        if (replica != null) {
            replica.accept(message);
        }
        if (builder != null) {
            builder.accept(message);
        }
        if (player != null) {
            player.accept(message, System.nanoTime());
        } else if (connection == null && message instanceof Welcome welcome) {
            enter(from, welcome, System.nanoTime());
        } else if (message instanceof Goodbye goodbye && goodbye.reason() == GoodbyeReason.TOO_MANY_TRIES) {
            advice = plan.asOperators() ? "" : WAY_PAST_THE_LIMIT;
        }
    }

    @Override
    public void onClose(String reason) {
        if (player != null) {
            tally.problem(Tally.Event.DROPPED, "Dropped: " + reason);
            leave();
        }
    }

    void beat(long due, long now) {
        if (player != null) {
            player.beat(due, now);
        }
    }

    long bytesReceived() {
        return connection == null ? 0 : connection.bytesReceived();
    }

    /** Only bots with a replica stop. The rest play on, so that the audit sees a busy world. */
    void prepareAudit() {
        if (player != null && replica != null) {
            player.stop(System.nanoTime());
        }
    }

    boolean isReadyForAudit() {
        return player == null || replica == null || (player.hasStopped() && replica.isViewComplete());
    }

    void audit() {
        if (player != null && replica != null) {
            audit = replica.audit().thenRun(() -> tally.count(Tally.Event.AUDITED));
        }
    }

    boolean awaitsAudit() {
        return player != null && audit != null && !audit.isDone();
    }

    void finish() {
        if (awaitsAudit()) {
            tally.problem(Tally.Event.MISMATCH, "Mismatch: the server did not finish the audit");
        }
        leave();
    }

    private void enter(Connection joined, Welcome welcome, long now) {
        Area range = stage.rangeOfBotAt(new Position(welcome.x(), welcome.y()).tile());
        var walker = new Walker(welcome, range, plan.scene().turnNanos(), random);
        connection = joined;
        player = new Player(
                plan, new Inputs(joined, tally), walker, new Footing(welcome.chunkRadius(), tally), builder, now);
        player.start(now);
    }

    private void leave() {
        if (player == null) {
            return;
        }
        player.leave(System.nanoTime());
        player = null;
        if (replica != null) {
            replica.mismatches().forEach(fault -> tally.problem(Tally.Event.MISMATCH, "Mismatch: " + fault));
        }
        Objects.requireNonNull(connection).close();
    }

    private void send(ClientMessage message) {
        Objects.requireNonNull(connection, "The server sent the world before Welcome")
                .send(message);
    }
}
