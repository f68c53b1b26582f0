package org.evertile.server.internal.catalog;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.evertile.protocol.message.LayerType;
import org.evertile.protocol.message.Look;
import org.evertile.protocol.message.TileType;
import org.evertile.world.internal.pack.Bitmap;
import org.evertile.world.internal.pack.Pack;
import org.evertile.world.internal.tiled.Figure;
import org.evertile.world.internal.tiled.MapExport;
import org.evertile.world.tile.TileName;

/** A catalog as an exported map shows it: each tile by the first picture of its look. Not thread-safe. */
public final class Portraits implements MapExport.Looks {
    private final Catalog catalog;
    private final Map<Integer, Bitmap> sheets = new HashMap<>();
    private final Map<String, TileType> tiles = new HashMap<>();

    public Portraits(Catalog catalog) {
        this.catalog = catalog;
        catalog.definitions()
                .tiles()
                .forEach(tile -> tiles.put(TileName.parse(tile.name()).base(), tile));
    }

    @Override
    public int tileWidth() {
        return catalog.definitions().tileWidth();
    }

    @Override
    public int tileHeight() {
        return catalog.definitions().tileHeight();
    }

    @Override
    public Pack.Layer layer(int number) {
        LayerType layer = catalog.definitions().layers().get(number);
        return new Pack.Layer(layer.name(), layer.opacity(), layer.draw().name().toLowerCase(Locale.ROOT));
    }

    @Override
    public Figure figureOf(String tileName) {
        TileType tile = Objects.requireNonNull(tiles.get(tileName));
        var traits = new Pack.Traits(tile.solid(), tile.bridge(), tile.diggable());
        Look look = tile.look();
        if (look == null) {
            var plain = new Bitmap(tileWidth(), tileHeight());
            Arrays.fill(plain.pixels(), 0xFF000000 | tile.color());
            return new Figure(plain, 1, 1, 0, 0, traits);
        }
        Bitmap picture =
                sheets.computeIfAbsent(look.image(), this::decode).cut(look.x(), look.y(), look.width(), look.height());
        return new Figure(picture, 1, 1, look.offsetX(), look.offsetY(), traits);
    }

    private Bitmap decode(int image) {
        return Images.decode(Objects.requireNonNull(
                catalog.art(catalog.definitions().images().get(image))));
    }
}
