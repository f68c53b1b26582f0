package org.evertile.server.internal.mail;

import org.evertile.world.coordinates.Position;
import org.evertile.world.internal.store.Account;
import org.jspecify.annotations.Nullable;

/** What the roster can be told. */
@SuppressWarnings("ArrayRecordComponent") // Nobody writes to the bytes, and messages are never compared.
public sealed interface ToRoster
        permits NodeGone,
                ToRoster.Login,
                ToRoster.Resume,
                ToRoster.Found,
                ToRoster.Missed,
                ToRoster.Located,
                ToRoster.Left,
                ToRoster.Said,
                ToRoster.Changed,
                ToRoster.Deleted,
                ToRoster.Kick,
                ToRoster.Search {
    /**
     * Log in to the named account with the offered token.
     *
     * @param guestHash the token of the guest to make if the name is free; null to make none
     */
    record Login(
            Seat seat, String address, boolean operator, String name, byte[] offeredHash, byte @Nullable [] guestHash)
            implements ToRoster {}

    /** Tells a roster that has moved of somebody who is playing already, and the epoch of the roster that let them in. */
    record Resume(Login login, long admittedBy, Position position) implements ToRoster {}

    record Found(Login login, Account account) implements ToRoster, Homebound {}

    record Missed(Login login, Cause cause) implements ToRoster, Homebound {
        public enum Cause {
            NO_ACCOUNT,
            ADDRESS_BANNED,
            STORAGE_FAILED
        }
    }

    /** Sent each second. Now and then it is worth saving, so that a crash costs a player only a few seconds of walking. */
    record Located(Seat seat, Position position, boolean worthSaving) implements ToRoster {}

    /** From the gateway, so it comes after the login. The position is null for one who never entered the world. */
    record Left(Seat seat, long account, @Nullable Position position) implements ToRoster {}

    record Said(Seat seat, String line) implements ToRoster {}

    /** An account has been changed, by this process or another. It comes after every {@link Found} that is older. */
    record Changed(Account account) implements ToRoster, Homebound {}

    record Deleted(long account) implements ToRoster, Homebound {}

    record Kick(long account, String reason) implements ToRoster {}

    /** Answered with {@link ToDesk.Players}. */
    record Search(long ticket, PlayerQuery query) implements ToRoster {}
}
