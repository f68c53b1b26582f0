package org.evertile.world.internal.tiled;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.evertile.world.internal.pack.Documents;

/** Embeds what a map keeps in other files, its tilesets and its objects' templates, and cuts the tiles. */
final class References {
    final SourceImages images = new SourceImages();

    /** By gid. */
    final SortedMap<Integer, Figure> figures = new TreeMap<>();

    private final ObjectNode map;
    private final Path file;
    private final MapFiles files;
    private final Map<Path, Tileset> external = new HashMap<>();
    private final Map<Path, ObjectNode> templates = new HashMap<>();

    References(ObjectNode map, Path file, MapFiles files) {
        this.map = map;
        this.file = file;
        this.files = files;
    }

    void embed() {
        List<ObjectNode> tilesets = Tree.list(map, "tilesets");
        map.putArray("tilesets");
        tilesets.stream()
                .sorted(Comparator.comparingInt(
                        tileset -> tileset.path("firstgid").asInt()))
                .forEach(tileset -> add(tileset, file, Tree.integer(tileset, "firstgid", 1, Gid.MAX_TILE)));
        Tree.objects(map).stream().filter(object -> object.has("template")).forEach(this::applyTemplate);
    }

    private Tileset add(ObjectNode entry, Path holder, int firstGid) {
        boolean embedded = !entry.has("source");
        Path document = embedded ? holder : MapFiles.resolve(holder, Tree.text(entry, "source"));
        ObjectNode node = embedded ? entry : files.document(document, "tileset");
        node.put("firstgid", firstGid).remove(List.of("type", "version", "tiledversion", "source", "editorsettings"));
        var cutter = new TileCutter(
                node,
                images,
                map.path("tilewidth").asInt(),
                map.path("tileheight").asInt());
        String place = "tileset " + (embedded ? '"' + Tree.text(node, "name") + '"' : document);
        SortedMap<Integer, Figure> cut = MapException.within(place, () -> cutter.cut(document));

        // An image that has grown since the map was saved reaches into the next tileset's ids, and gives way.
        figures.tailMap(firstGid).clear();
        cut.forEach((id, figure) -> figures.put(firstGid + id, figure));
        map.withArrayProperty("tilesets").add(node);
        var tileset = new Tileset(node);
        tileset.identify(tileset.wantedPrefix(), fingerprint(node, cut));
        external.putIfAbsent(document, tileset);
        return tileset;
    }

    private String fingerprint(ObjectNode tileset, SortedMap<Integer, Figure> cut) {
        var all = new StringBuilder(
                map.path("tilewidth").asInt() + "x" + map.path("tileheight").asInt());
        cut.forEach((id, figure) -> all.append(id).append(' ').append(figure.fingerprint()));
        for (ObjectNode tile : Tree.list(tileset, "tiles")) {
            Tree.list(tile, "properties")
                    .forEach(property ->
                            all.append(List.of(tile.path("id"), property.path("name"), property.path("value"))));
        }
        return Documents.hash(all.toString().getBytes(StandardCharsets.UTF_8));
    }

    /** What the object says itself wins. */
    private void applyTemplate(ObjectNode object) {
        Path path = MapFiles.resolve(file, object.remove("template").asText());
        ObjectNode template =
                templates.computeIfAbsent(path, this::readTemplate).deepCopy();
        var properties = new LinkedHashMap<String, ObjectNode>();
        for (ObjectNode source : List.of(template, object)) {
            Tree.list(source, "properties").forEach(property -> properties.put(Tree.text(property, "name"), property));
        }
        template.properties().forEach(field -> object.putIfAbsent(field.getKey(), field.getValue()));
        object.putArray("properties").addAll(properties.values());
    }

    /** A template counts gids by a tileset of its own, which the map may lack. */
    private ObjectNode readTemplate(Path path) {
        ObjectNode template = files.document(path, "template");
        return MapException.within(path, () -> {
            if (!(template.get("object") instanceof ObjectNode object)) {
                throw MapException.damaged("it has no object");
            }
            if (object.has("gid") && template.get("tileset") instanceof ObjectNode entry) {
                int ownFirst = Tree.integer(entry, "firstgid", 1, Gid.MAX_TILE);
                Tileset known = external.get(MapFiles.resolve(path, Tree.text(entry, "source")));
                int free =
                        Tileset.of(map).stream().mapToInt(Tileset::endGid).max().orElse(1);
                Tileset tileset = known != null ? known : add(entry, path, free);
                Gid.renumber(object, tile -> tile - ownFirst + tileset.firstGid());
            }
            return object;
        });
    }
}
