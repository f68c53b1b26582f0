package org.evertile.world.internal.tiled;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** Turns a map, tileset or template in XML into the tree that Tiled would have written as JSON. */
final class TmxReader {
    private static final Pattern NUMBERS = Pattern.compile(
            "(tile)?(width|height|count|id)|[xy]|(first)?gid|(offset|parallax|parallaxorigin)[xy]|next(layer|object)id"
                    + "|columns|margin|spacing|opacity|rotation|duration|probability|pixelsize|tile|compressionlevel");
    private static final Pattern FLAGS = Pattern.compile(
            "infinite|visible|locked|wrap|bold|italic|underline|strikeout|kerning|[hv]flip|rotate|preferuntransformed");

    private TmxReader() {}

    static ObjectNode read(String xml) {
        Element root = parse(xml).getDocumentElement();
        return convert(root).put("type", root.getTagName());
    }

    /** Old maps name a DTD on the web. It is never fetched, and neither is anything else. */
    private static Document parse(String xml) {
        try {
            var factory = DocumentBuilderFactory.newDefaultInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
            factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
            factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
            factory.setAttribute("jdk.xml.maxElementDepth", "100");
            DocumentBuilder builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            Document document = builder.parse(new InputSource(new StringReader(xml)));
            if (document.getDoctype() != null
                    && document.getDoctype().getEntities().getLength() > 0) {
                throw MapException.damaged("it declares XML entities, which are never resolved");
            }
            return document;
        } catch (SAXParseException e) {
            throw MapException.damaged(
                    "the XML is malformed at line %s (%s)".formatted(e.getLineNumber(), e.getMessage()));
        } catch (SAXException | IOException e) {
            throw MapException.damaged("the XML is malformed");
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException("The JDK's own parser has these features.", e);
        }
    }

    private static ObjectNode convert(Element element) {
        ObjectNode node = attributes(element);
        children(element).forEach(child -> add(node, element.getTagName(), child));
        return node;
    }

    private static void add(ObjectNode node, String parent, Element child) {
        String tag = child.getTagName();
        boolean single = parent.equals("template") || parent.equals("tile");
        switch (tag) {
            case "layer" -> append(node, "layers", convert(child).put("type", "tilelayer"));
            case "group", "imagelayer" -> append(node, "layers", convert(child).put("type", tag));
            case "objectgroup" ->
                put(node, single, tag, "layers", convert(child).put("type", tag));
            case "tileset", "object", "tile" -> put(node, single, tag, tag + "s", convert(child));
            case "wangcolor" -> append(node, "colors", convert(child));
            case "wangtile" -> append(node, "wangtiles", wangTile(child));
            case "animation", "wangsets" -> children(child).forEach(item -> append(node, tag, convert(item)));
            case "properties" -> children(child).forEach(item -> append(node, tag, property(item)));
            case "tileoffset", "grid", "transformations" -> node.set(tag, convert(child));
            case "ellipse", "point", "capsule" -> node.put(tag, true);
            case "polygon", "polyline" -> node.putArray(tag).addAll(points(child.getAttribute("points")));
            case "text" -> node.set(tag, attributes(child).put(tag, child.getTextContent()));
            case "terraintypes" -> node.putArray("terrains");
            case "image" -> addImage(node, child);
            case "data" -> addData(node.setAll(attributes(child)), child);
            default -> {
                // The editor's own settings, and whatever a later Tiled adds.
            }
        }
    }

    private static void put(ObjectNode node, boolean single, String key, String listKey, ObjectNode value) {
        if (single) {
            node.set(key, value);
        } else {
            append(node, listKey, value);
        }
    }

    private static void append(ObjectNode node, String key, ObjectNode item) {
        (node.get(key) instanceof ArrayNode list ? list : node.putArray(key)).add(item);
    }

    private static void addImage(ObjectNode node, Element image) {
        boolean embedded = !image.hasAttribute("source") && !children(image).isEmpty();
        node.put("image", embedded ? "data:;base64," + image.getTextContent() : image.getAttribute("source"));
        if (image.hasAttribute("trans")) {
            node.put("transparentcolor", "#" + image.getAttribute("trans").replace("#", ""));
        }
    }

    private static void addData(ObjectNode node, Element data) {
        ArrayNode gids = node.arrayNode();
        for (Element child : children(data)) {
            if (child.getTagName().equals("chunk")) {
                ObjectNode chunk = attributes(child);
                addData(chunk, child);
                append(node, "chunks", chunk);
            } else {
                gids.add(child.hasAttribute("gid") ? child.getAttribute("gid") : "0");
            }
        }
        if (!node.has("chunks")) {
            node.set("data", gids.isEmpty() ? node.textNode(data.getTextContent()) : gids);
        }
    }

    private static ObjectNode wangTile(Element element) {
        ObjectNode tile = attributes(element);
        ArrayNode colors = tile.putArray("wangid");
        // Before Tiled 1.5 this was one hexadecimal number, in a scheme that is gone.
        Pattern.compile("\\b\\d{1,3}\\b")
                .matcher(element.getAttribute("wangid"))
                .results()
                .forEach(color -> colors.add(Integer.parseInt(color.group())));
        return tile;
    }

    private static List<ObjectNode> points(String text) {
        return Pattern.compile("([^\\s,]+),(\\S+)")
                .matcher(text)
                .results()
                .map(pair -> {
                    ObjectNode point = Tree.node();
                    putNumber(point, "x", pair.group(1));
                    putNumber(point, "y", pair.group(2));
                    return point;
                })
                .toList();
    }

    private static ObjectNode property(Element element) {
        ObjectNode property = attributes(element);
        String type = element.hasAttribute("type") ? element.getAttribute("type") : "string";
        String value = element.hasAttribute("value") ? element.getAttribute("value") : element.getTextContent();
        switch (type) {
            case "int", "float", "object" -> putNumber(property, "value", value.isBlank() ? "0" : value);
            case "bool" -> property.put("value", isTrue(value));
            case "list" ->
                property.putArray("value")
                        .addAll(children(element).stream()
                                .map(TmxReader::property)
                                .toList());
            case "class" -> {
                ObjectNode members = property.putObject("value");
                Tree.list(convert(element), "properties")
                        .forEach(member -> members.set(Tree.text(member, "name"), member.get("value")));
            }
            default -> property.put("value", value);
        }
        return property.put("type", type);
    }

    private static ObjectNode attributes(Element element) {
        ObjectNode node = Tree.node();
        NamedNodeMap attributes = element.getAttributes();
        for (int i = 0; i < attributes.getLength(); i++) {
            String name = attributes.item(i).getNodeName();
            String value = attributes.item(i).getNodeValue();
            if (NUMBERS.matcher(name).matches()) {
                putNumber(node, name, value);
            } else if (FLAGS.matcher(name).matches()) {
                node.put(name, isTrue(value));
            } else {
                node.put(name, value);
            }
        }
        return node;
    }

    private static boolean isTrue(String value) {
        return value.strip().matches("(?i)1|true");
    }

    private static void putNumber(ObjectNode node, String key, String text) {
        try {
            Tree.putNumber(node, key, Double.parseDouble(text));
        } catch (NumberFormatException e) {
            throw MapException.damaged("%s=\"%s\" is not a number".formatted(key, text));
        }
    }

    private static List<Element> children(Element parent) {
        var children = new ArrayList<Element>();
        for (Node child = parent.getFirstChild(); child != null; child = child.getNextSibling()) {
            if (child instanceof Element element) {
                children.add(element);
            }
        }
        return children;
    }
}
