package org.evertile.server.internal.story;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.evertile.server.internal.mod.Event;
import org.evertile.server.internal.mod.Realm;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.internal.store.Role;
import org.evertile.world.tile.Palette;
import org.evertile.world.tile.TileName;
import org.junit.jupiter.api.Test;

class ModLandTest extends ModStory {
    private static final Area FOUR_REGIONS = new Area(1020, 1020, 8, 8);

    @Test
    void aFarWriteWaitsForItsLandAndIsStreamedStoredAndBlamedOnAMod() {
        load(mod.takingErrands());
        var ann = game.join("ann", 0, 0);
        var bob = game.join("bob", 1010, 1010);

        mod.run(ann, realm -> {
            assertSays(
                    "not at hand",
                    assertThrows(RefusedException.class, () -> realm.tile(1020, 1020, 0))
                            .getMessage());
            JavaMod.whenWritable(
                    realm, FOUR_REGIONS, () -> realm.fill(FOUR_REGIONS, OBJECT, JavaMod.id(realm, "wall")));
        });
        assertEquals(List.of("wall", "wall"), List.of(bob.sees(1020, 1020), bob.sees(1027, 1027)));

        crashAndRestart();
        var boss = game.withRole(Role.MODERATOR, "boss", 1010, 1010);
        assertEquals("wall", boss.sees(1027, 1020));
        assertSays("(mod): empty → wall", boss.command("/history 1020 1027"));
    }

    @Test
    void aScriptAlwaysReadsItsOwnLatestWriteToANeighboursLand() {
        load(mod.takingErrands());
        var ann = game.join("ann", 510, 0);
        var turns = new int[1];

        mod.run(ann, realm -> {
            int[] tiles = {JavaMod.id(realm, "wall"), JavaMod.id(realm, "tree"), Palette.EMPTY};
            realm.every(1, () -> {
                if (turns[0] < 14) {
                    assertEquals(tiles[(turns[0] + 2) % 3], realm.tile(513, 0, OBJECT));
                    realm.fill(tile(513, 0), OBJECT, tiles[turns[0]++ % 3]);
                }
            });
        });
        game.settle();

        assertEquals(14, turns[0]);
        assertEquals("tree", ann.sees(513, 0));
        ann.clear(513, 0);
        assertEquals("0", mod.run(ann, realm -> realm.everyone().tell("" + realm.tile(513, 0, OBJECT))));
    }

    @Test
    void whileTheDiskIsFullWritersWaitAndNothingIsLost() {
        load(mod.takingErrands());
        var ann = game.join("ann", 100, 100);
        var field = new Area(128, 64, 64, 128);
        var written = new int[1];
        game.disk.full = true;

        mod.run(ann, realm -> writeOn(realm, field, written));
        game.tick(40);
        assertTrue(written[0] > 0 && written[0] < field.tileCount(), () -> written[0] + " written");

        game.disk.full = false;
        game.until(() -> written[0] == field.tileCount() && game.engine.status().saved());
        crashAndRestart();
        assertEquals("wall", game.join("bob", 200, 190).sees(field.maxX(), field.maxY()));
    }

    @Test
    void timersOfTheStartRunOnceInTheWorldAndBeginAgainWithAReload() {
        var beats = new ArrayList<Long>();
        load(mod.on(Event.Start.class, (start, realm) -> {
            realm.every(20, () -> beats.add(realm.tick()));
            realm.after(30, () -> beats.add(-1L)).cancel();
        }));
        game.join("ann", 0, 0);
        game.join("bob", 5000, 0);
        game.until(() -> beats.size() == 3);
        assertEquals(List.of(beats.get(0), beats.get(0) + 20, beats.get(0) + 40), beats);

        game.tick(10);
        load(mod);
        game.until(() -> beats.size() == 4);

        assertEquals(beats.get(2) + 31, beats.get(3));
        assertEquals(List.of(2, 1), List.of(mod.opened, mod.closed));
    }

    @Test
    void aTimerKeepsItsRegionRunningAfterThePlayerHasLeft() {
        load(mod.takingErrands());
        var ann = game.join("ann", 0, 0);
        mod.run(
                ann,
                realm -> realm.after(
                        900,
                        () -> JavaMod.whenWritable(
                                realm, tile(2, 2), () -> realm.fill(tile(2, 2), OBJECT, JavaMod.id(realm, "wall")))));

        ann.drop();
        game.until(() -> mod.closed == 1);

        assertEquals("wall", game.join("bob", 0, 0).sees(2, 2));
    }

    @Test
    void aWatchAcrossRegionsTellsOfChangesInItsAreaAlone() {
        var seen = new ArrayList<String>();
        load(mod.on(
                Event.Start.class,
                (start, realm) -> realm.watch(
                        FOUR_REGIONS,
                        changes -> changes.forEach(change -> seen.add(change.x() + "," + change.y() + " "
                                + realm.catalog().schema().palette().name(change.after()))))));
        game.tick(400);
        var ann = game.join("ann", 1022, 1022);

        ann.build(1019, 1020, "wall");
        ann.build(1020, 1020, "wall");
        ann.build(1025, 1025, "wall");
        ann.clear(1025, 1025);
        game.settle();

        assertEquals(List.of("1020,1020 wall", "1025,1025 wall", "1025,1025 empty"), seen);
    }

    @Test
    void aPathGoesRoundAWallAndThereIsNoneIntoAClosedYard() {
        load(mod.takingErrands());
        game.fill(new Area(512, -3, 1, 7), "object", "wall");
        game.fill(new Area(500, 10, 3, 3), "object", "wall");
        game.fill(tile(501, 11), "object", "empty");
        var ann = game.join("ann", 510, 0);
        var from = new TilePos(510, 0);
        var way = new ArrayList<TilePos>();

        mod.run(
                ann,
                realm -> JavaMod.whenWritable(realm, new Area(450, -50, 100, 100), () -> {
                    assertNull(realm.path(from, new TilePos(501, 11)));
                    assertThrows(RefusedException.class, () -> realm.path(from, new TilePos(Integer.MIN_VALUE, 0)));
                    way.addAll(realm.path(from, new TilePos(514, 0)));
                }));

        assertEquals(10, way.size());
        assertEquals(new TilePos(514, 0), way.get(9));
        assertTrue(way.stream().anyMatch(step -> step.x() == 512 && Math.abs(step.y()) == 4));
    }

    @Test
    void aFlippedTileGetsItsIdOnFirstUse() {
        load(mod.takingErrands());
        var ann = game.join("ann", 0, 0);
        String flipped = new TileName("wall", 1).toString();

        mod.run(ann, realm -> {
            assertFalse(realm.needTile(flipped));
            realm.whenReady(() -> realm.fill(tile(2, 2), OBJECT, JavaMod.id(realm, flipped)));
        });

        assertEquals(flipped, ann.sees(2, 2));
        assertEquals(0, mod.closed);
    }

    private static void writeOn(Realm realm, Area field, int[] written) {
        for (; written[0] < field.tileCount(); written[0]++) {
            Area next = tile(field.x() + written[0] % field.width(), field.y() + written[0] / field.width());
            if (!realm.needToWrite(next)) {
                realm.whenReady(() -> writeOn(realm, field, written));
                return;
            }
            realm.fill(next, OBJECT, JavaMod.id(realm, "wall"));
        }
    }
}
