package org.evertile.server.internal.mod;

import java.util.List;
import org.evertile.world.coordinates.TilePos;
import org.jspecify.annotations.Nullable;

/** One player or all, wherever they are. The hotbar and the banner last until the player leaves. */
public interface Audience {
    int MAX_TEXT_LENGTH = 1024;
    int MAX_SLOTS = 256;

    /** A chat line from the server. */
    void tell(String text);

    /** The text that stays on screen, such as a score. Empty for none. */
    void setBanner(String text);

    /** A tile id for each slot; null for the world's own hotbar. */
    void setHotbar(@Nullable List<Integer> tiles);

    void teleport(TilePos to);
}
