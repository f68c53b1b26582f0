package org.evertile.server.internal.mail;

import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.Password;
import org.evertile.world.coordinates.TilePos;

/** What players ask that has no place in the world: passwords and chat commands. */
@SuppressWarnings("ArrayRecordComponent") // Nobody writes to the bytes, and messages are never compared.
public sealed interface ToOffice {
    Seat seat();

    /** Trades a password for a token, {@code newHash}. Answered with {@link ToGateway.SignedIn} or a dismissal. */
    record SignIn(Seat seat, String address, String name, Password password, byte[] offeredHash, byte[] newHash)
            implements ToOffice {}

    /** A {@code SetPassword}, {@code LogOut} or {@code DeleteAccount}. */
    record Manage(Seat seat, ClientMessage request) implements ToOffice {}

    record Command(Seat seat, TilePos at, String line) implements ToOffice {}

    record Complete(Seat seat, String line) implements ToOffice {}
}
