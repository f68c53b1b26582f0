package org.evertile.server.internal.mod;

import java.util.List;
import org.evertile.world.coordinates.TilePos;

/**
 * What a script is told. A player's events come in the region where they stand, once these are at hand: the land and
 * the chunks' tables within {@link #NEAR_TILES} of them, their own table, and the shared one.
 *
 * <p>{@code tiles} are the names of the tiles at the place, one for each layer, bottom up.
 */
public sealed interface Event {
    int NEAR_TILES = 8;

    /**
     * Comes in one place in the world, which has no land or players of its own: at the start, after a reload, and when
     * that place moves to another node or its script was stopped. It is where world-wide timers and watches are set.
     */
    record Start() implements Event {}

    /** Comes before anyone sees the player. A veto sends them away, and no {@link Leave} follows. */
    record Join(PlayerHandle player) implements Event {}

    /** The player is still here until the handler returns or first waits. */
    record Leave(PlayerHandle player) implements Event {}

    /** A veto keeps the line from everyone. A muted player's lines never get here. */
    record Chat(PlayerHandle player, String text) implements Event {}

    /** The player's middle is about to walk onto a tile; a jump does not count. A veto keeps them out. */
    record Enter(PlayerHandle player, TilePos at, List<String> tiles) implements Event {}

    /** The tile is within reach. A veto is passed on as a refusal. */
    record Use(PlayerHandle player, TilePos at, List<String> tiles) implements Event {}

    /** Comes before the edit, which the rules allow as far as this region can tell. A veto refuses it. */
    record Dig(PlayerHandle player, TilePos at, int layer, String tile) implements Event {}

    /** As {@link Dig}. */
    record Place(PlayerHandle player, TilePos at, int layer, String tile) implements Event {}

    /**
     * Comes once an edit is on disk, a few ticks after it, in the region where the player is by then. It comes at most once:
     * not if they have left meanwhile, or a node has died with the news.
     */
    record Dug(PlayerHandle player, TilePos at, int layer, String tile) implements Event {}

    /** As {@link Dug}. */
    record Placed(PlayerHandle player, TilePos at, int layer, String tile) implements Event {}

    /**
     * One of the mod's own commands, from a player of a high enough role. A veto's reason is told to them.
     *
     * @param name as {@link Mod.ChatCommand#name}
     * @param words the arguments; double quotes make one word of several
     * @param text the same, as they were typed
     */
    record Command(PlayerHandle player, String name, List<String> words, String text, boolean muted) implements Event {}

    /** For an entity of one of the mod's own kinds, at its kind's pace, while a player is near enough to see it. */
    record Think(EntityHandle entity) implements Event {}
}
