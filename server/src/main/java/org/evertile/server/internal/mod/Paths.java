package org.evertile.server.internal.mod;

import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.evertile.server.internal.rules.Ground;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.server.internal.rules.Rules;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.TilePos;
import org.jspecify.annotations.Nullable;

/** Finds ways by A*, in eight directions and round corners, never across them. Its work is bounded by its area. */
public final class Paths {
    /** How far apart the ends may be, on each axis. */
    public static final int MAX_DISTANCE = 128;

    /** How far a way may stray from the rectangle between its ends. */
    private static final int MARGIN = 24;

    private static final int STRAIGHT = 70;
    private static final int DIAGONAL = 99;

    private final Area area;
    private final Ground ground;
    private final TilePos goal;

    /** By tile, row by row: one more than the cost of the best way there so far, so that 0 is none. */
    private final int[] cost;

    private final int[] cameFrom;
    private final BitSet settled = new BitSet();

    /** The estimate of the whole way in the high half, the tile's index in the low. */
    private final LongHeapPriorityQueue frontier = new LongHeapPriorityQueue();

    private Paths(Area area, Ground ground, TilePos goal) {
        this.area = area;
        this.ground = ground;
        this.goal = goal;
        this.cost = new int[area.width() * area.height()];
        this.cameFrom = new int[cost.length];
    }

    /** The land that a search looks at. Refuses ends that are too far apart. */
    public static Area searchArea(TilePos from, TilePos to) {
        if (Math.abs((long) from.x() - to.x()) > MAX_DISTANCE || Math.abs((long) from.y() - to.y()) > MAX_DISTANCE) {
            throw new RefusedException(
                    "the ends of a path can be " + MAX_DISTANCE + " tiles apart at most. Go by way of a nearer place.");
        }
        Area first = Rules.around(new TilePos(Math.min(from.x(), to.x()), Math.min(from.y(), to.y())), MARGIN);
        Area last = Rules.around(new TilePos(Math.max(from.x(), to.x()), Math.max(from.y(), to.y())), MARGIN);
        return new Area(first.x(), first.y(), last.maxX() - first.x() + 1, last.maxY() - first.y() + 1);
    }

    /** See {@link Realm#path}. */
    public static @Nullable List<TilePos> find(Ground ground, TilePos from, TilePos to) {
        Area area = searchArea(from, to);
        return ground.blocks(to.x(), to.y()) ? null : new Paths(area, ground, to).search(from);
    }

    private @Nullable List<TilePos> search(TilePos from) {
        int start = indexOf(from);
        int end = indexOf(goal);
        cost[start] = 1;
        frontier.enqueue(start);
        while (!frontier.isEmpty()) {
            int index = (int) frontier.dequeueLong();
            if (index == end) {
                return wayBack(start, end);
            } else if (!settled.get(index)) {
                settled.set(index);
                expand(index);
            }
        }
        return null;
    }

    private void expand(int index) {
        int column = index % area.width();
        int row = index / area.width();
        for (int dy = -1; dy <= 1; dy++) {
            for (int dx = -1; dx <= 1; dx++) {
                boolean diagonal = dx != 0 && dy != 0;
                if (isFree(column + dx, row + dy)
                        && (!diagonal || (isFree(column + dx, row) && isFree(column, row + dy)))) {
                    reach(column + dx, row + dy, index, cost[index] + (diagonal ? DIAGONAL : STRAIGHT));
                }
            }
        }
    }

    private void reach(int column, int row, int from, int price) {
        int index = row * area.width() + column;
        if (cost[index] == 0 || price < cost[index]) {
            cost[index] = price;
            cameFrom[index] = from;
            int across = Math.abs(area.x() + column - goal.x());
            int down = Math.abs(area.y() + row - goal.y());
            long estimate = price + DIAGONAL * Math.min(across, down) + STRAIGHT * (long) Math.abs(across - down);
            frontier.enqueue((estimate << Integer.SIZE) | index);
        }
    }

    private boolean isFree(int column, int row) {
        return column >= 0
                && row >= 0
                && column < area.width()
                && row < area.height()
                && !ground.blocks(area.x() + column, area.y() + row);
    }

    private List<TilePos> wayBack(int start, int end) {
        var way = new ArrayList<TilePos>();
        for (int index = end; index != start; index = cameFrom[index]) {
            way.add(new TilePos(area.x() + index % area.width(), area.y() + index / area.width()));
        }
        Collections.reverse(way);
        return way;
    }

    private int indexOf(TilePos tile) {
        return (tile.y() - area.y()) * area.width() + (tile.x() - area.x());
    }
}
