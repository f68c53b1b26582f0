package org.evertile.server.internal.mail;

import org.evertile.protocol.message.ServerMessage;
import org.evertile.world.coordinates.Position;
import org.evertile.world.internal.store.Account;
import org.evertile.world.internal.store.NewAccount;

/** What the roster can be told. */
@SuppressWarnings("ArrayRecordComponent") // Nobody writes to the bytes, and messages are never compared.
public sealed interface ToRoster {
    /** Log in to the account with the offered token's hash; or, if its name is free, make {@code candidate}. */
    record Login(Seat seat, NewAccount candidate, byte[] offeredHash) implements ToRoster {}

    record Found(Login login, Account account) implements ToRoster {}

    /** Storage cannot save, and so cannot make an account or vouch for where one stands. */
    record LookupFailed(Login login) implements ToRoster {}

    /** Sent now and then, so that a crash costs a player only a few seconds of walking. */
    record Located(Seat seat, Position position) implements ToRoster {}

    record Left(Seat seat, Position position) implements ToRoster {}

    record Said(ServerMessage.Chat chat) implements ToRoster {}
}
