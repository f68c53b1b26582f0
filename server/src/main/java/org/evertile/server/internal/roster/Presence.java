package org.evertile.server.internal.roster;

import org.evertile.server.internal.mail.Seat;
import org.evertile.server.internal.mail.ToDesk;
import org.evertile.server.internal.mail.ToRoster;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.Position;
import org.evertile.world.internal.store.Account;
import org.jspecify.annotations.Nullable;

/** A player who is online. Only the roster changes it, and any thread may read it. */
public final class Presence {
    final ToRoster.Login login;
    private final byte[] tokenHash;
    volatile Account account;
    volatile Position position;

    Presence(ToRoster.Login login, byte[] tokenHash, Account account, Position position) {
        this.login = login;
        this.tokenHash = tokenHash;
        this.account = account;
        this.position = position;
    }

    public Seat seat() {
        return login.seat();
    }

    public String address() {
        return login.address();
    }

    /** Whether the player came with the admin token, as bots do. */
    public boolean isOperator() {
        return login.operator();
    }

    /** Of the token that this connection logged in with. */
    public byte[] tokenHash() {
        return tokenHash.clone();
    }

    public Account account() {
        return account;
    }

    public String name() {
        return account.name();
    }

    /** Up to a second old. */
    public Position position() {
        return position;
    }

    boolean isWithin(@Nullable Area area) {
        return area == null
                || area.contains(position.tile().x(), position.tile().y());
    }

    ToDesk.Players.Listing listing() {
        return new ToDesk.Players.Listing(name(), account.role(), position.tile(), address());
    }
}
