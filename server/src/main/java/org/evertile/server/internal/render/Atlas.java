package org.evertile.server.internal.render;

import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.evertile.protocol.message.LayerType;
import org.evertile.protocol.message.Look;
import org.evertile.protocol.message.TileType;
import org.evertile.server.internal.catalog.Catalog;
import org.evertile.world.tile.Palette;
import org.evertile.world.tile.TileName;
import org.jspecify.annotations.Nullable;

/** How each tile id of one catalog is drawn. An id that the catalog lacks is drawn as unknown. Not thread-safe. */
final class Atlas {
    private static final int UNKNOWN_COLOR = 0xFFFF00FF;
    private static final int NOT_YET = -1;
    private static final long MAX_CACHED_PIXELS = 4 << 20;

    /** A layer, with its number in chunks. */
    record Layer(int number, LayerType type) {}

    private final Catalog catalog;
    private final Sheets sheets;
    private final Size tileSize;
    private final List<Layer> layers;
    private final @Nullable TileType[] tiles;
    private final int[] families;
    private final long[] colors;
    private final Long2ObjectOpenHashMap<Canvas> sprites = new Long2ObjectOpenHashMap<>();
    private long cachedPixels;
    private int overhang;

    Atlas(Catalog catalog) {
        var definitions = catalog.definitions();
        this.catalog = catalog;
        sheets = new Sheets(catalog);
        tileSize = new Size(definitions.tileWidth(), definitions.tileHeight());
        layers = IntStream.range(0, definitions.layers().size())
                .mapToObj(number -> new Layer(number, definitions.layers().get(number)))
                .sorted(Comparator.comparing(layer -> layer.type().draw()))
                .toList();
        tiles = new TileType[catalog.schema().palette().size()];
        families = new int[tiles.length];
        colors = new long[tiles.length];
        Arrays.fill(colors, Palette.EMPTY + 1, colors.length, NOT_YET);
        var firstOfName = new HashMap<String, Integer>();
        for (TileType tile : definitions.tiles()) {
            tiles[tile.id()] = tile;
            families[tile.id()] =
                    firstOfName.computeIfAbsent(TileName.parse(tile.name()).base(), name -> tile.id());
            overhang = Math.max(overhang, tile.look() == null ? 0 : overhangOf(tile.look()));
        }
    }

    Catalog catalog() {
        return catalog;
    }

    /** The size of a tile in the art. */
    Size tileSize() {
        return tileSize;
    }

    /** In the order in which they are drawn. */
    List<Layer> layers() {
        return layers;
    }

    /** How many tiles a picture can reach beyond its own. */
    int overhang() {
        return overhang;
    }

    @Nullable
    Look look(int id) {
        TileType tile = tile(id);
        return tile == null ? null : tile.look();
    }

    /** One id for a tile and all its flips. */
    int family(int id) {
        return id < families.length ? families[id] : id;
    }

    /** A tile's colour on maps, as opaque as its art is: flowers tint the grass, and a wall hides it. */
    int color(int id) {
        if (id >= colors.length) {
            return UNKNOWN_COLOR;
        }
        if (colors[id] == NOT_YET) {
            colors[id] = Integer.toUnsignedLong(measureColor(id));
        }
        return (int) colors[id];
    }

    /** A row of a tile's look, for tiles of a size no greater than the art's. */
    Canvas sprite(int id, int row, Size size) {
        long key = (long) id << 48 | (long) row << 32 | (long) size.width() << 16 | size.height();
        Canvas sprite = sprites.get(key);
        if (sprite == null) {
            sprite = Sprites.shrunk(cut(id, row), tileSize, size);
            if (cachedPixels > MAX_CACHED_PIXELS) {
                sprites.clear();
                cachedPixels = 0;
            }
            sprites.put(key, sprite);
            cachedPixels += sprite.pixels.length;
        }
        return sprite;
    }

    private @Nullable TileType tile(int id) {
        return id < tiles.length ? tiles[id] : null;
    }

    private Canvas cut(int id, int row) {
        TileType tile = tile(id);
        if (tile == null || tile.look() == null) {
            return Sprites.unknown(tileSize);
        }
        Canvas picture = sheets.cut(tile.name(), tile.look(), row);
        return Shapes.isEdge(tile.look(), row) ? picture : Sprites.flipped(picture, tile.flips());
    }

    private int measureColor(int id) {
        TileType tile = tile(id);
        if (tile == null || tile.look() == null) {
            return UNKNOWN_COLOR;
        }
        long alphas = Arrays.stream(cut(id, Shapes.fullestRow(tile.look())).pixels)
                .mapToLong(Argb::alpha)
                .sum();
        long coverage = alphas / ((long) tileSize.width() * tileSize.height());
        return Argb.withAlpha(tile.color(), (int) Math.min(Argb.OPAQUE, coverage));
    }

    private int overhangOf(Look look) {
        // A diagonal flip swaps width and height.
        int side = Math.max(look.width(), look.height());
        int across = Math.max(-look.offsetX(), look.offsetX() + side - tileSize.width());
        int down = Math.max(side - look.height() - look.offsetY(), look.offsetY() + look.height() - tileSize.height());
        return Math.max(-Math.floorDiv(-across, tileSize.width()), -Math.floorDiv(-down, tileSize.height()));
    }
}
