package org.evertile.world.internal.tiled;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** A tileset's tree, embedded in a map, and what can be told from it without its images. */
record Tileset(ObjectNode node) {
    private static final int MAX_NAME = 32;

    int firstGid() {
        return node.path("firstgid").asInt();
    }

    /** The first gid that is free after it. */
    int endGid() {
        int listed = Tree.list(node, "tiles").stream()
                .mapToInt(tile -> tile.path("id").asInt() + 1)
                .max()
                .orElse(1);
        return firstGid()
                + Math.max(listed, node.has("image") ? node.path("tilecount").asInt() : 0);
    }

    /** What the names of its tiles start with in the world. */
    String prefix() {
        return Tree.text(node.path(Tree.OWN), "prefix");
    }

    String fingerprint() {
        return Tree.text(node.path(Tree.OWN), "fingerprint");
    }

    void identify(String prefix, String fingerprint) {
        node.putObject(Tree.OWN).put("prefix", prefix).put("fingerprint", fingerprint);
    }

    /** Its own name, as far as a tile's name can hold it. */
    String wantedPrefix() {
        String name = Tree.text(node, "name").strip().replaceAll("[|\\s\\p{C}]+", "_");
        int length = Math.min(MAX_NAME, name.codePointCount(0, name.length()));
        return name.isEmpty() ? "tileset" : name.substring(0, name.offsetByCodePoints(0, length));
    }

    /** The world's name for each tile, by its id here. A tile that was exported from a world says its own. */
    SortedMap<Integer, String> tileNames() {
        var names = new TreeMap<Integer, String>();
        for (int id = 0; node.has("image") && id < node.path("tilecount").asInt(); id++) {
            names.put(id, prefix() + ":" + id);
        }
        for (ObjectNode tile : Tree.list(node, "tiles")) {
            int id = tile.path("id").asInt();
            String own = Tree.property(tile, Tree.OWN).asText("");
            if (tile.has("image") || names.containsKey(id)) {
                names.put(id, own.matches("[^|\\p{C}]+") && !own.equals("empty") ? own : prefix() + ":" + id);
            }
        }
        return names;
    }

    /** The one that a tile, without flips, belongs to. */
    static Optional<Tileset> holding(int tile, Collection<Tileset> tilesets) {
        return tilesets.stream()
                .filter(tileset -> tileset.firstGid() <= tile)
                .max(Comparator.comparingInt(Tileset::firstGid));
    }

    static List<Tileset> of(JsonNode map) {
        return Tree.list(map, "tilesets").stream().map(Tileset::new).toList();
    }
}
