package org.evertile.server.internal.mail;

import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.Password;
import org.evertile.world.coordinates.TilePos;

/** What has no place in the world, and needs to know who is online: passwords, chat commands and names. */
@SuppressWarnings("ArrayRecordComponent") // Nobody writes to the bytes, and messages are never compared.
public sealed interface ToOffice {
    sealed interface FromPlayer extends ToOffice {
        Seat seat();
    }

    /** For whoever plays under the name. */
    record Direct(String name, Order order) implements ToOffice {}

    /** A chat line for the mods to hear, unless the player is muted. */
    record Say(Seat seat, String line) implements FromPlayer {}

    /** Trades a password for a token, {@code newHash}. Answered with {@link ToGateway.SignedIn} or a dismissal. */
    record SignIn(Seat seat, String address, String name, Password password, byte[] offeredHash, byte[] newHash)
            implements FromPlayer {}

    /** A {@code SetPassword}, {@code LogOut} or {@code DeleteAccount}. */
    record Manage(Seat seat, ClientMessage request) implements FromPlayer {}

    record Command(Seat seat, TilePos at, String line) implements FromPlayer {}

    record Complete(Seat seat, String line) implements FromPlayer {}
}
