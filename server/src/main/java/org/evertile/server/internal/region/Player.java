package org.evertile.server.internal.region;

import org.evertile.protocol.internal.wire.Wire;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.mail.Post;
import org.evertile.server.internal.mail.Seat;
import org.evertile.server.internal.mail.ToGateway;
import org.evertile.server.internal.mail.Traveller;
import org.evertile.server.internal.rules.Gait;
import org.evertile.server.internal.rules.Rules;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.coordinates.TilePos;

/** A player's presence in a region. */
final class Player extends Body {
    final Traveller.Identity identity;
    final Gait gait;
    final Visit visit;

    // Copied from the identity because every step reads them.
    final long account;
    final boolean isGhost;
    long hop;
    int lastInput;

    /** Set by a {@code Move} or a jump: the client is owed a {@code Moved} in this tick. */
    boolean owesMoved = true;

    /** Whether the player was put where they are in this tick, rather than having walked there. */
    boolean jumped;

    private int reportedInput;
    private long reportedX;
    private long reportedY;

    Player(Traveller traveller) {
        super(
                traveller.identity().entity(),
                traveller.position(),
                Rules.PLAYER_KIND,
                traveller.identity().name());
        identity = traveller.identity();
        account = identity.account();
        isGhost = identity.ghost();
        gait = new Gait(traveller.gait());
        visit = new Visit(traveller.luggage());
        hop = traveller.hop() + 1;
        lastInput = traveller.lastInput();
    }

    Traveller depart() {
        hop++;
        owesMoved = true;
        return new Traveller(identity, hop, position(), lastInput, gait.state(), visit.pack());
    }

    boolean reaches(TilePos tile) {
        return Rules.around(position().tile(), Rules.REACH).contains(tile.x(), tile.y());
    }

    /** Tells the gateway of confirmed inputs, and of enough walking to matter to what the player sees. */
    void report(Post post) {
        if (!owesMoved && lastInput == reportedInput && isNear(x(), reportedX) && isNear(y(), reportedY)) {
            return;
        }
        byte[] moved = owesMoved ? Wire.encode(new ServerMessage.Moved(gait.move(), gait.steps(), x(), y())) : null;
        Seat seat = identity.seat();
        post.send(seat.gateway(), new ToGateway.Progress(seat.session(), hop, lastInput, x(), y(), moved));
        owesMoved = false;
        reportedInput = lastInput;
        reportedX = x();
        reportedY = y();
    }

    // Squares of a grid, not a distance, so that every chunk border is reported in the tick that it is crossed.
    private static boolean isNear(long position, long reported) {
        int square = ToGateway.Progress.PRECISION_TILES * Grid.UNITS_PER_TILE;
        return Math.floorDiv(position, square) == Math.floorDiv(reported, square);
    }
}
