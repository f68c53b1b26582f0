package org.evertile.server.internal.catalog;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.List;
import org.evertile.protocol.message.Look;
import org.evertile.server.internal.settings.Forms;
import org.evertile.server.internal.settings.Section;
import org.evertile.world.coordinates.Grid;

/**
 * A kind of entity, before a catalog has given it an id. Only a wild animal has a habitat.
 *
 * @param speed in position units per tick
 */
record KindDefinition(String name, Look look, int speed, List<String> habitat) {
    private static final int TICKS_PER_SECOND = 20;

    /** Above the ids of the configured kinds, and four bytes on the wire. */
    private static final int FIRST_BY_NAME = 1 << 27;

    /** The id of a mod's kind comes from its name, so that nodes agree on it without asking or storing anything. */
    static int idByName(String name) {
        return FIRST_BY_NAME + (HashCommon.murmurHash3(name.hashCode()) & (FIRST_BY_NAME - 1));
    }

    static int speedIn(Section entity) {
        double tilesPerSecond = entity.optional("speed", Forms.number(0.1, 10), 1.0);
        return (int) Math.round(tilesPerSecond * Grid.UNITS_PER_TILE / TICKS_PER_SECOND);
    }

    KindDefinition with(Look other) {
        return new KindDefinition(name, other, speed, habitat);
    }
}
