package org.evertile.world.internal.tiled;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.evertile.world.coordinates.Area;
import org.jspecify.annotations.Nullable;

/** Gathers the objects of all imported maps in an exported one. */
final class ExportedObjects {
    private final ObjectNode target;
    private final @Nullable Area area;
    private final Set<List<String>> seen = new HashSet<>();

    ExportedObjects(ObjectNode target, @Nullable Area area) {
        this.target = target;
        this.area = area;
        choose(target);
    }

    /** Adds a map's object layers on top, with ids that are still free. */
    void add(StoredMap map, ExportedTilesets tilesets) {
        ObjectNode tree = map.tree().deepCopy();
        MapObjects.resize(
                tree,
                target.path("tilewidth").asInt(),
                target.path("tileheight").asInt());
        tree.put("tilewidth", target.path("tilewidth").asInt())
                .put("tileheight", target.path("tileheight").asInt());
        choose(tree);
        Tree.removeLayers(
                tree,
                layer -> layer.path("objects").isEmpty() && layer.path("layers").isEmpty());
        int firstId = freeId(Tree.objects(target)) - 1;
        for (ObjectNode object : Tree.objects(tree)) {
            shift(object, "id", firstId);
            Tree.list(object, "properties").stream()
                    .filter(property -> Tree.is(property, "object"))
                    .forEach(property -> shift(property, "value", firstId));
            if (object.has("gid")) {
                Gid.renumber(object, tile -> tilesets.gidOf(tile, map));
            }
        }
        Tree.allLayers(tree).forEach(layer -> layer.remove("id"));
        target.withArrayProperty("layers").addAll(Tree.list(tree, "layers"));
    }

    /** Gives an id to each that lacks one, and returns the next. */
    static int number(List<ObjectNode> nodes) {
        int free = freeId(nodes);
        for (ObjectNode node : nodes) {
            if (node.path("id").asInt() == 0) {
                node.put("id", free++);
            }
        }
        return free;
    }

    /** Drops those outside the area, and those that an earlier import of the same map has given. */
    private void choose(ObjectNode tree) {
        Set<ObjectNode> unwanted = Collections.newSetFromMap(new IdentityHashMap<>());
        for (MapObjects.Placed placed : MapObjects.tiles(tree)) {
            boolean outside = area != null
                    && !area.contains(placed.tile().x(), placed.tile().y());
            if (outside || seen.contains(identity(placed.object()))) {
                unwanted.add(placed.object());
            }
        }
        Tree.objects(tree).forEach(object -> seen.add(identity(object)));
        Tree.layers(tree, "objectgroup").forEach(layer -> Tree.removeIf(layer, "objects", unwanted::contains));
    }

    private static List<String> identity(ObjectNode object) {
        return Stream.of("name", "type", "x", "y")
                .map(key -> Tree.text(object, key))
                .toList();
    }

    /** The id 0 stands for none. */
    private static void shift(ObjectNode node, String key, int by) {
        if (node.path(key).asInt() != 0) {
            node.put(key, node.path(key).asInt() + by);
        }
    }

    private static int freeId(List<ObjectNode> nodes) {
        return nodes.stream().mapToInt(node -> node.path("id").asInt()).max().orElse(0) + 1;
    }
}
