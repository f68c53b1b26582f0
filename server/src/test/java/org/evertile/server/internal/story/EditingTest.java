package org.evertile.server.internal.story;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.Direction;
import org.evertile.protocol.message.Refusal;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.protocol.message.TileType;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.TilePos;
import org.junit.jupiter.api.Test;

class EditingTest extends Story {
    private static final int OBJECT = 2;

    @Test
    void aWallBuiltAcrossARegionBorderIsSeenFromBothSides() {
        Visitor west = game.join("west", 511, 0);
        Visitor east = game.join("east", 514, 0);

        int seq = west.place(512, 0, "wall");
        game.settle();

        assertEquals("wall", west.sees(512, 0));
        assertEquals("wall", east.sees(512, 0));
        assertTrue(west.isAcknowledged(seq));
    }

    @Test
    void anEditIsSeenAtOnceButAcknowledgedOnlyOnceCommitted() {
        Visitor ann = game.join("ann", 0, 0);
        game.writer.paused = true;

        int seq = ann.place(2, 2, "wall");
        game.tick(2);
        assertEquals("wall", ann.sees(2, 2));
        game.tick(40);
        assertFalse(ann.isAcknowledged(seq));

        game.writer.paused = false;
        game.until(() -> ann.isAcknowledged(seq));
        crashAndRestart();
        assertEquals("wall", game.rejoin(ann).sees(2, 2));
    }

    @Test
    void theEditsOfOneTickShareOneCommitAcrossRegions() {
        List<Visitor> builders = List.of(game.join("a", -3, -3), game.join("b", 3, -3), game.join("c", 3, 3));
        game.disk.commits.clear();

        for (Visitor builder : builders) {
            TilePos at = builder.position().tile();
            builder.place(at.x() + 1, at.y(), "wall");
        }
        game.settle();

        assertEquals(
                List.of(3),
                game.disk.commits.stream().map(batch -> batch.edits().size()).toList());
    }

    @Test
    void theHistoryHasWhoChangedWhatToWhat() {
        Visitor ann = game.join("ann", 0, 0);
        ann.place(2, 2, "wall");
        ann.dig(2, 2, OBJECT);
        game.settle();

        int wall = game.world.catalog().schema().palette().id("wall");
        List<String> history = game.world.store().history().of(new ChunkPos(0, 0)).stream()
                .map(edit -> edit.author() + ": " + (int) edit.before()[0] + " to " + edit.after())
                .toList();
        assertEquals(List.of("1: 0 to " + wall, "1: " + wall + " to 0"), history);
    }

    @Test
    void fiftyRequestsForANewChunkAndAnEditLoadItOnceAndKeepTheEdit() {
        game.loaders.paused = true;
        var visitors = new ArrayList<Visitor>();
        for (int i = 0; i < 50; i++) {
            visitors.add(game.connect().ask(new ClientMessage.Join("v" + i, "", List.of(), Game.placedAt(10, 10))));
        }
        game.settle();
        visitors.get(0).place(12, 12, "wall");
        game.settle();

        game.loaders.paused = false;
        game.settle();

        assertEquals(Set.copyOf(game.disk.loads).size(), game.disk.loads.size());
        visitors.forEach(visitor -> assertEquals("wall", visitor.sees(12, 12)));
    }

    @Test
    void landThatWasOnlyLookedAtIsNotStored() {
        game.join("ann", 0, 0).walk(Direction.EAST, 100);
        stopAndRestart();

        assertNull(game.world.store().loadChunk(new ChunkPos(0, 0)));
    }

    @Test
    void eachRuleRefusesWithItsOwnReason() {
        Visitor ann = game.join("ann", 0, 0);
        game.join("bob", 2, 0);
        ann.place(6, -6, "wall");

        assertEquals(Refusal.TAKEN, ann.refusalOf(ann.place(6, -6, "fence")));
        assertEquals(Refusal.TOO_FAR, ann.refusalOf(ann.place(7, 0, "wall")));
        assertEquals(Refusal.TOO_FAR, ann.refusalOf(ann.dig(Integer.MIN_VALUE, 0, OBJECT)));
        assertEquals(Refusal.SOMEONE_THERE, ann.refusalOf(ann.place(2, 0, "wall")));
        assertEquals(Refusal.SOMEONE_THERE, ann.refusalOf(ann.place(0, 0, "wall")));
        assertEquals(Refusal.NOTHING_TO_DIG, ann.refusalOf(ann.dig(1, 1, OBJECT)));
        assertEquals(Refusal.NOTHING_TO_DIG, ann.refusalOf(ann.dig(1, 1, game.layer("ground"))));
        assertEquals(Refusal.NOTHING_TO_DIG, ann.refusalOf(ann.dig(1, 1, 255)));
        assertEquals(Refusal.NOT_ALLOWED, ann.refusalOf(ann.placeSlot(1, 1, 255)));
        ann.assertEqualToServer();
    }

    @Test
    void reachDoesNotWrapRoundTheWorld() {
        Visitor ann = game.join("ann", Integer.MAX_VALUE, 0);

        assertEquals(Refusal.TOO_FAR, ann.refusalOf(ann.place(Integer.MIN_VALUE, 0, "wall")));
    }

    @Test
    void editsSentWhileCrossingARegionBorderTakeEffectOnceAndInOrder() {
        Visitor ann = game.join("ann", 510, 0);
        ann.move(Direction.EAST);
        for (int tick = 0; tick < 16; tick++) {
            ann.place(512, 3, "wall");
            ann.dig(512, 3, OBJECT);
            game.tick();
        }
        game.settle();

        assertEquals(List.of(), ann.all(ServerMessage.Refused.class));
        assertEquals(32, ann.all(ServerMessage.Done.class).size());
        assertEquals(32, game.world.store().history().of(new ChunkPos(8, 0)).size());
    }

    @Test
    void aPlantGivesWayToAPlacedTileButOnlyIfThatIsAllowed() {
        game.fill(new Area(0, 0, 3, 1), "object", "flowers");
        Visitor ann = game.join("ann", 0, 0);

        ann.place(2, 0, "wall");
        assertEquals(Refusal.SOMEONE_THERE, ann.refusalOf(ann.place(0, 0, "wall")));

        assertEquals(List.of("flowers", "wall"), List.of(ann.sees(0, 0), ann.sees(2, 0)));
    }

    @Test
    void aFlippedTileIsDefinedForPlayersBeforeTheySeeIt() {
        Visitor ann = game.join("ann", 0, 0);

        game.fill(new Area(4, 4, 1, 1), "object", "wall|hd");

        assertEquals("wall|hd", ann.sees(4, 4));
        TileType flipped = ann.last(ServerMessage.Definitions.class).tiles().stream()
                .filter(tile -> tile.name().equals("wall|hd"))
                .findFirst()
                .orElseThrow();
        assertEquals(5, flipped.flips());
        assertTrue(flipped.solid());
        stopAndRestart();
        assertEquals("wall|hd", game.rejoin(ann).sees(4, 4));
    }
}
