package org.evertile.world.generation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.evertile.world.coordinates.Area;
import org.evertile.world.tile.Palette;
import org.evertile.world.tile.Schema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class GeneratorsTest {
    /** If this fails, existing worlds would lose their land. Undo the change and make it a new version. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            # name, version, seed, x, y, size, spawn, fingerprint
            terrain, 1, 3, -1408, -1408, 2816, 594 203, 6bbe19ea6ae99932
            terrain, 1, 0, 2147482624, -2147483648, 1024, 678 -45, dfe3db98c278c864
            terrain, 1, -9223372036854775808, -2147483648, 2147482624, 1024, -74 474, 44e361f30a96735a
            flat, 1, 1, -64, -64, 128, 0 0, 4fc822a72e0f689
            empty, 1, 1, -64, -64, 128, 0 0, 1216e7f7379f98a2
            """)
    void releasedVersionsKeepTheirLand(
            String name, int version, long seed, int x, int y, int size, String spawn, String fingerprint) {
        var land = Land.of(Generators.create(name, version, seed));

        assertEquals(fingerprint, land.fingerprint(new Area(x, y, size, size)));
        assertEquals(spawn, land.spawn().x() + " " + land.spawn().y());
    }

    @ParameterizedTest
    @MethodSource("org.evertile.world.generation.Generators#names")
    void theOrderOfLayersAndTilesInTheSchemaChangesNothing(String name) {
        Generator generator = Generators.create(name, Generators.newestVersion(name), 1);
        var shuffled = new Schema(
                reversedAfter("sky", generator.layers()), Palette.of(reversedAfter("lava", generator.tiles())));
        var village = new Area(generator.spawn().x() - 64, generator.spawn().y() - 64, 128, 128);

        assertEquals(Land.of(generator).fingerprint(village), new Land(generator, shuffled).fingerprint(village));
    }

    @ParameterizedTest
    @CsvSource({"flat, grass", "empty, empty"})
    void thePlainGeneratorsAreTheSameEverywhere(String name, String ground) {
        var land = Land.of(Generators.create(name, 1, 7));

        for (int at : new int[] {Integer.MIN_VALUE, -1, 0, Integer.MAX_VALUE}) {
            assertEquals(ground, land.at(at, at, "ground"));
            assertEquals("empty", land.at(at, at, "object"));
        }
    }

    @Test
    void anUnknownNameIsAnsweredWithTheKnownOnes() {
        var error = assertThrows(IllegalArgumentException.class, () -> Generators.create("hills", 1, 0));

        assertEquals("There is no generator \"hills\". Choose one of: terrain, flat, empty.", error.getMessage());
    }

    @ParameterizedTest
    @CsvSource({"2, Use a newer release of Evertile.", "0, Versions start at 1."})
    void anUnknownVersionIsRefused(int version, String wayOut) {
        var error = assertThrows(IllegalArgumentException.class, () -> Generators.create("flat", version, 0));

        assertEquals(
                "The generator \"flat\" has no version " + version + "; its newest is 1. " + wayOut,
                error.getMessage());
    }

    private static List<String> reversedAfter(String extra, List<String> names) {
        var all = new ArrayList<>(names);
        all.add(extra);
        Collections.reverse(all);
        return all;
    }
}
