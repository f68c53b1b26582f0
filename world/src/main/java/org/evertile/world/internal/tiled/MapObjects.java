package org.evertile.world.internal.tiled;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.TilePos;

/** The objects of a map's tree. Their coordinates are in pixels. */
final class MapObjects {
    private static final Pattern SPAWN = Pattern.compile("(?i)(player[ _-]?)?(spawn([ _-]?point)?|start)");

    /** A box that ends on a border does not touch the tile beyond. */
    private static final double HAIR = 0.001;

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

    /** An object, the name of its layer, the tile under its middle, and those that its box touches. */
    record Placed(ObjectNode object, String layer, TilePos tile, Area area) {}

    static List<Placed> tiles(ObjectNode map) {
        var placed = new ArrayList<Placed>();
        collect(map, map, 0, 0, placed);
        return placed;
    }

    private static void collect(ObjectNode map, ObjectNode parent, double left, double top, List<Placed> placed) {
        for (ObjectNode object : Tree.list(parent, "objects")) {
            double width = Tree.number(object, "width", 0);
            double height = Tree.number(object, "height", 0);
            double x = left + Tree.number(object, "x", 0);
            // A tile object stands on its position, and every other hangs from it.
            double y = top + Tree.number(object, "y", 0) - (object.has("gid") ? height : 0);
            TilePos first = tileAt(map, x, y);
            TilePos last = tileAt(map, x + width - HAIR, y + height - HAIR);
            var area = new Area(first.x(), first.y(), span(first.x(), last.x()), span(first.y(), last.y()));
            placed.add(new Placed(object, Tree.text(parent, "name"), tileAt(map, x + width / 2, y + height / 2), area));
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

    private static TilePos tileAt(ObjectNode map, double x, double y) {
        return new TilePos((int) Math.floor(x / map.path("tilewidth").asDouble()), (int)
                Math.floor(y / map.path("tileheight").asDouble()));
    }

    private static int span(int first, int last) {
        return (int) Math.max(1, Math.min(Integer.MAX_VALUE, (long) last - first + 1));
    }
}
