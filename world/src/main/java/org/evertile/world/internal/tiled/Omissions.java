package org.evertile.world.internal.tiled;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;

/** Lists what a map has that players will not see as Tiled shows it, and removes what is not kept either. */
final class Omissions {
    private Omissions() {}

    static List<String> takeFrom(ObjectNode map) {
        var notes = new ArrayList<String>();
        if (map.has("backgroundcolor")) {
            notes.add("the background colour");
        }
        if (!Tree.text(map, "renderorder").matches("(right-down)?")) {
            notes.add("the render order " + Tree.text(map, "renderorder"));
        }
        Tree.allLayers(map).forEach(layer -> noteLayer(layer, notes));
        Tree.removeLayers(map, layer -> !isKept(layer));
        Tree.list(map, "tilesets").forEach(tileset -> noteTileset(tileset, notes));
        map.remove("editorsettings");
        return notes;
    }

    private static boolean isKept(ObjectNode layer) {
        return Tree.text(layer, "type").matches("tilelayer|objectgroup|group");
    }

    private static void noteLayer(ObjectNode layer, List<String> notes) {
        String name = "layer \"" + Tree.text(layer, "name") + "\"";
        if (!isKept(layer)) {
            notes.add((Tree.is(layer, "imagelayer") ? "the image " : "the unknown kind of ") + name);
        } else if (Tree.is(layer, "objectgroup")) {
            if (Tree.list(layer, "objects").stream().anyMatch(object -> object.has("gid") || object.has("text"))) {
                notes.add("the pictures and text of the objects in " + name);
            }
        } else {
            if (Tree.number(layer, "offsetx", 0) != 0 || Tree.number(layer, "offsety", 0) != 0) {
                notes.add("the offset of " + name);
            }
            if (Tree.number(layer, "parallaxx", 1) != 1 || Tree.number(layer, "parallaxy", 1) != 1) {
                notes.add("the parallax of " + name);
            }
            if (!Tree.text(layer, "tintcolor").matches("(?i)(#f+)?")) {
                notes.add("the tint of " + name);
            }
            if (!Tree.text(layer, "mode").matches("(normal)?")) {
                notes.add("the blend mode of " + name);
            }
        }
    }

    private static void noteTileset(ObjectNode tileset, List<String> notes) {
        String name = "tileset \"" + Tree.text(tileset, "name") + "\"";
        List<ObjectNode> tiles = Tree.list(tileset, "tiles");
        if (tiles.stream()
                .anyMatch(tile -> !tile.path("objectgroup").path("objects").isEmpty())) {
            notes.add("the collision shapes of " + name + " (the property \"solid\" makes a tile block)");
        }
        boolean oldWangSets = tileset.findValues("wangid").stream().anyMatch(colors -> colors.size() != 8);
        if (oldWangSets) {
            tileset.remove("wangsets");
        }
        if (tileset.remove("terrains") != null || oldWangSets) {
            notes.add("the terrains of " + name + ", which are from before Tiled 1.5");
        }
        tiles.forEach(tile -> tile.remove("terrain"));
    }
}
