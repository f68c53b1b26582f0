package org.evertile.server.internal.lua;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.world.coordinates.Area;

/** What world.lua and areas.lua ask of Java. They have checked the arguments, of which an area is the last four. */
final class TileFunctions implements Functions {
    /** The guard cannot interrupt Java, so one call's work is bounded. */
    private static final int MAX_TILES = 1024 * 1024;

    private static final int KEEP = -1;
    private static final int TO_WRITE = 1;

    private final Tiles land;

    TileFunctions(Tiles land) {
        this.land = land;
    }

    @Override
    public Map<String, ToIntFunction<Stack>> all() {
        return Map.of(
                "get", this::get,
                "set", this::set,
                "need", this::need,
                "read", this::read,
                "fill", this::fill,
                "replace", this::replace,
                "paste", this::paste);
    }

    private int get(Stack stack) {
        var tile = new Area(stack.integer(1), stack.integer(2), 1, 1);
        return land.need(tile) ? stack.push((int) land.read(tile, stack.integer(3))[0]) : 0;
    }

    private int set(Stack stack) {
        var tile = new Area(stack.integer(1), stack.integer(2), 1, 1);
        if (!land.needToWrite(tile)) {
            return 0;
        }
        land.fill(tile, stack.integer(3), stack.integer(4));
        return stack.push(true);
    }

    private int need(Stack stack) {
        Area area = stack.lastArea();
        if (area.tileCount() > MAX_TILES) {
            throw new RefusedException("that area has %s tiles, and one call can take %s. Split it up."
                    .formatted(area.tileCount(), MAX_TILES));
        }
        return stack.push(stack.integer(1) == TO_WRITE ? land.needToWrite(area) : land.need(area));
    }

    private int read(Stack stack) {
        char[] ids = land.read(stack.lastArea(), stack.integer(1));
        var bytes = new byte[ids.length * Character.BYTES];
        ByteBuffer.wrap(bytes).asCharBuffer().put(ids);
        return stack.push(bytes);
    }

    private int fill(Stack stack) {
        land.fill(stack.lastArea(), stack.integer(1), stack.integer(2));
        return 0;
    }

    private int replace(Stack stack) {
        Area area = stack.lastArea();
        int layer = stack.integer(1);
        int from = stack.integer(2);
        int to = stack.integer(3);
        char[] ids = land.read(area, layer);
        return stack.push(write(area, layer, i -> ids[i] == from ? to : KEEP));
    }

    private int paste(Stack stack) {
        CharBuffer ids = stack.bytes(2).asCharBuffer();
        write(stack.lastArea(), stack.integer(1), ids::get);
        return 0;
    }

    /** Writes the tile for each index, row by row, a run of equal ones at a time. Returns how many it wrote. */
    private int write(Area area, int layer, IntUnaryOperator tileAt) {
        int written = 0;
        for (int row = 0; row < area.height(); row++) {
            int first = row * area.width();
            for (int start = 0, end; start < area.width(); start = end) {
                int tile = tileAt.applyAsInt(first + start);
                end = start + 1;
                while (end < area.width() && tileAt.applyAsInt(first + end) == tile) {
                    end++;
                }
                if (tile != KEEP) {
                    land.fill(new Area(area.x() + start, area.y() + row, end - start, 1), layer, tile);
                    written += end - start;
                }
            }
        }
        return written;
    }
}
