package org.evertile.server.internal.mail;

import java.util.List;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.world.coordinates.TilePos;
import org.jspecify.annotations.Nullable;

/** What a mod does to a player. Their gateway carries it out, since only that always knows where they are. */
public sealed interface Order {
    /** A chat line, or a banner. */
    record Show(ServerMessage message) implements Order {}

    /** Null for the world's own hotbar. */
    record Equip(@Nullable List<Integer> tiles) implements Order {}

    record Send(TilePos to) implements Order {}
}
