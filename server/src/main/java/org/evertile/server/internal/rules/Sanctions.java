package org.evertile.server.internal.rules;

import java.time.Duration;
import org.evertile.world.internal.store.Account;
import org.evertile.world.internal.store.Sanction;
import org.jspecify.annotations.Nullable;

/** Bans and mutes: making one, and putting one into words. */
public final class Sanctions {
    public static final String ADDRESS_BANNED = "No new players may join from your address, because of a ban.";

    private Sanctions() {}

    /** A null length is for good. */
    public static Sanction of(
            long nowMillis, @Nullable Duration length, String reason, String by, @Nullable String address) {
        return new Sanction(length == null ? Sanction.FOREVER : nowMillis + length.toMillis(), reason, by, address);
    }

    /** "for 2 hours: griefing", or null if there is no sanction that holds. */
    public static @Nullable String terms(@Nullable Sanction sanction, long nowMillis) {
        if (sanction == null || !sanction.holdsAt(nowMillis)) {
            return null;
        }
        long until = sanction.untilMillis();
        return (until == Sanction.FOREVER ? "for good" : "for " + Spans.inWords(until - nowMillis))
                + because(sanction.reason());
    }

    /** What to tell a player who may not speak, or null if they may. */
    public static @Nullable String muteOn(Account account, long nowMillis) {
        String terms = terms(account.mute(), nowMillis);
        return terms == null ? null : "You are muted " + terms;
    }

    /** The end of a sentence that may have a reason. */
    public static String because(String reason) {
        return reason.isEmpty() ? "." : ": " + reason;
    }
}
