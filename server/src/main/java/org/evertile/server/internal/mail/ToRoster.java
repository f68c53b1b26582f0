package org.evertile.server.internal.mail;

import org.evertile.world.coordinates.Position;
import org.evertile.world.internal.store.Account;
import org.jspecify.annotations.Nullable;

/** What the roster can be told. */
@SuppressWarnings("ArrayRecordComponent") // Nobody writes to the bytes, and messages are never compared.
public sealed interface ToRoster {
    /**
     * Log in to the named account with the offered token.
     *
     * @param guestHash the token of the guest to make if the name is free; null to make none
     */
    record Login(
            Seat seat, String address, boolean operator, String name, byte[] offeredHash, byte @Nullable [] guestHash)
            implements ToRoster {}

    record Found(Login login, Account account) implements ToRoster {}

    record Missed(Login login, Cause cause) implements ToRoster {
        public enum Cause {
            NO_ACCOUNT,
            ADDRESS_BANNED,
            STORAGE_FAILED
        }
    }

    /** Sent each second. Now and then it is worth saving, so that a crash costs a player only a few seconds of walking. */
    record Located(Seat seat, Position position, boolean worthSaving) implements ToRoster {}

    record Left(Seat seat, Position position) implements ToRoster {}

    record Said(Seat seat, String line) implements ToRoster {}

    /** An account has been changed, by this process or another. It comes after every {@link Found} that is older. */
    record Changed(Account account) implements ToRoster {}

    record Deleted(long account) implements ToRoster {}

    record Kick(long account, String reason) implements ToRoster {}
}
