package org.evertile.bench.micro;

import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Reads and writes of random tiles in a square of 1,024 chunks around zero. Each grid gets a JVM of its own. */
@State(Scope.Thread)
@OperationsPerInvocation(TileBenchmark.BATCH)
@SuppressWarnings("NullAway.Init")
public class TileBenchmark {
    static final int BATCH = 1024;
    private static final int SIDE_BITS = 11;
    static final int SIDE = 1 << SIDE_BITS;

    @Param({"world", "chunkIndex", "stringKeys", "nestedMaps", "flatArray"})
    public String kind;

    private TileGrid grid;
    private long dice;

    @Setup
    public void fillTheGrid() {
        grid = switch (kind) {
            case "world" -> new TileGrid.InWorld(Worlds.mixed());
            case "chunkIndex" -> new TileGrid.InChunkIndex();
            case "stringKeys" -> new TileGrid.StringKeys();
            case "nestedMaps" -> new TileGrid.NestedMaps();
            case "flatArray" -> new TileGrid.FlatArray();
            default -> throw new IllegalArgumentException("There is no grid \"" + kind + "\".");
        };
        var random = new Random(1);
        for (int x = -SIDE / 2; x < SIDE / 2; x++) {
            for (int y = -SIDE / 2; y < SIDE / 2; y++) {
                grid.set(x, y, random.nextInt(Worlds.IDS));
            }
        }
    }

    @Benchmark
    public int read() {
        long bits = dice;
        int sum = 0;
        for (int i = 0; i < BATCH; i++) {
            bits = Dice.next(bits);
            sum += grid.get(coordinate(bits), coordinate(bits << SIDE_BITS));
        }
        dice = bits;
        return sum;
    }

    @Benchmark
    public void write() {
        long bits = dice;
        for (int i = 0; i < BATCH; i++) {
            bits = Dice.next(bits);
            grid.set(coordinate(bits), coordinate(bits << SIDE_BITS), (int) (bits >>> Integer.SIZE) & (Worlds.IDS - 1));
        }
        dice = bits;
    }

    private static int coordinate(long bits) {
        return (int) (bits >> (Long.SIZE - SIDE_BITS));
    }
}
