package org.evertile.world.internal.store;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A world's accounts. Those methods that only read work while the disk is full or another program holds the lock. */
public interface Accounts {
    /**
     * Answers in the order asked, from one transaction. An account that exists comes back unchanged. The answer is null
     * for one that would be new, if a ban that holds names its address.
     */
    List<@Nullable Account> findOrCreate(List<NewAccount> wanted);

    @Nullable
    Account named(String nameKey);

    @Nullable
    Account withId(long id);

    /** In the order of their ids. */
    List<Account> list(long afterId, int limit);

    /**
     * Reads an account and saves its changed role, secrets, home and sanctions, with no other writer in between.
     * Whatever {@code change} throws is passed on, with nothing saved. Every commit waits for it, so it must be quick.
     *
     * @return the account as it now is, or null if it is gone
     */
    @Nullable
    Account update(long id, UnaryOperator<Account> change);

    /** Deletes an account with its claims, friendships and mods' tables, and says whether it was there. Its edits stay. */
    boolean delete(long id);

    /** Deletes guests last seen before a time, but none whose ban or mute still holds. Returns how many. */
    int expireGuests(long notSeenSinceMillis, long nowMillis, int limit);
}
