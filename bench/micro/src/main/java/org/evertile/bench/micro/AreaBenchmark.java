package org.evertile.bench.micro;

import java.util.Arrays;
import org.evertile.world.View;
import org.evertile.world.World;
import org.evertile.world.coordinates.Area;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * A million tiles, in a square whose sides cut through chunks. Each fill changes every tile, and each compare finds no
 * difference, so it must read them all.
 */
@State(Scope.Thread)
public class AreaBenchmark {
    private static final Area SQUARE = new Area(-490, -490, 1000, 1000);
    /** As many tiles, but no chunk is covered whole, so none can do without its array. */
    private static final Area STRIP = new Area(-10_000, 5, 20_000, 50);

    private final char[] array = new char[(int) SQUARE.tileCount()];
    private final char[] equalArray = array.clone();
    private final World world = Worlds.mixed();
    private final World equalWorld = Worlds.mixed();
    private final View square = world.view(SQUARE);
    private final View equalSquare = equalWorld.view(SQUARE);
    private final View shiftedSquare = equalWorld.view(new Area(5000, 5000, SQUARE.width(), SQUARE.height()));
    private int id = 1;

    @Setup
    public void checkThatComparesRunToTheEnd() {
        equalWorld.paste(square, shiftedSquare.area().x(), shiftedSquare.area().y());
        if (!compare() || !compareShifted()) {
            throw new IllegalStateException("The squares differ, so a compare would stop early.");
        }
    }

    @Benchmark
    public void fill() {
        world.fill(SQUARE, 0, nextId());
    }

    @Benchmark
    public void fillStrip() {
        world.fill(STRIP, 0, nextId());
    }

    @Benchmark
    public void fillArray() {
        Arrays.fill(array, (char) nextId());
    }

    /** The same place in two worlds with the same land, as when a copy is checked against its source. */
    @Benchmark
    public boolean compare() {
        return square.sameTilesAs(equalSquare);
    }

    /** The chunk borders of the two squares do not meet, so they are compared in parts of rows. */
    @Benchmark
    public boolean compareShifted() {
        return square.sameTilesAs(shiftedSquare);
    }

    @Benchmark
    public int compareArrays() {
        return Arrays.mismatch(array, equalArray);
    }

    private int nextId() {
        id ^= 3;
        return id;
    }
}
