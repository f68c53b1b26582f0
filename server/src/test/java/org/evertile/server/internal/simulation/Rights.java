package org.evertile.server.internal.simulation;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.Refusal;
import org.evertile.server.internal.rules.EntityIds;
import org.evertile.server.internal.rules.Names;
import org.evertile.server.internal.rules.Rules;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.internal.store.Account;
import org.evertile.world.internal.store.Claim;
import org.evertile.world.internal.store.Role;
import org.evertile.world.internal.store.Store;

/** Holds the roles and claims that clients are shown, and that regions enforce, against the disk once all is at rest. */
final class Rights {
    private static final int GROUND = 0;

    private final Store store;
    private final Fate fate;

    Rights(Store store, Fate fate) {
        this.store = store;
        this.fate = fate;
    }

    /** The last of it is checked when the client's answer comes. */
    void check(Connection player) {
        Account account = store.accounts().named(Names.key(player.welcome().name()));
        Invariant.VIEW_EQUALS_WORLD.require(
                account.role().word().equals(player.role()),
                () -> player + " was last told of the role " + player.role());
        TilePos here = player.position().tile();
        List<Claim> claims = store.claims().within(Rules.around(here, 2 * Grid.CELL_SIZE), Integer.MAX_VALUE);
        for (TilePos offset : Playground.tilesIn(new Area(-1, -1, 3, 3))) {
            var tile = new TilePos(here.x() + offset.x() * Grid.CELL_SIZE, here.y() + offset.y() * Grid.CELL_SIZE);
            checkShown(player, tile, buildersAt(tile, claims));
        }
        Set<Long> builders = buildersAt(here, claims);
        checkEnforced(
                player,
                builders.isEmpty()
                        || builders.contains(player.entity())
                        || account.role().atLeast(Role.MODERATOR));
    }

    private static void checkShown(Connection player, TilePos tile, Set<Long> builders) {
        Set<Long> shown = player.replica
                .claimAt(tile.x(), tile.y())
                .map(claim -> Set.copyOf(claim.builders()))
                .orElse(Set.of());
        Invariant.VIEW_EQUALS_WORLD.require(
                shown.equals(builders),
                () -> "%s sees %s as land of %s, not %s".formatted(player, tile, shown, builders));
    }

    /** The ground cannot be dug, so this changes nothing, and the reason given shows whether a claim was in the way. */
    private void checkEnforced(Connection player, boolean mayBuild) {
        TilePos here = player.position().tile();
        Refusal expected = mayBuild ? Refusal.NOTHING_TO_DIG : Refusal.CLAIMED;
        player.ask(seq -> new ClientMessage.Dig(seq, here.x(), here.y(), GROUND), refusal -> {
            Invariant.CLAIMS_HOLD.require(
                    refusal == expected, () -> "%s got %s at %s, not %s".formatted(player, refusal, here, expected));
            if (!mayBuild) {
                fate.count(Event.TRESPASS_CHECKED);
            }
        });
    }

    private static Set<Long> buildersAt(TilePos tile, List<Claim> claims) {
        return claims.stream()
                .filter(claim -> claim.cellX() == Grid.cellOf(tile.x()) && claim.cellY() == Grid.cellOf(tile.y()))
                .flatMap(claim -> Stream.concat(Stream.of(claim.owner()), claim.friends().stream()))
                .map(EntityIds::ofPlayer)
                .collect(Collectors.toSet());
    }
}
