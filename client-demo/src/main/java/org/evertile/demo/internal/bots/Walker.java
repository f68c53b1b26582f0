package org.evertile.demo.internal.bots;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.evertile.protocol.message.Direction;
import org.evertile.protocol.message.ServerMessage.Moved;
import org.evertile.protocol.message.ServerMessage.Welcome;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.Grid;

/** Knows about where a bot is, from the server's last word and the clock, and chooses where it goes next. */
final class Walker {
    private static final long TICK_NANOS = 50_000_000;
    /** How late a turn may take effect without the bot leaving its range. */
    private static final long SLACK_NANOS = 500_000_000;

    private static final List<Direction> COMPASS =
            Stream.of(Direction.values()).filter(way -> way != Direction.STAND).toList();

    private final Area range;
    private final SplittableRandom random;
    private final int speed;
    private final int tilesPerTurn;

    private Direction heading = Direction.STAND;
    private long x;
    private long y;
    private long sinceNanos;
    private long confirmedX;
    private long confirmedY;
    private boolean advanced;

    Walker(Welcome welcome, Area range, long turnNanos, SplittableRandom random) {
        this.range = range;
        this.random = random;
        this.speed = welcome.speed();
        this.tilesPerTurn = (int) (speed * (turnNanos + SLACK_NANOS) / TICK_NANOS / Grid.UNITS_PER_TILE) + 1;
        this.x = welcome.x();
        this.y = welcome.y();
    }

    int tileX(long now) {
        return tileOf(x + heading.dx() * travelled(now));
    }

    int tileY(long now) {
        return tileOf(y + heading.dy() * travelled(now));
    }

    void confirm(Moved moved, long now) {
        advanced |= moved.x() != confirmedX || moved.y() != confirmedY;
        x = confirmedX = moved.x();
        y = confirmedY = moved.y();
        sinceNanos = now;
    }

    void head(Direction direction, long now) {
        long travelled = travelled(now);
        x += heading.dx() * travelled;
        y += heading.dy() * travelled;
        sinceNanos = now;
        heading = direction;
        advanced = false;
    }

    /** A new direction that does not lead out of the range. There are always two or more, even in a corner. */
    Direction anyTurn(long now) {
        while (true) {
            Direction way = COMPASS.get(random.nextInt(COMPASS.size()));
            if (way != heading
                    && staysWithin(tileX(now), way.dx(), range.x(), range.maxX())
                    && staysWithin(tileY(now), way.dy(), range.y(), range.maxY())) {
                return way;
            }
        }
    }

    /** The same direction, unless it has led nowhere. */
    Direction onwardOrAround() {
        return advanced && heading != Direction.STAND ? heading : COMPASS.get(random.nextInt(COMPASS.size()));
    }

    private boolean staysWithin(long tile, int step, int min, int max) {
        // A range too narrow for the walk between two turns must still leave a way back to its middle.
        int margin = Math.min(tilesPerTurn, (max - min) / 2);
        return step == 0 || (step > 0 ? tile + margin <= max : tile - margin >= min);
    }

    private long travelled(long now) {
        double perAxis = heading.dx() != 0 && heading.dy() != 0 ? speed / Math.sqrt(2) : speed;
        return (long) (perAxis * (now - sinceNanos) / TICK_NANOS);
    }

    private static int tileOf(long position) {
        return Grid.tileOf(Math.max(Grid.MIN_POSITION, Math.min(Grid.MAX_POSITION, position)));
    }
}
