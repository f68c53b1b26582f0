package org.evertile.world.internal.terrain;

import static org.evertile.world.internal.terrain.Tile.*;

import java.util.Arrays;
import java.util.List;

/** A hedge maze with a well at its heart. Rooms lie at even coordinates, and hedges between them. */
final class Maze {
    private static final int LAST_ROOM = 8;
    private static final Box HEDGES = Box.at(0, 0).grow(LAST_ROOM + 1);

    private final Plot plot;
    private final Dice dice;
    private final boolean[][] reached = new boolean[LAST_ROOM + 1][LAST_ROOM + 1];

    Maze(Plot plot, Dice dice) {
        this.plot = plot;
        this.dice = dice;
    }

    void build() {
        plot.level(HEDGES.grow(2));
        plot.pave(HEDGES.grow(1));
        plot.erase(HEDGES, Layer.FLOOR);
        plot.fill(HEDGES, BUSH);
        carveFrom(0, 0);
        plot.pave(Box.at(0, HEDGES.bottom()));
        Box heart = Box.at(0, 0).grow(1);
        plot.level(heart);
        plot.fill(heart, PAVING);
        plot.put(0, 0, WELL);
    }

    private void carveFrom(int x, int y) {
        reached[index(x)][index(y)] = true;
        for (List<Heading> ways = openWays(x, y); !ways.isEmpty(); ways = openWays(x, y)) {
            Heading way = ways.get(dice.between(0, ways.size() - 1));
            plot.pave(Box.spanning(x, y, x + 2 * way.dx, y + 2 * way.dy));
            carveFrom(x + 2 * way.dx, y + 2 * way.dy);
        }
    }

    private List<Heading> openWays(int x, int y) {
        return Arrays.stream(Heading.values())
                .filter(way -> isUnreached(x + 2 * way.dx, y + 2 * way.dy))
                .toList();
    }

    private boolean isUnreached(int x, int y) {
        return Math.abs(x) <= LAST_ROOM && Math.abs(y) <= LAST_ROOM && !reached[index(x)][index(y)];
    }

    private static int index(int coordinate) {
        return (coordinate + LAST_ROOM) / 2;
    }
}
