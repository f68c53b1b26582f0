package org.evertile.world.internal.tiled;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes a map's tree as XML: the reverse of {@link TmxReader}, for layers whose data is text. */
final class TmxWriter {
    /** The fields that become elements, or that XML has no use for. */
    private static final Pattern NOT_ATTRIBUTES = Pattern.compile(
            "data|encoding|compression|image(width|height)?|transparentcolor|ellipse|point|capsule|text|start[xy]");

    private static final Pattern NAME = Pattern.compile("[a-z]+");

    private final Writer out;
    private int depth;

    private interface Content {
        void write() throws IOException;
    }

    private TmxWriter(Writer out) {
        this.out = out;
    }

    static void write(ObjectNode map, Writer out) throws IOException {
        out.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        new TmxWriter(out).element("map", map);
    }

    private void element(String tag, JsonNode node) throws IOException {
        nest(tag, attributes(tag, node), () -> {
            properties(node.path("properties").valueStream().toList());
            for (String key : List.of("tileoffset", "grid", "transformations")) {
                if (node.has(key)) {
                    leaf(key, attributes(key, node.get(key)), "");
                }
            }
            image(node);
            shape(node);
            data(node);
            children(node);
        });
    }

    /** Tiled needs the tilesets before the layers that use them. */
    private void children(JsonNode node) throws IOException {
        each("tileset", node, "tilesets");
        each("tile", node, "tiles");
        each("object", node, "objects");
        for (JsonNode layer : node.path("layers")) {
            element(Tree.is(layer, "tilelayer") ? "layer" : Tree.is(layer, "group") ? "group" : "objectgroup", layer);
        }
        if (node.has("objectgroup")) {
            element("objectgroup", node.get("objectgroup"));
        }
        if (node.has("animation")) {
            nest("animation", Map.of(), () -> each("frame", node, "animation"));
        }
        if (node.has("wangsets")) {
            nest("wangsets", Map.of(), () -> each("wangset", node, "wangsets"));
        }
        each("wangcolor", node, "colors");
        for (JsonNode tile : node.path("wangtiles")) {
            Map<String, String> attributes = attributes("wangtile", tile);
            attributes.put("wangid", joined(tile.path("wangid"), ",", JsonNode::asText));
            leaf("wangtile", attributes, "");
        }
    }

    private void each(String tag, JsonNode node, String key) throws IOException {
        for (JsonNode item : node.path(key)) {
            element(tag, item);
        }
    }

    private void image(JsonNode node) throws IOException {
        if (node.has("image")) {
            var attributes = new LinkedHashMap<String, String>();
            attributes.put("source", Tree.text(node, "image"));
            attributes.put("width", Tree.text(node, "imagewidth"));
            attributes.put("height", Tree.text(node, "imageheight"));
            if (node.has("transparentcolor")) {
                attributes.put("trans", Tree.text(node, "transparentcolor").replace("#", ""));
            }
            leaf("image", attributes, "");
        }
    }

    private void shape(JsonNode node) throws IOException {
        for (String shape : List.of("ellipse", "point", "capsule")) {
            if (node.path(shape).asBoolean()) {
                leaf(shape, Map.of(), "");
            }
        }
        for (String shape : List.of("polygon", "polyline")) {
            if (node.has(shape)) {
                String points = joined(node.get(shape), " ", at -> Tree.text(at, "x") + "," + Tree.text(at, "y"));
                leaf(shape, Map.of("points", points), "");
            }
        }
        if (node.has("text")) {
            leaf("text", attributes("text", node.get("text")), Tree.text(node.get("text"), "text"));
        }
    }

    private void data(JsonNode node) throws IOException {
        var form = new TreeMap<>(
                Map.of("encoding", Tree.text(node, "encoding"), "compression", Tree.text(node, "compression")));
        if (node.has("data")) {
            leaf("data", form, Tree.text(node, "data"));
        } else if (node.has("chunks")) {
            nest("data", form, () -> {
                for (JsonNode chunk : node.path("chunks")) {
                    leaf("chunk", attributes("chunk", chunk), Tree.text(chunk, "data"));
                }
            });
        }
    }

    private void properties(List<JsonNode> properties) throws IOException {
        if (!properties.isEmpty()) {
            nest("properties", Map.of(), () -> {
                for (JsonNode property : properties) {
                    property("property", property);
                }
            });
        }
    }

    private void property(String tag, JsonNode property) throws IOException {
        JsonNode value = property.path("value");
        Map<String, String> attributes = attributes(tag, property);
        if (value.isObject()) {
            nest(
                    tag,
                    attributes,
                    () -> properties(
                            value.properties().stream().map(TmxWriter::member).toList()));
        } else if (value.isArray()) {
            nest(tag, attributes, () -> {
                for (JsonNode item : value) {
                    property("item", item);
                }
            });
        } else {
            attributes.put("value", value.asText());
            leaf(tag, attributes, "");
        }
    }

    /** In JSON, the members of a class do not say their types. */
    private static JsonNode member(Map.Entry<String, JsonNode> member) {
        JsonNode value = member.getValue();
        String type = switch (value.getNodeType()) {
            case BOOLEAN -> "bool";
            case NUMBER -> value.isIntegralNumber() ? "int" : "float";
            case OBJECT -> "class";
            case ARRAY -> "list";
            default -> "string";
        };
        return Tree.node().put("name", member.getKey()).put("type", type).set("value", value);
    }

    private static Map<String, String> attributes(String tag, JsonNode node) {
        var attributes = new LinkedHashMap<String, String>();
        for (Map.Entry<String, JsonNode> field : node.properties()) {
            String name = field.getKey();
            JsonNode value = field.getValue();
            if (value.isValueNode()
                    && NAME.matcher(name).matches()
                    && !NOT_ATTRIBUTES.matcher(name).matches()) {
                attributes.put(name, value.isBoolean() ? "" + value.asInt() : value.asText(""));
            }
        }
        if (List.of("map", "tileset", "layer", "group", "objectgroup").contains(tag)) {
            attributes.remove("type");
        }
        return attributes;
    }

    private static String joined(JsonNode items, String separator, Function<JsonNode, String> text) {
        return items.valueStream().map(text).collect(Collectors.joining(separator));
    }

    private void nest(String tag, Map<String, String> attributes, Content content) throws IOException {
        out.write(start(tag, attributes) + ">\n");
        depth++;
        content.write();
        depth--;
        out.write(" ".repeat(depth) + "</" + tag + ">\n");
    }

    private void leaf(String tag, Map<String, String> attributes, String text) throws IOException {
        out.write(start(tag, attributes) + (text.isEmpty() ? "/>\n" : ">" + escaped(text) + "</" + tag + ">\n"));
    }

    private String start(String tag, Map<String, String> attributes) {
        var start = new StringBuilder(" ".repeat(depth)).append('<').append(tag);
        attributes.forEach((name, value) -> start.append(" %s=\"%s\"".formatted(name, escaped(value))));
        return start.toString();
    }

    /** The JDK's stream writer leaves line breaks in attributes bare, where a reader takes them for spaces. */
    private static String escaped(String text) {
        var escaped = new StringBuilder();
        text.codePoints().forEach(c -> {
            if ("<>&\"\t\n\r".indexOf(c) >= 0) {
                escaped.append("&#").append(c).append(';');
            } else {
                boolean allowed = c >= ' ' && Character.getType(c) != Character.SURROGATE && c != 0xFFFE && c != 0xFFFF;
                escaped.appendCodePoint(allowed ? c : 0xFFFD);
            }
        });
        return escaped.toString();
    }
}
