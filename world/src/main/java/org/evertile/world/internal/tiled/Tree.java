package org.evertile.world.internal.tiled;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Reads the fields of a map's tree, and refuses those that have the wrong form. */
final class Tree {
    /** The field in which a stored layer or tileset has its name in the world; also a tile's property for its own. */
    static final String OWN = "evertile";

    private Tree() {}

    static ObjectNode node() {
        return JsonNodeFactory.instance.objectNode();
    }

    static int integer(JsonNode node, String key, int min, int max) {
        JsonNode value = node.path(key);
        if (value.isMissingNode()) {
            throw MapException.damaged("\"" + key + "\" is missing");
        }
        if (!value.canConvertToExactIntegral() || value.asDouble() < min || value.asDouble() > max) {
            throw new MapException(
                    "\"%s\" is %s. Make it a whole number from %s to %s.".formatted(key, value, min, max));
        }
        return value.asInt();
    }

    static int integer(JsonNode node, String key, int min, int max, int otherwise) {
        return node.has(key) ? integer(node, key, min, max) : otherwise;
    }

    static double number(JsonNode node, String key, double otherwise) {
        JsonNode value = node.path(key);
        if (!value.isMissingNode() && !(value.isNumber() && Double.isFinite(value.asDouble()))) {
            throw MapException.damaged("\"" + key + "\" is " + value + ", which is not a number");
        }
        return value.asDouble(otherwise);
    }

    /** Whole numbers are written without a fraction, as Tiled writes them. */
    static void putNumber(ObjectNode node, String key, double value) {
        if (value == (double) (long) value) {
            node.put(key, (long) value);
        } else {
            node.put(key, value);
        }
    }

    /** Empty if it is missing. */
    static String text(JsonNode node, String key) {
        return node.path(key).asText("");
    }

    static boolean is(JsonNode node, String type) {
        return text(node, "type").equals(type);
    }

    /** Empty if it is missing. */
    static List<ObjectNode> list(JsonNode node, String key) {
        JsonNode items = node.path(key);
        if (items.isObject() && !items.isEmpty()) {
            throw MapException.damaged("\"" + key + "\" is not a list");
        }
        var list = new ArrayList<ObjectNode>();
        for (JsonNode item : items) {
            if (!(item instanceof ObjectNode object)) {
                throw MapException.damaged("\"" + key + "\" holds " + item + ", which is not an object");
            }
            list.add(object);
        }
        return list;
    }

    /** The value of a custom property, or the missing node. */
    static JsonNode property(JsonNode node, String name) {
        return list(node, "properties").stream()
                .filter(property -> text(property, "name").equalsIgnoreCase(name))
                .map(property -> property.path("value"))
                .findFirst()
                .orElse(MissingNode.getInstance());
    }

    /** The layers of a type, at any depth of groups, bottom up. */
    static List<ObjectNode> layers(JsonNode parent, String type) {
        return allLayers(parent).stream().filter(layer -> is(layer, type)).toList();
    }

    static List<ObjectNode> allLayers(JsonNode parent) {
        var all = new ArrayList<ObjectNode>();
        for (ObjectNode layer : list(parent, "layers")) {
            all.add(layer);
            all.addAll(allLayers(layer));
        }
        return all;
    }

    static List<ObjectNode> objects(JsonNode map) {
        return allLayers(map).stream()
                .flatMap(layer -> list(layer, "objects").stream())
                .toList();
    }

    static void removeIf(ObjectNode node, String key, Predicate<ObjectNode> unwanted) {
        List<ObjectNode> kept =
                list(node, key).stream().filter(unwanted.negate()).toList();
        node.putArray(key).addAll(kept);
    }

    /** At any depth of groups. */
    static void removeLayers(ObjectNode parent, Predicate<ObjectNode> unwanted) {
        list(parent, "layers").stream()
                .filter(layer -> is(layer, "group"))
                .forEach(group -> removeLayers(group, unwanted));
        removeIf(parent, "layers", unwanted);
    }
}
