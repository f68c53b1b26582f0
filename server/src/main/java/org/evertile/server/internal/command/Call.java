package org.evertile.server.internal.command;

import org.evertile.server.internal.account.Stewardship;
import org.evertile.server.internal.mail.Post;
import org.evertile.server.internal.mail.ToGateway;
import org.evertile.server.internal.mail.ToOffice;
import org.evertile.server.internal.roster.Online;
import org.evertile.server.internal.roster.Presence;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.internal.store.Role;

/** One use of a command: who, where and when, and the words that are still to be read. */
public final class Call {
    final Presence caller;
    final TilePos at;
    final long nowMillis;

    final Post post;
    final Words words;

    public Call(Presence caller, ToOffice.Command typed, Command command, long nowMillis, Post post) {
        this.caller = caller;
        this.at = typed.at();
        this.nowMillis = nowMillis;
        this.post = post;
        this.words = new Words(typed.line(), command.usage());
        words.next();
    }

    long account() {
        return caller.account().id();
    }

    boolean isByModerator() {
        return caller.account().role().atLeast(Role.MODERATOR);
    }

    Stewardship.Steward steward() {
        return new Stewardship.Steward(caller.name(), caller.account().role());
    }

    void reply(String text) {
        post.tell(caller.seat(), text);
    }

    void jump(TilePos to, String text) {
        post.send(caller.seat().gateway(), new ToGateway.Jump(caller.seat().session(), to, text));
    }

    /** Reads the name of somebody who is playing. */
    Presence player(Online online) {
        String name = words.next();
        Presence player = online.named(name);
        if (player == null) {
            throw new RefusedException("Nobody called \"" + name + "\" is online.");
        }
        return player;
    }
}
