package org.evertile.server.internal.command;

import java.util.List;
import org.evertile.server.internal.account.Stewardship;
import org.evertile.server.internal.mail.Topic;
import org.evertile.server.internal.rules.Plurals;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.server.internal.rules.Spawn;
import org.evertile.server.internal.settings.Settings;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.internal.store.Account;
import org.evertile.world.internal.store.Claim;
import org.evertile.world.internal.store.Claims;
import org.evertile.world.internal.store.Role;
import org.evertile.world.internal.store.Store;
import org.jspecify.annotations.Nullable;

/** Claiming land, a cell at a time, and sharing it. */
record ClaimCommands(Settings.Claims settings, Spawn spawn, Store store) {
    private static final int MAX_FRIENDS = 32;

    List<Command> all() {
        return List.of(
                new Command(
                        "/claim",
                        "claims the 32×32 tiles that you stand in",
                        Role.GUEST,
                        Command.Pace.STORE,
                        this::claim),
                new Command(
                        "/unclaim [X Y]",
                        "gives up the claim here, or there",
                        Role.GUEST,
                        Command.Pace.STORE,
                        this::unclaim),
                new Command(
                        "/evict NAME",
                        "releases all of a player's land",
                        Role.MODERATOR,
                        Command.Pace.STORE,
                        this::evict),
                new Command(
                        "/claims", "lists your claims, and whom you trust", Role.GUEST, Command.Pace.STORE, this::list),
                new Command(
                        "/trust NAME",
                        "lets a friend build on your land, and /tp to you",
                        Role.GUEST,
                        Command.Pace.STORE,
                        this::trust),
                new Command("/untrust NAME", "takes that back", Role.GUEST, Command.Pace.STORE, this::untrust));
    }

    static @Nullable Claim claimAt(TilePos tile, Store store) {
        return store.claims().in(ChunkPos.of(tile)).claims().stream()
                .filter(claim -> claim.cellX() == Grid.cellOf(tile.x()) && claim.cellY() == Grid.cellOf(tile.y()))
                .findFirst()
                .orElse(null);
    }

    private void claim(Call call) {
        call.words.end();
        int cellX = Grid.cellOf(call.at.x());
        int cellY = Grid.cellOf(call.at.y());
        if (spawn.forbidsClaiming(new Topic(Topic.Kind.CELL, cellX, cellY).area())) {
            throw new RefusedException("Land so near the spawn is everyone's. Walk farther out.");
        }
        call.reply(
                switch (store.claims().claim(call.account(), cellX, cellY, mostFor(call))) {
                    case DONE -> "This land is yours. /trust NAME lets a friend build here.";
                    case TAKEN -> "This land is claimed already.";
                    case TOO_MANY ->
                        "You may have " + Plurals.of(mostFor(call), "claim") + ". /unclaim gives one up."
                                + (mostFor(call) < settings.perPlayer()
                                        ? " Register, and you may have " + settings.perPlayer() + "."
                                        : "");
                });
    }

    private void unclaim(Call call) {
        Claim claim = claimAt(call.words.left() == 0 ? call.at : call.words.lastTile(), store);
        if (claim == null) {
            throw new RefusedException("Nobody has claimed that land.");
        }
        if (claim.owner() != call.account()) {
            if (!call.isByModerator()) {
                throw new RefusedException("That is " + claim.ownerName() + "'s land.");
            }
            call.steward().requireAbove(Stewardship.find(store.accounts(), claim.ownerName()));
        }
        store.claims().release(claim.cellX(), claim.cellY(), claim.owner());
        call.reply("That land is free for all again.");
    }

    private void evict(Call call) {
        Account owner = Stewardship.find(store.accounts(), call.words.last());
        call.steward().requireAbove(owner);
        List<Claim> claims = store.claims().of(owner.id());
        claims.forEach(claim -> store.claims().release(claim.cellX(), claim.cellY(), owner.id()));
        call.reply("Released " + Plurals.of(claims.size(), "claim") + " of " + owner.name() + "'s.");
    }

    private void list(Call call) {
        call.words.end();
        List<String> corners = store.claims().of(call.account()).stream()
                .map(claim -> "(" + claim.cellX() * Grid.CELL_SIZE + ", " + claim.cellY() * Grid.CELL_SIZE + ")")
                .toList();
        List<String> friends = store.claims().friendsOf(call.account()).stream()
                .map(Account::name)
                .toList();
        call.reply("You have %s of %s. %s"
                .formatted(corners.size(), Plurals.of(mostFor(call), "claim"), String.join(" ", corners))
                .strip());
        call.reply("You trust " + (friends.isEmpty() ? "nobody" : String.join(", ", friends)) + ".");
    }

    private void trust(Call call) {
        Account friend = Stewardship.find(store.accounts(), call.words.last());
        if (friend.id() == call.account()) {
            throw new RefusedException("You can build on your own land already.");
        }
        if (store.claims().trust(call.account(), friend.id(), MAX_FRIENDS) != Claims.Outcome.DONE) {
            throw new RefusedException("You can trust " + MAX_FRIENDS + " players. /untrust makes room.");
        }
        call.reply(friend.name() + " can now build on your land, and /tp to you.");
    }

    private void untrust(Call call) {
        Account friend = Stewardship.find(store.accounts(), call.words.last());
        store.claims().untrust(call.account(), friend.id());
        call.reply(friend.name() + " cannot build on your land now.");
    }

    private int mostFor(Call call) {
        return call.caller.account().role() == Role.GUEST ? settings.perGuest() : settings.perPlayer();
    }
}
