package org.evertile.server.internal.admin;

import io.netty.handler.codec.http.FullHttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.evertile.server.internal.account.Stewardship;
import org.evertile.server.internal.engine.Engine;
import org.evertile.server.internal.mail.ToStorage;
import org.evertile.server.internal.roster.Presence;
import org.evertile.server.internal.rules.Names;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.server.internal.rules.Spans;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.internal.store.Account;
import org.evertile.world.internal.store.Accounts;
import org.evertile.world.internal.store.Sanction;
import org.jspecify.annotations.Nullable;

/** Seeing and moderating players. A name is a field and never part of a path, since ".." is a name. */
record PlayerRoutes(Accounts accounts, Engine engine, Json json) {
    record Player(String name, String role, int x, int y, String address) {
        static Player of(Presence player) {
            TilePos at = player.position().tile();
            return new Player(player.name(), player.account().role().word(), at.x(), at.y(), player.address());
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
        Area area = fields.areaIfGiven();
        List<Player> matches = engine.online()
                .startingWith("")
                .map(Player::of)
                .filter(player -> area == null || area.contains(player.x(), player.y()))
                .filter(player -> search.isEmpty() || Names.key(player.name()).contains(search))
                .toList();
        List<Player> page = matches.stream()
                .dropWhile(player -> Names.key(player.name()).compareTo(after) <= 0)
                .limit(fields.limit())
                .toList();
        return json.ok(new Page(matches.size(), page));
    }

    FullHttpResponse account(Fields fields) {
        Account account = find(fields);
        Presence online = engine.online().withId(account.id());
        return json.ok(new Standing(
                account.name(),
                account.role().word(),
                online == null ? null : Player.of(online),
                Terms.ifHolding(account.ban()),
                Terms.ifHolding(account.mute())));
    }

    FullHttpResponse kick(Fields fields) {
        String name = fields.text("player");
        Presence player = engine.online().named(name);
        if (player == null) {
            throw ApiException.notFound("Nobody called \"" + name + "\" is online.");
        }
        return told(steward().kick(player, reason(fields), engine.post()));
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
