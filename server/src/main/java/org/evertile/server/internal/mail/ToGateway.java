package org.evertile.server.internal.mail;

import org.evertile.protocol.message.GoodbyeReason;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.world.coordinates.Position;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.internal.store.Account;
import org.evertile.world.internal.store.Role;
import org.jspecify.annotations.Nullable;

/** What a gateway can be told. */
@SuppressWarnings("ArrayRecordComponent") // Nobody writes to the bytes, and messages are never compared.
public sealed interface ToGateway
        permits Frame, Redefine, Lost, NodeGone, ToGateway.Broadcast, ToGateway.DirectAll, ToGateway.ToSession {
    /** A wire message for every player. */
    record Broadcast(byte[] bytes) implements ToGateway {}

    record DirectAll(Order order) implements ToGateway {}

    sealed interface ToSession extends ToGateway {
        long session();
    }

    /** The roster lets a player in, and counts them as online until it hears {@link ToRoster.Left}. It comes again after a {@link ToRoster.Resume}. The epoch is the roster's. */
    record Admitted(long session, Account account, Position position, long timeMillis, long epoch, String status)
            implements ToSession {}

    /** The roster has heard that the player left. */
    record Released(long session) implements ToSession {}

    /** The password was right, and the new token now opens the account. */
    record SignedIn(long session) implements ToSession {}

    /** Ends a session. Once a login has reached the roster, only the roster may send this. */
    record Dismiss(long session, GoodbyeReason reason, String text) implements ToSession {}

    record Standing(long session, Role role, boolean registered) implements ToSession {
        public static Standing of(long session, Account account) {
            return new Standing(session, account.role(), account.passwordHash() != null);
        }
    }

    /** A command moves the player. {@code text} is what they are told if the jump is within their allowance. */
    record Jump(long session, TilePos to, String text) implements ToSession {}

    /** Where a player is, and so which region takes their inputs. {@code moved} is a wire message for them. */
    record Progress(long session, long hop, int lastInput, long x, long y, byte @Nullable [] moved)
            implements ToSession {
        /** Between reports, a player stays within this many tiles of the last. */
        public static final int PRECISION_TILES = 4;

        public RegionPos region() {
            return RegionPos.of(new Position(x, y));
        }
    }

    record Answer(long session, ServerMessage message) implements ToSession {}

    record Direct(long session, Order order) implements ToSession {}

    /** What the player typed, back from the office and now for their region. */
    record Intend(long session, Intent intent) implements ToSession {}

    /** The player's region has let go of them. */
    record Gone(long session, Position position) implements ToSession {}

    /** The player's region is moving to another node, and the gateway is to put them into it there. */
    record Returned(long session, Traveller traveller) implements ToSession {}

    /** The region where the player should be as of this hop does not have them. */
    record Absent(long session, long hop) implements ToSession {}

    /** Whether an edit is on disk. If it is not, it never will be. */
    record Verdict(long session, long request, boolean made) implements ToSession {}
}
