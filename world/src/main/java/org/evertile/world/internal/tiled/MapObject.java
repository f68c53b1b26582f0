package org.evertile.world.internal.tiled;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.internal.store.Store;

/**
 * An object of an imported map, in the world's tiles.
 *
 * @param map the name of the map's file
 * @param type what Tiled calls its class
 * @param tile under its middle
 * @param area the tiles that its box touches, rotation aside: at least one
 * @param properties texts, booleans, longs and doubles; a property of a custom class is a map of those
 */
public record MapObject(
        String map,
        String layer,
        int id,
        String name,
        String type,
        TilePos tile,
        Area area,
        Map<String, Object> properties) {
    /** Of all the maps in a world, oldest first. */
    public static List<MapObject> in(Store store) {
        return StoredMap.in(store).stream()
                .flatMap(map -> MapObjects.tiles(map.tree()).stream().map(placed -> of(map, placed)))
                .toList();
    }

    private static MapObject of(StoredMap map, MapObjects.Placed placed) {
        ObjectNode object = placed.object();
        var properties = new LinkedHashMap<String, Object>();
        String type = "";
        // A tile object has its tile's class and properties, unless it has its own.
        for (JsonNode source : List.of(tileOf(object, map), object)) {
            for (ObjectNode property : Tree.list(source, "properties")) {
                properties.put(Tree.text(property, "name"), plain(property.path("value")));
            }
            String own = Tree.text(source, source.has("class") ? "class" : "type");
            type = own.isEmpty() ? type : own;
        }
        return new MapObject(
                map.name(),
                placed.layer(),
                object.path("id").asInt(),
                Tree.text(object, "name"),
                type,
                placed.tile(),
                placed.area(),
                Collections.unmodifiableMap(properties));
    }

    private static JsonNode tileOf(ObjectNode object, StoredMap map) {
        int gid = object.has("gid") ? Gid.tile(Gid.parse(Tree.text(object, "gid"))) : 0;
        return Tileset.holding(gid, Tileset.of(map.tree())).stream()
                .<JsonNode>flatMap(tileset -> Tree.list(tileset.node(), "tiles").stream()
                        .filter(tile -> tile.path("id").asInt() == gid - tileset.firstGid()))
                .findFirst()
                .orElse(MissingNode.getInstance());
    }

    private static Object plain(JsonNode value) {
        if (value.isBoolean()) {
            return value.asBoolean();
        } else if (value.isIntegralNumber()) {
            return value.asLong();
        } else if (value.isNumber()) {
            return value.asDouble();
        } else if (value.isObject()) {
            var members = new LinkedHashMap<String, Object>();
            value.properties().forEach(member -> members.put(member.getKey(), plain(member.getValue())));
            return Collections.unmodifiableMap(members);
        }
        return value.asText();
    }
}
