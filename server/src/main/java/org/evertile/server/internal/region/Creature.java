package org.evertile.server.internal.region;

import org.evertile.server.internal.rules.Walk;
import org.evertile.world.coordinates.Position;

/** A wild animal. It is transient: it appears when its chunk loads, stays on that chunk, and is never saved. */
final class Creature extends Body {
    final int speed;
    Walk.Step stride = Walk.Step.NONE;

    /** When it next starts or stops walking. */
    long nextWhimTick;

    Creature(long id, Position position, int kind, int speed) {
        super(id, position, kind, "");
        this.speed = speed;
    }
}
