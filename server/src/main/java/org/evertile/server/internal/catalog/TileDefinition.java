package org.evertile.server.internal.catalog;

import org.evertile.protocol.message.Look;

/** A tile as the file defines it, before a world has given it an id. */
record TileDefinition(String layer, boolean solid, boolean bridge, boolean diggable, int color, Look look) {
    TileDefinition with(Look other) {
        return new TileDefinition(layer, solid, bridge, diggable, color, other);
    }
}
