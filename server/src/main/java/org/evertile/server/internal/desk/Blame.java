package org.evertile.server.internal.desk;

import java.util.ArrayList;
import java.util.List;
import org.evertile.server.internal.account.Stewardship;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.internal.store.Account;
import org.evertile.world.internal.store.Edit;
import org.evertile.world.internal.store.Store;
import org.evertile.world.tile.Palette;
import org.evertile.world.tile.Schema;

/**
 * One change of one tile, in words.
 *
 * @param author a name; "#12" for an account that has been deleted, "(admin)" for the admin token, and "(mod)" for any mod
 * @param operation 0 unless the change was part of a fill or a rollback
 */
public record Blame(long timeMillis, String author, long operation, String layer, String before, String after) {
    private static final String MOD = "(mod)";

    /** The newest changes of a tile, on all layers, newest first. */
    public static List<Blame> of(TilePos tile, int limit, Store store, Schema schema) {
        var edits = new ArrayList<Edit>();
        store.history().walkBack(ChunkPos.of(tile), edit -> {
            if (edit.area().contains(tile.x(), tile.y())) {
                edits.add(edit);
            }
            return edits.size() < limit;
        });
        Palette palette = schema.palette();
        return edits.stream()
                .map(edit -> new Blame(
                        edit.timeMillis(),
                        nameOf(edit.author(), store),
                        edit.operation(),
                        schema.layers().get(edit.layer()),
                        palette.name(before(edit, tile)),
                        palette.name(edit.after())))
                .toList();
    }

    /** The reverse of {@link #nameOf}, for players and mods. */
    public static long authorCalled(String name, Store store) {
        if (name.equals(MOD)) {
            return Edit.BY_MOD;
        }
        return name.matches("#\\d{1,18}")
                ? Long.parseLong(name.substring(1))
                : Stewardship.find(store.accounts(), name).id();
    }

    public static String nameOf(long author, Store store) {
        if (author == Edit.BY_MOD) {
            return MOD;
        }
        if (author == Desk.ADMIN) {
            return "(admin)";
        }
        Account account = store.accounts().withId(author);
        return account == null ? "#" + author : account.name();
    }

    private static int before(Edit edit, TilePos tile) {
        Area area = edit.area();
        return edit.before()[(tile.y() - area.y()) * area.width() + (tile.x() - area.x())];
    }
}
