package org.evertile.world.internal.tiled;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.internal.pack.Documents;
import org.evertile.world.internal.pack.Pack;
import org.evertile.world.internal.store.Store;

/**
 * What a world keeps of an imported map, beside its tiles and its {@link Pack}: for export, and for whoever wants its
 * objects. It is stored as JSON, under the names of these components.
 *
 * @param founding whether the world was made from it
 * @param tree the map in Tiled's JSON form, without the layers' data. Tilesets and templates are embedded, images name
 *     assets, and objects lie where they do in the world, in the map's own pixels.
 */
public record StoredMap(String name, TilePos at, boolean founding, ObjectNode tree) {
    static final String FOLDER = "map/";

    /** Oldest first. */
    public static List<StoredMap> in(Store store) {
        return Documents.read(store, FOLDER, StoredMap.class);
    }

    /** Of all its object layers, bottom up. */
    public List<ObjectNode> objects() {
        return Tree.objects(tree);
    }
}
