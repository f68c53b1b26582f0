package org.evertile.server.internal.story;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.evertile.protocol.message.Claim;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.Direction;
import org.evertile.protocol.message.Refusal;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.world.coordinates.Position;
import org.evertile.world.internal.store.Role;
import org.junit.jupiter.api.Test;

class ClaimsTest extends Story {
    @Test
    void aClaimKeepsOthersOutEvenFromAcrossARegionBorderUntilTheyAreTrusted() {
        Visitor ann = game.guest("ann", -511, -3);
        Visitor bob = game.join("bob", -514, -3);
        ann.command("/claim");
        ann.build(-512, -5, "wall");

        assertEquals(Refusal.CLAIMED, bob.refusalOf(bob.dig(-512, -5, game.layer("object"))));
        assertEquals(Refusal.CLAIMED, bob.refusalOf(bob.place(-512, -1, "wall")));
        bob.build(-512, 0, "wall");
        ann.command("/trust bob");
        assertTrue(bob.replica.mayBuildAt(-512, -5));
        bob.clear(-512, -5);
        ann.command("/untrust bob");

        assertEquals(Refusal.CLAIMED, bob.refusalOf(bob.place(-512, -5, "wall")));
        bob.assertEqualToServer();
    }

    @Test
    void claimsComeWithTheChunkCachedOrNotAndAfterARestart() {
        Visitor ann = game.guest("ann", 40, 40);
        ann.command("/claim");
        stopAndRestart();
        var claim = new Claim(32, 32, 32, 32, "ann", List.of(ann.welcome().entity()));

        Visitor bob = game.join("bob", 0, 0);
        assertEquals(Optional.of(claim), bob.replica.claimAt(63, 32));
        bob.teleport(9000, 0);
        game.settle();
        bob.teleport(0, 0);
        game.settle();

        assertFalse(bob.all(ServerMessage.ChunkCached.class).isEmpty());
        assertEquals(Optional.of(claim), bob.replica.claimAt(63, 32));
    }

    @Test
    void aClaimMadeWhileItsChunkLoadsIsNotLost() {
        game.loaders.paused = true;
        Visitor ann = game.connect().ask(new ClientMessage.Join("ann", "", List.of(), Game.placedAt(40, 40)));
        game.settle();
        ann.command("/claim");
        game.loaders.paused = false;
        game.settle();

        assertEquals("ann", ann.replica.claimAt(40, 40).orElseThrow().owner());
    }

    @Test
    void ofTwoWhoClaimAtOnceOneGetsIt() {
        Visitor ann = game.guest("ann", 40, 40);
        Visitor bob = game.guest("bob", 41, 40);

        ann.say("/claim");

        assertSays("claimed already", bob.command("/claim"));
        assertSays("ann's land", bob.command("/unclaim"));
        assertSays("ann's land", bob.command("/sethome"));
    }

    @Test
    void aGuestHasOneClaimAndCanMoveIt() {
        Visitor ann = game.guest("ann", 31, 0);
        ann.command("/claim");
        ann.walk(Direction.EAST, 5);

        assertSays(
                "You may have 1 claim. /unclaim gives one up. Register, and you may have 16.", ann.command("/claim"));
        ann.command("/unclaim 0 0");
        ann.command("/claim");

        assertEquals("You have 1 of 1 claim. (32, 0)\nYou trust nobody.", ann.command("/claims"));
        assertEquals(Optional.empty(), ann.replica.claimAt(0, 0));
    }

    @Test
    void aModeratorCanCleanUpAndReleaseAnyonesLand() {
        game.guest("ann", 40, 40).command("/claim");
        Visitor mod = game.withRole(Role.MODERATOR, "mod", 42, 40);

        mod.build(44, 44, "wall");
        mod.command("/unclaim");

        assertEquals(Optional.empty(), mod.replica.claimAt(40, 40));
    }

    @Test
    void aModeratorCanReleaseAllOfAPlayersLand() {
        Visitor ann = game.withRole(Role.PLAYER, "ann", 31, 0);
        ann.command("/claim");
        ann.walk(Direction.EAST, 5);
        ann.command("/claim");

        assertEquals(
                "Released 2 claims of ann's.",
                game.withRole(Role.MODERATOR, "mod", 0, 0).command("/evict ann"));
        assertSays("You have 0 of 16", ann.command("/claims"));
    }

    @Test
    void aHomeIsNoWayIntoLandThatIsClaimedLater() {
        Visitor bob = game.guest("bob", 40, 40);
        bob.command("/sethome");
        bob.command("/spawn");
        game.guest("ann", 41, 41).command("/claim");

        assertSays("ann's land", bob.command("/home"));
        assertEquals(Position.middleOf(game.world.generator().spawn()), bob.position());
    }

    @Test
    void theSpawnIsProtectedAndCannotBeWalledInWithClaims() {
        stopAndRestart("claims.spawn_radius", "8");
        Visitor bot = game.join("bot", -6, 0);

        assertEquals(Refusal.CLAIMED, bot.refusalOf(bot.place(-8, 0, "wall")));
        assertEquals("", bot.replica.claimAt(8, -8).orElseThrow().owner());
        bot.build(-9, 0, "wall");
        assertSays("everyone's", game.guest("near", 63, 0).command("/claim"));
        assertSays("yours", game.guest("far", 64, 0).command("/claim"));
        game.withRole(Role.MODERATOR, "mod", 0, 0).build(3, 3, "wall");
    }
}
