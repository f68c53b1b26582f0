package org.evertile.server.internal.region;

import org.evertile.protocol.message.Course;
import org.evertile.protocol.message.Sighting;
import org.evertile.server.internal.rules.Walk;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.coordinates.Position;
import org.evertile.world.entity.Entity;

/** An entity that watchers can see, and what they were last told of it. */
abstract class Body extends Entity {
    final int kind;
    final String name;

    /** Where watchers list this body; meaningless until it {@link #isListed}. */
    long listedCell;

    boolean isListed;

    private int vx;
    private int vy;
    private long courseX;
    private long courseY;
    private long courseTick;

    Body(long id, Position position, int kind, String name) {
        super(id, position.x(), position.y());
        this.kind = kind;
        this.name = name;
    }

    /** Returns true, and starts a new course, if watchers who follow the old one would be wrong from now on. */
    final boolean strays(Walk.Step step, long tick) {
        long elapsed = tick - courseTick;
        if (step.vx() == vx && step.vy() == vy && x() == courseX + vx * elapsed && y() == courseY + vy * elapsed) {
            return false;
        }
        vx = step.vx();
        vy = step.vy();
        courseX = x();
        courseY = y();
        courseTick = tick;
        return true;
    }

    final Course course() {
        long cellUnits = (long) Grid.CELL_SIZE * Grid.UNITS_PER_TILE;
        int offsetX = (int) (x() - Grid.keyX(listedCell) * cellUnits);
        int offsetY = (int) (y() - Grid.keyY(listedCell) * cellUnits);
        return new Course(id(), offsetX, offsetY, vx, vy);
    }

    final Sighting sighting() {
        return new Sighting(course(), kind, name);
    }

    final Area tile() {
        return new Area(Grid.tileOf(x()), Grid.tileOf(y()), 1, 1);
    }

    final Position position() {
        return new Position(x(), y());
    }
}
