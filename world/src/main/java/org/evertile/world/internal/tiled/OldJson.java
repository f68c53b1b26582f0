package org.evertile.world.internal.tiled;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;

/** Before Tiled 1.2, JSON had properties and a tileset's tiles as objects by key. This makes lists of them. */
final class OldJson {
    private OldJson() {}

    static void upgrade(ObjectNode node) {
        if (node.path("tiles").isObject() || node.has("tileproperties")) {
            listTiles(node);
        }
        if (node.path("properties").isObject()) {
            listProperties(node);
        }
        for (String key : List.of("layers", "objects", "tilesets", "tiles", "wangsets")) {
            Tree.list(node, key).forEach(OldJson::upgrade);
        }
        for (String key : List.of("object", "objectgroup")) {
            if (node.get(key) instanceof ObjectNode only) {
                upgrade(only);
            }
        }
    }

    private static void listTiles(ObjectNode tileset) {
        var tiles = new TreeMap<Integer, ObjectNode>();
        Function<String, ObjectNode> tile =
                key -> tiles.computeIfAbsent(Gid.parse(key), id -> Tree.node().put("id", id));
        tileset.path("tiles").forEachEntry((key, fields) -> fields.forEachEntry(tile.apply(key)::set));
        tileset.path("tileproperties")
                .forEachEntry((key, values) -> tile.apply(key).set("properties", values));
        tileset.path("tilepropertytypes")
                .forEachEntry((key, types) -> tile.apply(key).set("propertytypes", types));
        tileset.remove(List.of("tileproperties", "tilepropertytypes"))
                .putArray("tiles")
                .addAll(tiles.values());
    }

    private static void listProperties(ObjectNode node) {
        JsonNode values = node.path("properties");
        JsonNode types = node.path("propertytypes");
        ArrayNode list = node.remove(List.of("propertytypes")).putArray("properties");
        values.forEachEntry((name, value) -> list.addObject()
                .put("name", name)
                .put("type", types.path(name).asText("string"))
                .set("value", value));
    }
}
