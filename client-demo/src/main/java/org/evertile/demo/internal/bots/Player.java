package org.evertile.demo.internal.bots;

import org.evertile.protocol.message.Direction;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.protocol.message.ServerMessage.ChunkCached;
import org.evertile.protocol.message.ServerMessage.ChunkSnapshot;
import org.evertile.protocol.message.ServerMessage.ChunkUnload;
import org.evertile.protocol.message.ServerMessage.Done;
import org.evertile.protocol.message.ServerMessage.Moved;
import org.evertile.protocol.message.ServerMessage.Refused;
import org.jspecify.annotations.Nullable;

/** How a bot behaves once it is in the world. */
final class Player {
    private final Plan plan;
    private final Inputs inputs;
    private final Walker walker;
    private final Footing footing;
    private final @Nullable Builder builder;
    private final long joinedNanos;
    private int beats;
    private boolean stopped;

    Player(Plan plan, Inputs inputs, Walker walker, Footing footing, @Nullable Builder builder, long now) {
        this.plan = plan;
        this.inputs = inputs;
        this.walker = walker;
        this.footing = footing;
        this.builder = builder;
        this.joinedNanos = now;
    }

    void accept(ServerMessage message, long now) {
        if (message instanceof Moved moved) {
            inputs.onMoved(moved.seq(), now);
            walker.confirm(moved, now);
            footing.standAt(walker.tileX(now), walker.tileY(now));
        } else if (message instanceof Done done) {
            inputs.onDone(done.seq(), now);
        } else if (message instanceof Refused refused) {
            inputs.onRefused(refused.seq(), now);
        } else if (message instanceof ChunkSnapshot chunk) {
            footing.arrive(chunk.x(), chunk.y(), walker.tileX(now), walker.tileY(now));
        } else if (message instanceof ChunkCached chunk) {
            footing.arrive(chunk.x(), chunk.y(), walker.tileX(now), walker.tileY(now));
        } else if (message instanceof ChunkUnload chunk) {
            footing.unload(chunk.x(), chunk.y());
        }
    }

    void start(long now) {
        walk(nextDirection(now), now, now);
    }

    void beat(long due, long now) {
        if (stopped || due - joinedNanos < 0) {
            return;
        }
        if (beats++ % plan.scene().beatsPerTurn() == 0) {
            walk(nextDirection(now), due, now);
        }
        if (builder != null) {
            builder.edit(inputs, walker.tileX(now), walker.tileY(now), due);
        }
    }

    void stop(long now) {
        stopped = true;
        walk(Direction.STAND, now, now);
    }

    boolean hasStopped() {
        return stopped && inputs.allMovesConfirmed();
    }

    void leave(long now) {
        inputs.giveUp(now);
    }

    private void walk(Direction direction, long due, long now) {
        walker.head(direction, now);
        inputs.move(direction, due);
    }

    // An explorer repeats its direction, so that this scene has latencies too.
    private Direction nextDirection(long now) {
        if (plan.scene() != Scene.EXPLORE) {
            return walker.anyTurn(now);
        }
        return plan.asOperators() ? Direction.EAST : walker.onwardOrAround();
    }
}
