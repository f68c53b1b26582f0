package org.evertile.world.internal.store;

import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.internal.encoding.ChunkCodec;

/** A chunk's tiles, taken forwards or backwards through its history. */
final class Replay {
    private final Chunk chunk;
    private long throughEdit;

    Replay(Image start) throws Damage {
        throughEdit = start.verified().throughEdit();
        try {
            chunk = ChunkCodec.decode(start.pos(), start.content(), Grid.MAX_LAYERS);
        } catch (IllegalArgumentException e) {
            throw new Damage("its content cannot be decoded");
        }
    }

    void apply(Link link) {
        chunk.fill(link.edit().area(), link.edit().layer(), link.edit().after());
        throughEdit = link.id();
    }

    /** Applies an edit, which must have found the tiles as they are here. */
    void redo(Link link) throws Damage {
        Edit edit = link.edit();
        for (int i = 0; i < edit.before().length; i++) {
            requireFit(link, chunk.get(place(edit.area(), i), edit.layer()) == edit.before()[i]);
        }
        apply(link);
    }

    /** Takes back an edit, which must have left the tiles as they are here. */
    void undo(Link link) throws Damage {
        Edit edit = link.edit();
        for (int i = 0; i < edit.before().length; i++) {
            requireFit(link, chunk.set(place(edit.area(), i), edit.layer(), edit.before()[i]) == edit.after());
        }
        throughEdit = link.previous();
    }

    long throughEdit() {
        return throughEdit;
    }

    Image image() {
        return Image.of(chunk.pos(), throughEdit, ChunkCodec.encode(chunk));
    }

    private static int place(Area area, int index) {
        return Grid.placeOf(area.x() + index % area.width(), area.y() + index / area.width());
    }

    private static void requireFit(Link link, boolean fits) throws Damage {
        if (!fits) {
            throw new Damage("edit " + link.id() + " of its history does not fit its tiles");
        }
    }
}
