package org.evertile.server.internal.render;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Objects;
import org.evertile.protocol.message.Look;
import org.evertile.protocol.message.Shape;
import org.evertile.world.tile.Palette;

/**
 * Which rows of which looks make up a tile: the shapes of docs/tiles.md, as the browser's {@code scene/pictures.ts} has
 * them. Not thread-safe.
 */
final class Shapes {
    // North, east, south and west, then the corners clockwise from north-east.
    private static final int[] AROUND_X = {0, 1, 0, -1, 1, 1, -1, -1};
    private static final int[] AROUND_Y = {-1, 0, 1, 0, -1, 1, 1, -1};
    private static final int SIDES = 4;
    private static final int ALL_SIDES = 15;

    interface Pen {
        void draw(int id, int row);
    }

    private final Atlas atlas;
    private final Land land;
    private final int[] around = new int[AROUND_X.length];
    private final IntArrayList spillers = new IntArrayList();

    Shapes(Atlas atlas, Land land) {
        this.atlas = atlas;
        this.land = land;
    }

    static boolean isEdge(Look look, int row) {
        return look.shape() == Shape.BLEND && row >= look.variants();
    }

    static int fullestRow(Look look) {
        return look.shape() == Shape.CONNECT ? ALL_SIDES : 0;
    }

    /** The tile's own picture, then the edges that its neighbours spill over it. */
    void trace(int x, int y, int layer, Pen pen) {
        int id = land.get(x, y, layer);
        for (int i = 0; i < around.length; i++) {
            around[i] = atlas.family(land.get((long) x + AROUND_X[i], (long) y + AROUND_Y[i], layer));
        }
        if (id != Palette.EMPTY) {
            pen.draw(id, ownRow(id, x, y));
        }
        findSpillers(id == Palette.EMPTY ? -1 : rank(id));
        for (int i = 0; i < spillers.size(); i++) {
            traceEdges(spillers.getInt(i), pen);
        }
    }

    private int ownRow(int id, int x, int y) {
        Look look = atlas.look(id);
        if (look == null) {
            return 0;
        }
        return look.shape() == Shape.CONNECT
                ? sidesThatAre(atlas.family(id))
                : Integer.remainderUnsigned(scatter(x, y), look.variants());
    }

    private void findSpillers(int rank) {
        spillers.clear();
        for (int family : around) {
            Look look = atlas.look(family);
            if (look != null && look.shape() == Shape.BLEND && look.rank() > rank && !spillers.contains(family)) {
                spillers.add(family);
            }
        }
        if (spillers.size() > 1) {
            spillers.sort((int a, int b) -> rank(a) != rank(b) ? rank(a) - rank(b) : a - b);
        }
    }

    private void traceEdges(int spiller, Pen pen) {
        int firstRow = Objects.requireNonNull(atlas.look(spiller)).variants();
        int sides = sidesThatAre(spiller);
        if (sides > 0) {
            pen.draw(spiller, firstRow + sides - 1);
        }
        for (int corner = 0; corner < SIDES; corner++) {
            if (around[SIDES + corner] == spiller
                    && around[corner] != spiller
                    && around[(corner + 1) % SIDES] != spiller) {
                pen.draw(spiller, firstRow + ALL_SIDES + corner);
            }
        }
    }

    private int sidesThatAre(int family) {
        int sum = 0;
        for (int side = 0; side < SIDES; side++) {
            sum += around[side] == family ? 1 << side : 0;
        }
        return sum;
    }

    private int rank(int id) {
        Look look = atlas.look(id);
        return look == null ? 0 : look.rank();
    }

    private static int scatter(int x, int y) {
        int mixed = (x * 0x9e3779b1) ^ ((y + 0x632be5ab) * 0x85ebca6b);
        mixed = (mixed ^ (mixed >>> 15)) * 0x2c1b3c6d;
        return mixed ^ (mixed >>> 13);
    }
}
