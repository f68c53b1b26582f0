package org.evertile.world.tile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TileNamesTest {
    private final Palette palette = Palette.of(List.of("grass", "wall"));

    @Test
    void aPaletteGrowsAtItsEndAndKeepsEveryId() {
        Palette longer =
                palette.withAll(List.of("door", "grass", "door", "empty")).with("roof");

        assertEquals(List.of("grass", "wall", "door", "roof"), longer.names());
        assertEquals(2, longer.id("wall"));
        assertEquals("empty", longer.name(0));
        assertEquals(3, palette.size());
        assertSame(palette, palette.with("wall"));
    }

    @Test
    void aPaletteRefusesUnknownRepeatedAndTooManyNames() {
        Palette full = Palette.of(names(65_535));

        assertEquals(65_535, full.id("n65534"));
        assertThrows(IllegalArgumentException.class, () -> full.with("more"));
        assertThrows(IllegalArgumentException.class, () -> palette.id("door"));
        assertThrows(IllegalArgumentException.class, () -> palette.name(3));
        assertThrows(IllegalArgumentException.class, () -> palette.with(""));
        assertThrows(IllegalArgumentException.class, () -> Palette.of(List.of("a", "a")));
        assertThrows(IllegalArgumentException.class, () -> Palette.of(List.of("empty")));
    }

    @Test
    void aSchemaHasUpToSixtyFourLayersOfDifferentNames() {
        assertEquals(63, new Schema(names(64), palette).layer("n63"));
        assertThrows(IllegalArgumentException.class, () -> new Schema(names(65), palette));
        assertThrows(IllegalArgumentException.class, () -> new Schema(List.of("a", "a"), palette));
    }

    @ParameterizedTest
    @CsvSource({"wall,0", "wall|h,1", "wall|v,2", "wall|hv,3", "wall|d,4", "wall|hd,5", "wall|vd,6", "wall|hvd,7"})
    void flipsHaveOneSpelling(String name, int flips) {
        assertEquals(new TileName("wall", flips), TileName.parse(name));
        assertEquals(name, new TileName("wall", flips).toString());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "|h", "wall|", "wall|dh", "wall|hh", "wall|x", "wall|h|v"})
    void otherSpellingsAreRefused(String name) {
        assertThrows(IllegalArgumentException.class, () -> TileName.parse(name));
    }

    private static List<String> names(int count) {
        return IntStream.range(0, count).mapToObj(i -> "n" + i).toList();
    }
}
