package org.evertile.demo.internal.bots;

import java.util.List;
import java.util.function.Consumer;
import org.evertile.protocol.message.Claim;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.ClientMessage.Audit;
import org.evertile.protocol.message.ClientMessage.Join;
import org.evertile.protocol.message.ClientMessage.Move;
import org.evertile.protocol.message.Course;
import org.evertile.protocol.message.GoodbyeReason;
import org.evertile.protocol.message.Refusal;
import org.evertile.protocol.message.ServerMessage.Audited;
import org.evertile.protocol.message.ServerMessage.CellSnapshot;
import org.evertile.protocol.message.ServerMessage.ChunkClaims;
import org.evertile.protocol.message.ServerMessage.ChunkSnapshot;
import org.evertile.protocol.message.ServerMessage.Definitions;
import org.evertile.protocol.message.ServerMessage.Done;
import org.evertile.protocol.message.ServerMessage.Goodbye;
import org.evertile.protocol.message.ServerMessage.Hotbar;
import org.evertile.protocol.message.ServerMessage.Moved;
import org.evertile.protocol.message.ServerMessage.Refused;
import org.evertile.protocol.message.ServerMessage.Tick;
import org.evertile.protocol.message.ServerMessage.Welcome;
import org.evertile.protocol.message.Sighting;
import org.evertile.protocol.message.TileType;
import org.evertile.protocol.testing.ScriptedServer;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.coordinates.Position;
import org.evertile.world.coordinates.TilePos;

/** The least that a server can do for one bot: a view of one chunk and one cell, in which time stands still. */
final class Puppet implements Consumer<ClientMessage> {
    enum Fault {
        NONE,
        FULL,
        LIMITS_ADDRESS,
        ALL_CLAIMED,
        DROPS,
        IGNORES_INPUTS,
        REFUSES_EDITS,
        WRONG_TILE,
        NO_AUDIT,
        LATE_CHUNK
    }

    private static final TilePos SPAWN = new TilePos(1000, -1000);

    private final ScriptedServer.Peer bot;
    private final Fault fault;
    private TilePos tile = SPAWN;

    Puppet(ScriptedServer.Peer bot, Fault fault) {
        this.bot = bot;
        this.fault = fault;
    }

    @Override
    public void accept(ClientMessage message) {
        if (message instanceof Join join) {
            welcome(join);
        } else if (message instanceof ClientMessage.Input input && fault != Fault.IGNORES_INPUTS) {
            answer(input);
        } else if (message instanceof Audit && fault != Fault.NO_AUDIT) {
            sendView(fault == Fault.WRONG_TILE ? 2 : 1);
            bot.send(new Audited());
        }
    }

    private void welcome(Join join) {
        if (fault == Fault.FULL && !join.name().endsWith("-0")) {
            bot.send(new Goodbye(GoodbyeReason.FULL, "The server is full."));
            return;
        }
        if (fault == Fault.LIMITS_ADDRESS && !join.name().endsWith("-0")) {
            bot.send(new Goodbye(GoodbyeReason.TOO_MANY_TRIES, "Too many players from your address."));
            return;
        }
        tile = join.operator() == null ? SPAWN : join.operator().at();
        Position at = Position.middleOf(tile);
        var planks = new TileType(7, "planks", 1, false, true, true, false, 0, 0, null);
        bot.send(
                new Definitions(16, 16, List.of(), List.of(), List.of(planks), List.of()),
                new Welcome(1, join.name(), "", at.x(), at.y(), 48, 5, 0, 0),
                new Hotbar(List.of(7)));
        sendView(1);
    }

    private void answer(ClientMessage.Input input) {
        if (fault == Fault.DROPS) {
            bot.send(new Goodbye(GoodbyeReason.STOPPING, "Back soon."));
        } else if (input instanceof Move) {
            Position at = Position.middleOf(fault == Fault.LATE_CHUNK ? new TilePos(tile.x() + 64, tile.y()) : tile);
            bot.send(new Moved(input.seq(), 0, at.x(), at.y()));
        } else {
            bot.send(
                    fault == Fault.REFUSES_EDITS ? new Refused(input.seq(), Refusal.TAKEN, "") : new Done(input.seq()));
        }
    }

    private void sendView(int ground) {
        var self = new Sighting(new Course(1, (tile.x() & 31) * 240, (tile.y() & 31) * 240, 0, 0), 0, "bot");
        int x = Grid.chunkOf(tile.x());
        int y = Grid.chunkOf(tile.y());
        var whole = new Claim(x * 64, y * 64, 64, 64, "Ada", List.of(2L));
        bot.send(
                new ChunkSnapshot(x, y, ground, new byte[] {1, 1, (byte) ground}),
                new ChunkClaims(x, y, fault == Fault.ALL_CLAIMED ? List.of(whole) : List.of()),
                new Tick(1),
                new CellSnapshot(Grid.cellOf(tile.x()), Grid.cellOf(tile.y()), List.of(self)));
    }
}
