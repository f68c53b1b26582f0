package org.evertile.server.internal.command;

import java.util.List;
import java.util.function.BiFunction;
import org.evertile.server.internal.account.Stewardship;
import org.evertile.server.internal.roster.Online;
import org.evertile.server.internal.roster.Presence;
import org.evertile.server.internal.rules.Spans;
import org.evertile.world.internal.store.Accounts;
import org.evertile.world.internal.store.Role;

/** Kicks, mutes, bans and roles. Each works only on those of a lower role. */
record ModerationCommands(Accounts accounts, Online online) {
    List<Command> all() {
        return List.of(
                new Command(
                        "/kick NAME [REASON]",
                        "ends a player's connection",
                        Role.MODERATOR,
                        Command.Pace.AT_ONCE,
                        this::kick),
                moderate(
                        "/mute NAME [TIME] [REASON]",
                        "silences a player, for good or for a time " + Spans.EXAMPLES,
                        (call, steward) ->
                                steward.mute(call.words.next(), call.words.optionalSpan(), call.words.rest())),
                moderate("/unmute NAME", "lifts a mute", (call, steward) -> steward.unmute(call.words.last())),
                moderate(
                        "/ban NAME [TIME] [REASON]",
                        "keeps a player out",
                        (call, steward) ->
                                steward.ban(call.words.next(), call.words.optionalSpan(), call.words.rest(), null)),
                moderate(
                        "/banaddress NAME [TIME] [REASON]",
                        "bans a player who is online, and new accounts from their address",
                        this::banAddress),
                moderate(
                        "/unban NAME",
                        "lifts a ban of either kind",
                        (call, steward) -> steward.unban(call.words.last())),
                new Command(
                        "/role NAME ROLE",
                        "makes someone a player, a moderator or an admin",
                        Role.ADMIN,
                        Command.Pace.STORE,
                        call -> call.reply(
                                stewardship(call).setRole(call.words.next(), Stewardship.role(call.words.last())))));
    }

    private Command moderate(String usage, String summary, BiFunction<Call, Stewardship, String> action) {
        return new Command(
                usage,
                summary,
                Role.MODERATOR,
                Command.Pace.STORE,
                call -> call.reply(action.apply(call, stewardship(call))));
    }

    private void kick(Call call) {
        Presence player = call.player(online);
        call.reply(stewardship(call).kick(player.account(), call.words.rest(), call.post));
    }

    private String banAddress(Call call, Stewardship steward) {
        Presence player = call.player(online);
        return steward.ban(player.name(), call.words.optionalSpan(), call.words.rest(), player.address());
    }

    private Stewardship stewardship(Call call) {
        return new Stewardship(accounts, call.steward(), call.nowMillis);
    }
}
