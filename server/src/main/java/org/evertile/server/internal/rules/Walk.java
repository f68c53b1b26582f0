package org.evertile.server.internal.rules;

import org.evertile.protocol.message.Direction;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.coordinates.TilePos;

/**
 * The walking rule of {@code docs/protocol.md}. Clients predict with the same rule, and
 * {@code protocol/examples/walks.json} holds both to it.
 */
public final class Walk {
    /** A body covers the positions from {@code RADIUS} before its own to {@code RADIUS - 1} after it. */
    public static final int RADIUS = 72;

    private static final int TILE = Grid.UNITS_PER_TILE;
    private static final double DIAGONAL = Math.sqrt(0.5);

    /** How far a body moved in a tick, and the velocity that it will likely keep: none along an axis that stopped it. */
    public record Step(int dx, int dy, int vx, int vy) {
        public static final Step NONE = new Step(0, 0, 0, 0);

        /** The step of a body that nothing is in the way of. */
        public static Step toward(Direction direction, int speed) {
            boolean diagonal = direction.dx() != 0 && direction.dy() != 0;
            int stride = diagonal ? (int) Math.round(speed * DIAGONAL) : speed;
            int dx = direction.dx() * stride;
            int dy = direction.dy() * stride;
            return new Step(dx, dy, dx, dy);
        }

        public boolean isStill() {
            return vx == 0 && vy == 0;
        }
    }

    private enum Axis {
        X,
        Y
    }

    private Walk() {}

    /** Returns {@code wanted} itself if nothing is in the way, so that ordinary walking makes no garbage. */
    public static Step step(Ground ground, long x, long y, Step wanted) {
        int dx = advance(ground, Axis.X, x, y, wanted.dx());
        int dy = advance(ground, Axis.Y, y, x + dx, wanted.dy());
        if (dx == wanted.dx() && dy == wanted.dy()) {
            return wanted;
        }
        if (dx == 0 && wanted.dy() == 0) {
            dy = sidestep(ground, Axis.X, x, y, wanted.dx());
        } else if (dy == 0 && wanted.dx() == 0) {
            dx = sidestep(ground, Axis.Y, y, x, wanted.dy());
        }
        return new Step(dx, dy, dx == wanted.dx() ? dx : 0, dy == wanted.dy() ? dy : 0);
    }

    /** Whether a body at this position touches no blocked tile. */
    public static boolean fits(Ground ground, long x, long y) {
        return !stops(ground, Axis.X, tileOf(x - RADIUS), y) && !stops(ground, Axis.X, tileOf(x + RADIUS - 1), y);
    }

    public static boolean covers(long x, long y, TilePos tile) {
        return spans(x, tile.x()) && spans(y, tile.y());
    }

    private static boolean spans(long position, int tile) {
        return tileOf(position - RADIUS) <= tile && tile <= tileOf(position + RADIUS - 1);
    }

    private static int advance(Ground ground, Axis axis, long along, long across, int wanted) {
        if (wanted == 0) {
            return 0;
        }
        long edge = wanted > 0 ? along + RADIUS - 1 : along - RADIUS;
        long line = tileOf(edge + wanted);
        if (line == tileOf(edge) || !stops(ground, axis, line, across)) {
            return wanted;
        }
        long flush = wanted > 0 ? line * TILE - 1 : (line + 1) * TILE;
        return (int) (flush - edge);
    }

    /** Slides a body that has caught a corner into the free lane ahead of its middle. */
    private static int sidestep(Ground ground, Axis axis, long along, long across, int wanted) {
        long lane = tileOf(across);
        if (blocked(ground, axis, tileOf(along) + Integer.signum(wanted), lane)) {
            return 0;
        }
        long fitting = Math.max(lane * TILE + RADIUS, Math.min(across, (lane + 1) * TILE - RADIUS));
        int speed = Math.abs(wanted);
        return (int) Math.max(-speed, Math.min(speed, fitting - across));
    }

    private static boolean stops(Ground ground, Axis axis, long line, long across) {
        long first = tileOf(across - RADIUS);
        long last = tileOf(across + RADIUS - 1);
        return blocked(ground, axis, line, first) || (last != first && blocked(ground, axis, line, last));
    }

    // Tiles are longs here so that the one past the world's edge is a wall, and does not wrap.
    private static boolean blocked(Ground ground, Axis axis, long line, long lane) {
        if (line != (int) line || lane != (int) lane) {
            return true;
        }
        return axis == Axis.X ? ground.blocks((int) line, (int) lane) : ground.blocks((int) lane, (int) line);
    }

    private static long tileOf(long position) {
        return Math.floorDiv(position, TILE);
    }
}
