package org.evertile.server.internal.command;

import java.util.List;
import org.evertile.server.internal.roster.Online;
import org.evertile.server.internal.roster.Presence;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.server.internal.rules.Spawn;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.internal.store.Claim;
import org.evertile.world.internal.store.Role;
import org.evertile.world.internal.store.Store;

/** Getting about faster than on foot. */
record TravelCommands(Spawn spawn, Store store, Online online) {
    List<Command> all() {
        return List.of(
                new Command("/home", "takes you home", Role.GUEST, Command.Pace.STORE, this::goHome),
                new Command("/sethome", "makes this place your home", Role.GUEST, Command.Pace.STORE, this::setHome),
                new Command(
                        "/spawn",
                        "takes you to where new players start",
                        Role.GUEST,
                        Command.Pace.AT_ONCE,
                        this::goToSpawn),
                new Command(
                        "/tp NAME | X Y",
                        "takes you to a player who trusts you; moderators can go anywhere",
                        Role.GUEST,
                        Command.Pace.STORE,
                        this::teleport));
    }

    private void goHome(Call call) {
        call.words.end();
        TilePos home = call.caller.account().home();
        if (home == null) {
            call.jump(spawn.tile(), "You have no home yet, so here is the spawn. /sethome makes one.");
        } else {
            requireWelcome(call, home);
            call.jump(home, "Welcome home.");
        }
    }

    private void setHome(Call call) {
        call.words.end();
        requireWelcome(call, call.at);
        store.accounts().update(call.account(), account -> account.withHome(call.at));
        call.reply("Your home is at " + call.at.x() + ", " + call.at.y() + ". /home brings you back.");
    }

    /** Otherwise a home would be a way through the walls of whoever claims the land later. */
    private void requireWelcome(Call call, TilePos home) {
        Claim claim = ClaimCommands.claimAt(home, store);
        if (claim != null && claim.owner() != call.account() && !claim.friends().contains(call.account())) {
            throw new RefusedException("That is " + claim.ownerName() + "'s land. Make your home elsewhere.");
        }
    }

    private void goToSpawn(Call call) {
        call.words.end();
        call.jump(spawn.tile(), "Here is the spawn.");
    }

    private void teleport(Call call) {
        boolean goesAnywhere = call.isByModerator() || call.caller.isOperator();
        if (call.words.left() == 1) {
            Presence host = call.player(online);
            if (!goesAnywhere && !trusts(host, call.account())) {
                throw new RefusedException(
                        "%s must first say: /trust %s".formatted(host.name(), Words.quote(call.caller.name())));
            }
            call.jump(host.position().tile(), "You are with " + host.name() + ".");
            return;
        }
        TilePos tile = call.words.lastTile();
        if (!goesAnywhere) {
            throw new RefusedException("Only moderators can go to any place. Try /home, /spawn or /tp NAME.");
        }
        call.jump(tile, "You are at " + tile.x() + ", " + tile.y() + ".");
    }

    private boolean trusts(Presence host, long guest) {
        return store.claims().friendsOf(host.account().id()).stream().anyMatch(friend -> friend.id() == guest);
    }
}
