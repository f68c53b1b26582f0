package org.evertile.world.internal.tiled;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.generation.Generator;
import org.evertile.world.internal.pack.Pack;
import org.evertile.world.internal.store.Store;
import org.evertile.world.internal.store.WorldInfo;
import org.evertile.world.tile.Schema;
import org.evertile.world.tile.TileName;
import org.jspecify.annotations.Nullable;

/** A world, or an area of it, as a map. Every tile keeps its coordinates. It can be written once. */
public final class MapExport {
    /** What Tiled shows of an infinite map's size; it has no effect. */
    private static final Area NOMINAL = new Area(0, 0, Grid.CHUNK_SIZE, Grid.CHUNK_SIZE);

    /** How the world is drawn, which its store alone does not say. */
    public interface Looks {
        int tileWidth();

        int tileHeight();

        Pack.Layer layer(int number);

        /** For any name in the world's palette, without flips. */
        Figure figureOf(String tileName);
    }

    private final Schema schema;
    private final ExportedLand land;
    private final ExportedTilesets tilesets;
    private final ObjectNode tree;

    /** The tile layers, by their numbers in the world. */
    private final Map<Integer, ObjectNode> layers = new TreeMap<>();

    /**
     * Reads all that the map needs.
     *
     * @param area null for all that is stored
     * @throws MapException if that is too much for one map
     */
    public MapExport(Store store, WorldInfo info, Generator generator, Looks looks, @Nullable Area area) {
        schema = info.schema();
        land = new ExportedLand(new StoredLand(store, generator, info.schema()), area);
        List<StoredMap> maps = StoredMap.in(store);
        StoredMap founder =
                maps.stream().filter(StoredMap::founding).findFirst().orElse(null);
        tilesets = new ExportedTilesets(maps, store.assets(SourceImages.FOLDER));
        tilesets.addMissing(
                land.usedIds.stream()
                        .mapToObj(
                                id -> TileName.parse(schema.palette().name(id)).base())
                        .toList(),
                looks);

        tree = founder == null
                ? Tree.node().put("renderorder", "right-down")
                : founder.tree().deepCopy();
        tree.put("type", "map")
                .put("version", "1.10")
                .put("orientation", "orthogonal")
                .remove("tiledversion");
        tree.put("tilewidth", looks.tileWidth()).put("tileheight", looks.tileHeight());
        gatherLayers(looks, founder == null);
        fillLayers(area != null ? area : founder == null ? null : boundsOf(founder));

        var objects = new ExportedObjects(tree, area);
        maps.stream().filter(map -> !map.founding()).forEach(map -> objects.add(map, tilesets));
        tree.put("nextlayerid", ExportedObjects.number(Tree.allLayers(tree)));
        tree.put("nextobjectid", ExportedObjects.number(Tree.objects(tree)));
    }

    public long tiles() {
        return land.tiles();
    }

    public int layers() {
        return layers.size();
    }

    /** The files that the map needs in its folder of images, by name. */
    public Map<String, byte[]> images() {
        var images = new LinkedHashMap<String, byte[]>();
        tilesets.images.forEach((asset, file) -> images.put(ExportedTilesets.fileName(asset), file));
        return images;
    }

    /** The folder of images is given by its path from the map. */
    public void writeTmx(Writer out, String imageFolder) throws IOException {
        TmxWriter.write(finished(imageFolder), out);
    }

    /** As {@link #writeTmx}. */
    public void writeJson(Writer out, String imageFolder) throws IOException {
        out.write(finished(imageFolder).toPrettyString() + "\n");
    }

    private ObjectNode finished(String imageFolder) {
        tree.putArray("tilesets").addAll(tilesets.finish(imageFolder));
        return tree;
    }

    /** The layers that a server adds to a world made from a map are left out until somebody builds on them. */
    private void gatherLayers(Looks looks, boolean evenEmpty) {
        Tree.layers(tree, "tilelayer")
                .forEach(layer -> layers.put(schema.layer(layer.remove(Tree.OWN).asText()), layer));
        for (int number = 0; number < schema.layers().size(); number++) {
            if (!layers.containsKey(number) && (evenEmpty || land.usedLayers.get(number))) {
                layers.put(number, addLayer(looks.layer(number)));
            }
        }
    }

    private ObjectNode addLayer(Pack.Layer type) {
        ObjectNode layer = tree.withArrayProperty("layers")
                .addObject()
                .put("type", "tilelayer")
                .put("name", type.name());
        layer.put("visible", type.opacity() > 0)
                .put("opacity", type.opacity() > 0 ? Math.round(type.opacity() / 0.255) / 1000.0 : 1);
        if (!type.draw().equals("below")) {
            layer.putArray("properties")
                    .addObject()
                    .put("name", "draw")
                    .put("type", "string")
                    .put("value", type.draw());
        }
        return layer;
    }

    private static @Nullable Area boundsOf(StoredMap map) {
        int width = map.tree().path("width").asInt();
        int height = map.tree().path("height").asInt();
        return map.tree().path("infinite").asBoolean() || width < 1 || height < 1
                ? null
                : new Area(0, 0, width, height);
    }

    /** A finite map starts at 0,0, so only an infinite one can keep any other coordinates. */
    private void fillLayers(@Nullable Area bounds) {
        var gids = new int[schema.palette().size()];
        land.usedIds.stream()
                .forEach(id -> gids[id] = tilesets.gidOf(schema.palette().name(id)));
        if (bounds != null
                && bounds.x() == 0
                && bounds.y() == 0
                && land.liesIn(bounds)
                && bounds.tileCount() <= Block.MAX_CELLS / layers.size()) {
            describe(bounds).put("infinite", false);
            land.writeFinite(layers, bounds, id -> gids[id]);
        } else {
            describe(NOMINAL).put("infinite", true);
            land.writeInfinite(layers, id -> gids[id]);
        }
    }

    private ObjectNode describe(Area size) {
        layers.values()
                .forEach(layer -> layer.put("x", 0)
                        .put("y", 0)
                        .put("width", size.width())
                        .put("height", size.height())
                        .put("encoding", "base64")
                        .put("compression", "zlib"));
        return tree.put("width", size.width()).put("height", size.height());
    }
}
