package org.evertile.server.internal.admin;

import io.netty.handler.codec.http.FullHttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.evertile.server.internal.account.Stewardship;
import org.evertile.server.internal.engine.Engine;
import org.evertile.server.internal.mail.PlayerQuery;
import org.evertile.server.internal.mail.ToDesk;
import org.evertile.server.internal.mail.ToStorage;
import org.evertile.server.internal.rules.Names;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.server.internal.rules.Spans;
import org.evertile.world.internal.store.Account;
import org.evertile.world.internal.store.Accounts;
import org.evertile.world.internal.store.Sanction;
import org.jspecify.annotations.Nullable;

/** Seeing and moderating players. A name is a field and never part of a path, since ".." is a name. */
record PlayerRoutes(Accounts accounts, Engine engine, Json json) {
    record Player(String name, String role, int x, int y, String address) {
        static Player of(ToDesk.Players.Listing player) {
            return new Player(
                    player.name(),
                    player.role().word(),
                    player.at().x(),
                    player.at().y(),
                    player.address());
        }
    }

    record Page(int total, List<Player> players) {}

    record Standing(
            String name,
            String role,
            @Nullable Player online,
            @Nullable Terms ban,
            @Nullable Terms mute) {}

    record Terms(@Nullable String until, String reason, String by) {
        static @Nullable Terms ifHolding(@Nullable Sanction sanction) {
            if (sanction == null || !sanction.holdsAt(System.currentTimeMillis())) {
                return null;
            }
            long end = sanction.untilMillis();
            String until =
                    end == Sanction.FOREVER ? null : Instant.ofEpochMilli(end).toString();
            return new Terms(until, sanction.reason(), sanction.by());
        }
    }

    FullHttpResponse list(Fields fields) {
        String search = Names.key(fields.text("search", ""));
        String after = Names.key(fields.text("after", ""));
        return json.ok(search(new PlayerQuery(0, search, fields.areaIfGiven(), after, fields.limit())));
    }

    FullHttpResponse account(Fields fields) {
        Account account = find(fields);
        return json.ok(new Standing(
                account.name(),
                account.role().word(),
                online(account),
                Terms.ifHolding(account.ban()),
                Terms.ifHolding(account.mute())));
    }

    FullHttpResponse kick(Fields fields) {
        String name = fields.text("player");
        Account account = accounts.named(Names.key(name));
        if (account == null || online(account) == null) {
            throw ApiException.notFound("Nobody called \"" + name + "\" is online.");
        }
        return told(steward().kick(account, reason(fields), engine.post()));
    }

    FullHttpResponse ban(Fields fields) {
        return change(fields, (steward, name) -> steward.ban(name, length(fields), reason(fields), null));
    }

    FullHttpResponse unban(Fields fields) {
        return change(fields, Stewardship::unban);
    }

    FullHttpResponse mute(Fields fields) {
        return change(fields, (steward, name) -> steward.mute(name, length(fields), reason(fields)));
    }

    FullHttpResponse unmute(Fields fields) {
        return change(fields, Stewardship::unmute);
    }

    private FullHttpResponse change(Fields fields, BiFunction<Stewardship, String, String> change) {
        String outcome = change.apply(steward(), find(fields).name());
        engine.post().send(new ToStorage.Refresh());
        return told(outcome);
    }

    private @Nullable Player online(Account account) {
        return search(PlayerQuery.forAccount(account.id())).players().stream()
                .findFirst()
                .orElse(null);
    }

    private Page search(PlayerQuery query) {
        ToDesk.Players found = Patience.await(engine.desk().players(query), "The players could not be listed in time.");
        return new Page(found.total(), found.page().stream().map(Player::of).toList());
    }

    private Account find(Fields fields) {
        try {
            return Stewardship.find(accounts, fields.text("player"));
        } catch (RefusedException nobody) {
            throw ApiException.notFound(String.valueOf(nobody.getMessage()));
        }
    }

    private Stewardship steward() {
        return new Stewardship(accounts, Stewardship.Steward.OPERATOR, System.currentTimeMillis());
    }

    private FullHttpResponse told(String outcome) {
        return json.ok(Map.of("message", outcome));
    }

    private static String reason(Fields fields) {
        return fields.text("reason", "");
    }

    private static @Nullable Duration length(Fields fields) {
        return fields.has("length") ? Spans.require(fields.text("length")) : null;
    }
}
