package org.evertile.world;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.generation.Generators;
import org.evertile.world.tile.Palette;
import org.evertile.world.tile.Schema;
import org.junit.jupiter.api.Test;

class WorldTest {
    private static final Area HUT = new Area(-2, -2, 5, 5);

    private final Quarry quarry = new Quarry();
    private final Shelf shelf = new Shelf();
    private final World world =
            World.builder(quarry).archive(shelf).memoryBudgetBytes(100_000).build();

    private static final class Shelf implements Archive {
        final Map<ChunkPos, byte[]> contents = new HashMap<>();
        boolean full;
        int saves;

        @Override
        public byte[] load(ChunkPos pos) {
            return contents.get(pos);
        }

        @Override
        public void save(ChunkPos pos, byte[] content) {
            if (full) {
                throw new IllegalStateException("The shelf is full.");
            }
            contents.put(pos, content);
            saves++;
        }
    }

    @Test
    void aChunkAskedForFiftyTimesIsGeneratedOnceAndKeepsItsEdit() {
        var holds = new ArrayList<Hold>();
        for (int i = 0; i < 50; i++) {
            holds.add(world.hold(new Area(i, 0, 1, 1)));
            if (i == 25) {
                world.set(5, 5, "object", "stone");
            }
        }
        holds.forEach(Hold::close);
        world.unloadUnheld();

        assertEquals("stone", world.get(5, 5, "object"));
        assertEquals(List.of(new ChunkPos(0, 0)), quarry.generated);
    }

    @Test
    void aLongWalkKeepsToTheBudgetAndArchivesOnlyWhatWasEdited() {
        world.set(0, 0, "object", "stone");
        for (int x = 0; x < 200 * 64; x += 64) {
            world.set(x, 1, "ground", Quarry.groundAt(x, 1));
            assertTrue(world.memoryBytes() <= 100_000);
        }

        assertEquals(Set.of(new ChunkPos(0, 0)), shelf.contents.keySet());
        assertEquals(Set.of(new ChunkPos(0, 0)), world.pollChanged());
        assertEquals(Set.of(), world.pollChanged());
        assertEquals("stone", world.get(0, 0, "object"));
    }

    @Test
    void aChunkInDailyUseOutlastsThoseThatArePassedOnce() {
        for (int x = 64; x < 60 * 64; x += 64) {
            world.get(x, 0, 0);
            world.get(0, 0, 0);
        }

        assertTrue(quarry.generated.stream().filter(new ChunkPos(0, 0)::equals).count() <= 2);
    }

    @Test
    void heldChunksStayBeyondTheBudgetUntilTheLastHoldCloses() {
        Hold wide = world.hold(new Area(0, 0, 640, 640));
        Hold narrow = world.hold(new Area(0, 0, 1, 1));
        world.unloadUnheld();
        assertEquals(100, world.loadedChunks());

        wide.close();
        wide.close();
        assertTrue(world.memoryBytes() <= 100_000);
        world.unloadUnheld();
        assertEquals(1, world.loadedChunks());

        narrow.close();
        world.unloadUnheld();
        assertEquals(0, world.loadedChunks());
        assertEquals(0, world.memoryBytes());
    }

    @Test
    void anEditOutlivesAnArchiveThatFailsForAWhile() {
        world.set(0, 0, "object", "stone");
        shelf.full = true;
        assertThrows(IllegalStateException.class, world::unloadUnheld);
        assertThrows(IllegalStateException.class, () -> world.hold(new Area(64, 0, 6400, 1)));
        world.set(1, 0, "object", "empty");
        shelf.full = false;
        world.set(1, 0, "object", "sand");

        world.unloadUnheld();

        assertEquals(0, world.loadedChunks());
        assertEquals("stone", world.get(0, 0, "object"));
        assertEquals("sand", world.get(1, 0, "object"));
    }

    @Test
    void aSavedWorldOpensAgainWithItsSchemaAndIsRefusedWithout() {
        world.set(0, 0, 1, world.define("wall"));
        world.save();
        world.save();

        World again =
                World.builder(quarry).archive(shelf).schema(world.schema()).build();
        World nameless = World.builder(quarry).archive(shelf).build();

        assertEquals(1, shelf.saves);
        assertEquals("wall", again.get(0, 0, "object"));
        var refusal = assertThrows(IllegalArgumentException.class, () -> nameless.get(0, 0, "object"));
        assertTrue(refusal.getMessage().contains("schema"), refusal.getMessage());
    }

    @Test
    void anEditAfterASaveOrAPollIsNewsAgain() {
        world.set(0, 0, "object", "stone");
        world.save();
        world.set(1, 0, "object", "stone");
        world.save();
        assertEquals(2, shelf.saves);

        world.set(2, 0, "object", "stone");
        world.pollChanged();
        world.set(3, 0, "object", "stone");
        assertEquals(Set.of(new ChunkPos(0, 0)), world.pollChanged());
    }

    @Test
    void chunksAPowerOfTwoApartAreNeverTakenForEachOther() {
        for (int shift = 6; shift < 32; shift++) {
            world.set(0, 0, "object", "stone");
            world.set(1 << shift, 0, "object", "sand");
            world.set(0, 1 << shift, "object", "grass");

            assertEquals("stone", world.get(0, 0, "object"));
            assertEquals("sand", world.get(1 << shift, 0, "object"));
            assertEquals("grass", world.get(0, 1 << shift, "object"));
        }
    }

    @Test
    void aTileIsReadAndWrittenRightAfterAFillTookItsLayersArrayAway() {
        world.set(0, 0, "ground", "stone");
        world.fill(new Area(0, 0, 64, 64), "ground", "sand");

        assertEquals("sand", world.set(0, 0, "ground", "grass"));
        world.unloadUnheld();
        assertEquals("grass", world.get(0, 0, "ground"));
    }

    @Test
    void aDamagedChunkIsNamedAndNeverGeneratedOver() {
        shelf.contents.put(new ChunkPos(-1, 3), new byte[] {2, 1});

        var refusal = assertThrows(IllegalArgumentException.class, () -> world.set(-1, 200, "object", "stone"));

        assertTrue(refusal.getMessage().contains("chunk -1,3"), refusal.getMessage());
        assertEquals(List.of(), quarry.generated);
    }

    @Test
    void aViewShowsLaterEditsAndACopyDoesNot() {
        View view = world.view(HUT);
        View copy = world.copy(HUT);
        world.unloadUnheld();

        world.set(-1, -1, "object", "stone");

        assertEquals("stone", view.get(-1, -1, "object"));
        assertEquals("empty", copy.get(-1, -1, "object"));
        assertFalse(view.sameTilesAs(copy));
        assertThrows(IllegalArgumentException.class, () -> copy.get(3, 0, "object"));
    }

    @Test
    void worldsThatNumberTheirTilesDifferentlyAreComparedAndPastedByName() {
        var schema = new Schema(List.of(), Palette.of(List.of("wall", "stone", "sand")));
        World other = World.builder(quarry).schema(schema).build();
        assertTrue(world.view(HUT).sameTilesAs(other.view(HUT)));

        other.set(0, 0, "object", "wall");
        var differences = new ArrayList<Difference>();
        world.view(HUT).diff(other.view(HUT), differences::add);
        world.paste(other.view(HUT), 100, 100);

        assertEquals(List.of(new Difference(0, 0, 1, "empty", "wall")), differences);
        assertEquals("wall", world.get(102, 102, "object"));
        assertEquals(Quarry.groundAt(0, 0), world.get(102, 102, "ground"));
    }

    @Test
    void badArgumentsAreRefusedAndChangeNothing() {
        View otherLayers = World.of(Generators.create("flat", 1, 0)).view(HUT);

        assertThrows(IllegalArgumentException.class, () -> world.set(0, 0, "object", "stoen"));
        assertThrows(IllegalArgumentException.class, () -> world.set(0, 0, "objects", "stone"));
        assertThrows(IllegalArgumentException.class, () -> world.set(0, 0, 2, 1));
        assertThrows(IllegalArgumentException.class, () -> world.get(0, 0, -1));
        assertThrows(IllegalArgumentException.class, () -> world.fill(HUT, 0, 4));
        assertThrows(IllegalArgumentException.class, () -> world.replace(HUT, 0, 1, -1));
        assertThrows(IllegalArgumentException.class, () -> world.paste(world.view(HUT), Integer.MAX_VALUE - 3, 0));
        assertThrows(IllegalArgumentException.class, () -> world.paste(otherLayers, 0, 0));
        assertThrows(
                IllegalArgumentException.class, () -> world.view(HUT).sameTilesAs(world.view(new Area(0, 0, 5, 6))));
        assertEquals(Set.of(), world.pollChanged());
    }
}
