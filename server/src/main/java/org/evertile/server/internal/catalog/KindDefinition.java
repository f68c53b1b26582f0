package org.evertile.server.internal.catalog;

import java.util.List;
import org.evertile.protocol.message.EntityKind;

/**
 * A kind of entity as the file defines it. The player has no habitat.
 *
 * @param speed in position units per tick
 */
record KindDefinition(EntityKind kind, int speed, List<String> habitat) {}
