package org.evertile.world.internal.tiled;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.internal.pack.Pack;
import org.jspecify.annotations.Nullable;

/** A map with all that it refers to, read, checked and moved to its place in the world. It can be imported once. */
public final class TiledMap {
    /** The most that a map may touch. */
    static final int MAX_CHUNKS = 16_384;

    private static final int MAX_TILE_SIDE = 256;
    private static final int MAX_LAYER_NAME = 56;

    /** Turns a file's bytes into text with "\n" for line ends. The name is for messages. */
    public interface Decoder {
        String decode(String name, byte[] bytes);
    }

    /** A tile layer, with what its groups do to it, under a name that no other has. */
    record Layer(Pack.Layer type, List<Block> blocks) {}

    final String name;
    final TilePos at;

    /** Without the layers' data. */
    final ObjectNode tree;

    final int tileWidth;
    final int tileHeight;
    final References references;
    final List<Layer> layers = new ArrayList<>();
    final @Nullable TilePos spawn;

    private final List<String> omissions;
    private final Set<ChunkPos> chunks = new HashSet<>();
    private long cells;

    private TiledMap(ObjectNode tree, Path file, MapFiles files, TilePos at) {
        this.name = String.valueOf(file.getFileName());
        this.tree = tree;
        this.at = at;
        requireOrthogonal();
        tileWidth = Tree.integer(tree, "tilewidth", 1, MAX_TILE_SIDE);
        tileHeight = Tree.integer(tree, "tileheight", 1, MAX_TILE_SIDE);
        requireLayers(Tree.layers(tree, "tilelayer").size());
        references = new References(tree, file, files);
        references.embed();
        omissions = Omissions.takeFrom(tree);
        readLayers(tree, 1, "below");
        Tree.objects(tree).forEach(MapObjects::check);
        MapObjects.shift(tree, at);
        spawn = MapObjects.spawn(tree).orElse(null);
    }

    /**
     * Reads a map in either format.
     *
     * @param at where in the world the map's tile 0,0 goes
     * @throws MapException naming the file, if it or one that it needs is missing, damaged or beyond what a world holds
     */
    public static TiledMap read(Path file, TilePos at, Decoder decoder) {
        var files = new MapFiles(decoder);
        ObjectNode tree = files.document(file, "map");
        return MapException.within(file, () -> new TiledMap(tree, file, files, at));
    }

    /** What players will not see as Tiled shows it, such as {@code the tint of layer "Fog"}. */
    public List<String> omissions() {
        return omissions;
    }

    public boolean hasSpawn() {
        return spawn != null;
    }

    private void requireOrthogonal() {
        String orientation = Tree.text(tree, "orientation");
        if (orientation.isEmpty()) {
            throw new MapException("it is not a Tiled map, for it has no orientation. Check the path.");
        }
        if (!orientation.equals("orthogonal")) {
            throw new MapException("the map is " + orientation + ", and Evertile shows only orthogonal maps.");
        }
    }

    private static void requireLayers(int count) {
        if (count < 1 || count > Grid.MAX_LAYERS) {
            throw new MapException("it has %s tile layers, and a world has 1 to %s. Add or merge layers in Tiled."
                    .formatted(count, Grid.MAX_LAYERS));
        }
    }

    private void readLayers(ObjectNode parent, double parentOpacity, String parentDraw) {
        for (ObjectNode layer : Tree.list(parent, "layers")) {
            MapException.within(
                    "layer \"" + Tree.text(layer, "name") + "\"", () -> readLayer(layer, parentOpacity, parentDraw));
        }
    }

    private ObjectNode readLayer(ObjectNode layer, double parentOpacity, String parentDraw) {
        double own = Math.max(0, Math.min(1, Tree.number(layer, "opacity", 1)));
        boolean visible = layer.path("visible").asBoolean(true);
        double opacity = visible ? parentOpacity * own : 0;
        String asked = Tree.property(layer, "draw").asText().strip().toLowerCase(Locale.ROOT);
        String draw = asked.matches("below|upright|above") ? asked : parentDraw;
        // Tiled takes a JSON layer that lacks these for invisible.
        Tree.putNumber(layer.put("visible", visible), "opacity", own);
        if (Tree.is(layer, "tilelayer")) {
            var type = new Pack.Layer(freeName(Tree.text(layer, "name")), (int) Math.round(255 * opacity), draw);
            layers.add(new Layer(type, readBlocks(layer)));
            layer.put(Tree.OWN, type.name()).remove(List.of("data", "chunks", "startx", "starty"));
        }
        readLayers(layer, opacity, draw);
        return layer;
    }

    private String freeName(String wanted) {
        String clean =
                wanted.replaceAll("[\\p{Cc}\\p{Cs}]", " ").strip().replaceFirst("(.{" + MAX_LAYER_NAME + "}).+", "$1");
        String base = clean.isEmpty() ? "layer" : clean;
        return Stream.iterate(1, number -> number + 1)
                .map(number -> number == 1 ? base : base + "-" + number)
                .filter(free ->
                        layers.stream().noneMatch(layer -> layer.type.name().equals(free)))
                .findFirst()
                .orElseThrow();
    }

    private List<Block> readBlocks(ObjectNode layer) {
        JsonNode data = layer.path("data");
        boolean blank = data.isEmpty() && data.asText().isBlank();
        if (!layer.has("chunks") && !(blank && tree.path("infinite").asBoolean())) {
            return List.of(readBlock(layer, layer, 0, 0));
        }
        return Tree.list(layer, "chunks").stream()
                .map(chunk -> readBlock(
                        chunk,
                        layer,
                        Tree.integer(chunk, "x", Integer.MIN_VALUE, Integer.MAX_VALUE),
                        Tree.integer(chunk, "y", Integer.MIN_VALUE, Integer.MAX_VALUE)))
                .toList();
    }

    private Block readBlock(ObjectNode node, ObjectNode layer, long x, long y) {
        int width = Tree.integer(node, "width", 1, Block.MAX_CELLS);
        int height = Tree.integer(node, "height", 1, Block.MAX_CELLS);
        cells += (long) width * height;
        if (cells > Block.MAX_CELLS) {
            throw new MapException("the map's layers have more cells than 8192x8192 between them. Split the map.");
        }
        var area = new Area(inWorld(x + at.x(), width), inWorld(y + at.y(), height), width, height);
        area.chunks().forEach(chunks::add);
        if (chunks.size() > MAX_CHUNKS) {
            throw new MapException("the map touches over %s chunks of 64x64 tiles. Split it.".formatted(MAX_CHUNKS));
        }
        Block block = Block.read(area, node.path("data"), layer);
        for (int i = 0; i < block.gids.length; i++) {
            int tile = Gid.tile(block.gids[i]);
            if (tile != 0 && !references.figures.containsKey(tile)) {
                throw new MapException(
                        "the tile at %s,%s has the id %s, which no tileset has. Erase or replace it in Tiled."
                                .formatted(x + i % width, y + i / width, tile));
            }
        }
        return block;
    }

    private static int inWorld(long start, int length) {
        if (start < Integer.MIN_VALUE || start + length - 1 > Integer.MAX_VALUE) {
            throw new MapException("it reaches past the edge of the world. Choose another place with --at.");
        }
        return (int) start;
    }
}
