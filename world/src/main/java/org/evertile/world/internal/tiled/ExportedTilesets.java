package org.evertile.world.internal.tiled;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.evertile.world.internal.pack.Bitmap;
import org.evertile.world.internal.pack.Documents;
import org.evertile.world.tile.TileName;
import org.jspecify.annotations.Nullable;

/** The tilesets of an exported map, and the gid of each tile in them. */
final class ExportedTilesets {
    /** By the name of the asset. */
    final Map<String, byte[]> images = new LinkedHashMap<>();

    private final Map<String, Tileset> byPrefix = new LinkedHashMap<>();
    private final List<Tileset> all = new ArrayList<>();
    private final Map<String, Integer> gids = new HashMap<>();
    private final @Nullable StoredMap first;
    private int freeGid = 1;

    /** Tiled offsets a tileset as a whole, from the bottom left corner of a cell. */
    private record Anchor(int x, int y) {}

    /** The first map's tilesets keep their gids. */
    ExportedTilesets(List<StoredMap> maps, Map<String, byte[]> sources) {
        first = maps.isEmpty() ? null : maps.get(0);
        maps.stream().limit(1).forEach(this::addInPlace);
        maps.stream()
                .skip(1)
                .flatMap(map -> Tileset.of(map.tree()).stream())
                .forEach(stored -> byPrefix.computeIfAbsent(
                        stored.prefix(), prefix -> addAtEnd(stored.node().deepCopy())));
        all.forEach(tileset -> tileset.node().findValuesAsText("image").stream()
                .filter(sources::containsKey)
                .forEach(name -> images.put(name, sources.get(name))));
    }

    /** Adds collections of images for the tiles that came from no map. */
    void addMissing(Collection<String> names, MapExport.Looks looks) {
        var groups = new LinkedHashMap<Anchor, ObjectNode>();
        for (String name : names.stream()
                .filter(wanted -> !gids.containsKey(wanted))
                .distinct()
                .toList()) {
            Figure figure = looks.figureOf(name);
            var anchor = new Anchor(figure.offsetX(), figure.offsetY() + figure.strip().height - looks.tileHeight());
            addTile(groups.computeIfAbsent(anchor, ExportedTilesets::collection), name, figure);
        }
        groups.values().forEach(this::addAtEnd);
    }

    int gidOf(String tileName) {
        TileName name = TileName.parse(tileName);
        return Gid.of(Objects.requireNonNull(gids.get(name.base())), name.flips());
    }

    /** The gid here of a tile of one of the maps, without flips. */
    int gidOf(int tile, StoredMap map) {
        if (map.equals(first)) {
            return tile;
        }
        return Tileset.holding(tile, Tileset.of(map.tree()))
                .map(own -> tile
                        - own.firstGid()
                        + Objects.requireNonNull(byPrefix.get(own.prefix())).firstGid())
                .orElse(0);
    }

    /** Call it last. The images are named as files in a folder beside the map. */
    List<ObjectNode> finish(String folder) {
        for (Tileset tileset : all) {
            tileset.node().remove(Tree.OWN);
            Stream.concat(Stream.of(tileset.node()), Tree.list(tileset.node(), "tiles").stream())
                    .filter(owner -> owner.has("image"))
                    .forEach(owner -> owner.put("image", folder + "/" + fileName(Tree.text(owner, "image"))));
        }
        return all.stream().map(Tileset::node).toList();
    }

    static String fileName(String asset) {
        return asset.substring(SourceImages.FOLDER.length());
    }

    /**
     * A tileset that has grown since its map was saved reaches into the ids of the next. It is there only in part, so a
     * later map that has it gets a whole one.
     */
    private void addInPlace(StoredMap map) {
        List<Tileset> stored = Tileset.of(map.tree());
        for (Tileset each : stored) {
            int next = stored.stream()
                    .mapToInt(Tileset::firstGid)
                    .filter(gid -> gid > each.firstGid())
                    .min()
                    .orElse(Integer.MAX_VALUE);
            Tileset added = add(each.node().deepCopy(), each.firstGid(), next);
            if (added.endGid() <= next) {
                byPrefix.put(each.prefix(), added);
            }
        }
    }

    private Tileset addAtEnd(ObjectNode node) {
        return add(node, freeGid, Integer.MAX_VALUE);
    }

    private Tileset add(ObjectNode node, int firstGid, int endGid) {
        var tileset = new Tileset(node.put("firstgid", firstGid));
        all.add(tileset);
        tileset.tileNames().headMap(endGid - firstGid).forEach((id, name) -> gids.putIfAbsent(name, firstGid + id));
        freeGid = Math.max(freeGid, tileset.endGid());
        return tileset;
    }

    private static ObjectNode collection(Anchor anchor) {
        ObjectNode tileset = Tree.node()
                .put("name", "evertile %s,%s".formatted(anchor.x, anchor.y))
                .put("columns", 0);
        tileset.putObject("tileoffset").put("x", anchor.x).put("y", anchor.y);
        return tileset;
    }

    private void addTile(ObjectNode tileset, String name, Figure figure) {
        Bitmap picture = figure.strip().cut(0, 0, figure.width(), figure.strip().height);
        byte[] png = picture.png();
        String image = SourceImages.FOLDER + Documents.hash(png) + ".png";
        images.put(image, png);
        int id = tileset.path("tiles").size();
        tileset.put("tilecount", id + 1)
                .put(
                        "tilewidth",
                        Math.max(picture.width, tileset.path("tilewidth").asInt()))
                .put(
                        "tileheight",
                        Math.max(picture.height, tileset.path("tileheight").asInt()));
        ArrayNode properties = tileset.withArrayProperty("tiles")
                .addObject()
                .put("id", id)
                .put("image", image)
                .put("imagewidth", picture.width)
                .put("imageheight", picture.height)
                .putArray("properties");
        BiConsumer<String, Boolean> flag = (key, value) ->
                properties.addObject().put("name", key).put("type", "bool").put("value", value);
        flag.accept("bridge", figure.traits().bridge());
        flag.accept("diggable", figure.traits().diggable());
        properties.addObject().put("name", Tree.OWN).put("type", "string").put("value", name);
        flag.accept("solid", figure.traits().solid());
    }
}
