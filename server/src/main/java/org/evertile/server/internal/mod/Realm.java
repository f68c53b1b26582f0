package org.evertile.server.internal.mod;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.evertile.server.internal.catalog.Catalog;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.TilePos;
import org.jspecify.annotations.Nullable;

/**
 * The world as one script finds it from its region. It may be called only from within that script's handlers and
 * callbacks. What cannot be done throws a {@link RefusedException}, whose message is fit for the mod's author.
 *
 * <p>Nothing here blocks. A method called {@code need} says whether something is at hand, and sends for it if not. The
 * script then leaves a task with {@link #whenReady} and returns; the task asks again. What is at hand stays so until
 * the script returns.
 */
public interface Realm {
    /** The most tiles that one call takes. */
    int MAX_TILES = 1024 * 1024;

    /** Something that goes on until it is cancelled or its script is closed, and keeps its region running. */
    interface Ongoing {
        /** Safe to repeat. */
        void cancel();
    }

    /** A tile that has another id than it had. */
    record Change(int x, int y, int layer, int before, int after) {}

    Catalog catalog();

    long tick();

    /** Runs the task, in a later tick, once all is at hand that this handler or callback has needed in vain. */
    void whenReady(Runnable task);

    /** Runs the task once, after at least one tick. */
    Ongoing after(long ticks, Runnable task);

    /** Runs the task again and again. Beats that a busy region misses are not made up for. */
    Ongoing every(long ticks, Runnable task);

    /** Whether the area can be read. */
    boolean need(Area area);

    /** Whether the area can be read and filled. It cannot while too many earlier writes are waiting for the disk. A
     * handler that cannot wait may go by {@link #need(Area)}: {@link #fill} itself refuses only far later. */
    boolean needToWrite(Area area);

    /** Whether a defined tile has an id in the {@link #catalog}. A flipped or imported one gets it on first use. */
    boolean needTile(String name);

    int tile(int x, int y, int layer);

    /** The ids, row by row, in an array that the caller may keep. */
    char[] read(Area area, int layer);

    /** The script reads its own writes at once, even where the land is another region's. */
    void fill(Area area, int layer, int tile);

    /** Whether a tile that is at hand cannot be walked on. */
    boolean blocks(int x, int y);

    /**
     * A shortest way within {@link Paths#searchArea}, which must be at hand: the tiles after {@code from}, up to and
     * with {@code to}. Null if there is none.
     */
    @Nullable
    List<TilePos> path(TilePos from, TilePos to);

    /**
     * Keeps an area of up to 512 by 512 tiles loaded, wherever it is, and tells of the changes in it from when it is at
     * hand, the script's own too. One call has the changes of one chunk since the call before.
     */
    Ongoing watch(Area area, Consumer<List<Change>> listener);

    /** Whether the table can be read. */
    boolean need(Table table);

    /** Empty if nothing is stored. Another region's table may be a few ticks old. Do not change the bytes. */
    byte[] read(Table table);

    /**
     * Changes a table atomically, wherever it is. If this region owns the table and has it at hand, that is mostly done before
     * this returns, and a failure is then thrown from here. Otherwise {@code change} is called later, and again if its result came too late to count, so it
     * should do nothing else. No bytes delete the table.
     *
     * @param change given the present bytes; returns the new ones, or null to leave them. If it throws, they stay.
     * @param done called once, after the change has taken effect or been given up, with why it was given up or null
     */
    void update(Table table, Function<byte[], byte @Nullable []> change, Consumer<@Nullable String> done);

    Audience everyone();

    /** Whoever plays under the name, in any region. If nobody does, what is done to them comes to nothing. */
    Audience playerCalled(String name);

    /** Null unless the player is in this region. */
    @Nullable
    PlayerHandle player(long id);

    /** Those in the area who are in this region. */
    List<PlayerHandle> playersIn(Area area);

    /** Null unless the entity is in this region, and of one of the mod's kinds. */
    @Nullable
    EntityHandle entity(long id);

    /** Those in the area that are in this region, and of the mod's kinds. */
    List<EntityHandle> entitiesIn(Area area);

    /**
     * Makes an entity of one of the mod's kinds, anywhere. If the tile is not at hand, or is another region's, the entity
     * appears a little later, and the handle is not here until it is in this region.
     */
    EntityHandle spawn(String kind, TilePos at, String name, byte[] data);

    /** Writes a line to the server's log under the mod's name. A flood is cut short. */
    void log(String line);
}
