package org.evertile.server.internal.mail;

import java.util.List;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.internal.store.Role;

/** What a player's region is to take, once and in order. */
public sealed interface Intent {
    record Input(ClientMessage.Input input) implements Intent {}

    /** By a player who has a hotbar of their own. The tile is empty if the slot is. */
    record Build(ClientMessage.Place place, int tile) implements Intent {}

    /** A chat line that the mods must hear first. */
    record Say(String line) implements Intent {}

    /** A mod's command. The office has found that the player may use it. */
    record Command(String name, List<String> words, String text, boolean muted) implements Intent {}

    /** The player's edit is on disk. {@code tile} is the one that was dug or placed. */
    record Edited(boolean dug, TilePos at, int layer, int tile) implements Intent {}

    record Promote(Role role) implements Intent {}
}
