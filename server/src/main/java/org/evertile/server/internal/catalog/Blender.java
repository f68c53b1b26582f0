package org.evertile.server.internal.catalog;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.evertile.protocol.message.Draw;
import org.evertile.protocol.message.LayerType;
import org.evertile.protocol.message.Look;
import org.evertile.protocol.message.Shape;
import org.evertile.world.internal.pack.Pack;
import org.evertile.world.internal.pack.Packs;

/** Makes one tile set of the configured one, those of mods and some packs, with all art at the world's tile size. */
final class Blender {
    private final Pixels tileSize;
    private final Map<String, LayerType> layers = new LinkedHashMap<>();
    private final Map<String, TileDefinition> tiles = new LinkedHashMap<>();
    private final List<KindDefinition> kinds = new ArrayList<>();
    private final Map<String, byte[]> art = new LinkedHashMap<>();

    private Blender(Pixels tileSize) {
        this.tileSize = tileSize;
    }

    /**
     * A pack decides how the layers that it added are drawn. Of two tiles with one name, the earlier counts: so a map
     * can place the tiles of the configuration and of mods.
     */
    static TileSet blend(TileSet configured, List<TileSet> ofMods, Packs packs) {
        if (ofMods.isEmpty() && packs.all().isEmpty()) {
            return configured;
        }
        var blender = new Blender(tileSize(configured, packs));
        blender.add(configured);
        ofMods.forEach(blender::add);
        packs.all().forEach(pack -> blender.add(setOf(pack, packs.art())));
        return new TileSet(
                blender.tileSize, blender.layers, blender.tiles, blender.kinds, configured.hotbar, blender.art);
    }

    /** The world's: that of the map that it was made from, if it was. */
    static Pixels tileSize(TileSet configured, Packs packs) {
        return packs.all().stream()
                .filter(Pack::founding)
                .map(pack -> new Pixels(pack.tileWidth(), pack.tileHeight()))
                .findFirst()
                .orElse(configured.tileSize);
    }

    private void add(TileSet original) {
        TileSet set = Resizer.resize(original, tileSize);
        art.putAll(set.art);
        layers.putAll(set.layers);
        List<String> all = List.copyOf(art.keySet());
        int[] images = set.art.keySet().stream().mapToInt(all::indexOf).toArray();
        set.tiles.forEach((name, tile) -> tiles.putIfAbsent(name, tile.with(renumbered(tile.look(), images))));
        set.kinds.forEach(kind -> kinds.add(kind.with(renumbered(kind.look(), images))));
    }

    private static Look renumbered(Look look, int[] images) {
        return new Look(
                images[look.image()],
                look.x(),
                look.y(),
                look.width(),
                look.height(),
                look.offsetX(),
                look.offsetY(),
                look.variants(),
                look.frames(),
                look.frameMillis(),
                look.shape(),
                look.rank());
    }

    private static TileSet setOf(Pack pack, Map<String, byte[]> allArt) {
        var layers = new LinkedHashMap<String, LayerType>();
        for (Pack.Layer layer : pack.layers()) {
            Draw draw = Draw.valueOf(layer.draw().toUpperCase(Locale.ROOT));
            layers.put(layer.name(), new LayerType(layer.name(), layer.opacity(), draw));
        }
        List<String> images = pack.tiles().stream()
                .map(tile -> tile.look().image())
                .distinct()
                .toList();
        var art = new LinkedHashMap<String, byte[]>();
        images.forEach(address -> art.put(address, Objects.requireNonNull(allArt.get(address), address)));
        var tiles = new LinkedHashMap<String, TileDefinition>();
        for (Pack.Tile tile : pack.tiles()) {
            Pack.Strip strip = tile.look();
            Pack.Traits traits = tile.traits();
            var look = new Look(
                    images.indexOf(strip.image()),
                    strip.x(),
                    strip.y(),
                    strip.width(),
                    strip.height(),
                    strip.offsetX(),
                    strip.offsetY(),
                    1,
                    strip.frames(),
                    strip.frameMillis(),
                    Shape.PLAIN,
                    0);
            tiles.put(
                    tile.name(),
                    new TileDefinition(
                            tile.layer(),
                            traits.solid(),
                            traits.bridge(),
                            traits.diggable(),
                            false,
                            tile.color(),
                            look));
        }
        return new TileSet(new Pixels(pack.tileWidth(), pack.tileHeight()), layers, tiles, List.of(), List.of(), art);
    }
}
