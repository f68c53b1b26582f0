package org.evertile.world.internal.tiled;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.evertile.world.coordinates.TilePos;

/** The objects of a map's tree. Their coordinates are in pixels. */
final class MapObjects {
    private static final Pattern SPAWN = Pattern.compile("(?i)(player[ _-]?)?(spawn([ _-]?point)?|start)");

    private MapObjects() {}

    /** What an export will rely on must be refused at the import. */
    static void check(ObjectNode object) {
        List.of("properties", "polygon", "polyline").forEach(key -> Tree.list(object, key));
        if (object.has("gid")) {
            Gid.parse(Tree.text(object, "gid"));
        }
    }

    static void shift(ObjectNode map, TilePos by) {
        for (ObjectNode object : Tree.objects(map)) {
            Tree.putNumber(
                    object,
                    "x",
                    Tree.number(object, "x", 0) + by.x() * map.path("tilewidth").asDouble());
            Tree.putNumber(
                    object,
                    "y",
                    Tree.number(object, "y", 0)
                            + by.y() * map.path("tileheight").asDouble());
        }
    }

    /** Keeps each object on its tiles when those get another size. */
    static void resize(ObjectNode map, int tileWidth, int tileHeight) {
        double across = tileWidth / map.path("tilewidth").asDouble();
        double down = tileHeight / map.path("tileheight").asDouble();
        var all = new ArrayList<>(Tree.allLayers(map));
        for (ObjectNode object : Tree.objects(map)) {
            all.add(object);
            all.addAll(Tree.list(object, "polygon"));
            all.addAll(Tree.list(object, "polyline"));
        }
        for (ObjectNode node : all) {
            scale(node, across, "x", "width", "offsetx");
            scale(node, down, "y", "height", "offsety");
        }
    }

    private static void scale(ObjectNode node, double factor, String... keys) {
        Stream.of(keys)
                .filter(node::has)
                .forEach(key -> Tree.putNumber(node, key, node.path(key).asDouble() * factor));
    }

    /** The tile under the first object that is named or classed as the spawn. */
    static Optional<TilePos> spawn(ObjectNode map) {
        return tiles(map).stream()
                .filter(placed -> Stream.of("name", "type", "class")
                        .anyMatch(key -> SPAWN.matcher(
                                        Tree.text(placed.object, key).strip())
                                .matches()))
                .map(Placed::tile)
                .findFirst();
    }

    /** An object, and the tile under its middle. */
    record Placed(ObjectNode object, TilePos tile) {}

    static List<Placed> tiles(ObjectNode map) {
        var placed = new ArrayList<Placed>();
        collect(map, map, 0, 0, placed);
        return placed;
    }

    private static void collect(ObjectNode map, ObjectNode parent, double left, double top, List<Placed> placed) {
        for (ObjectNode object : Tree.list(parent, "objects")) {
            // A tile object stands on its position, and every other hangs from it.
            double halfHeight = Tree.number(object, "height", 0) / (object.has("gid") ? -2 : 2);
            double x = left + Tree.number(object, "x", 0) + Tree.number(object, "width", 0) / 2;
            double y = top + Tree.number(object, "y", 0) + halfHeight;
            placed.add(new Placed(
                    object,
                    new TilePos((int) Math.floor(x / map.path("tilewidth").asDouble()), (int)
                            Math.floor(y / map.path("tileheight").asDouble()))));
        }
        for (ObjectNode layer : Tree.list(parent, "layers")) {
            collect(
                    map,
                    layer,
                    left + Tree.number(layer, "offsetx", 0),
                    top + Tree.number(layer, "offsety", 0),
                    placed);
        }
    }
}
