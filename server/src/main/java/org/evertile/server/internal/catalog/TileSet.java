package org.evertile.server.internal.catalog;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.evertile.protocol.message.LayerType;
import org.evertile.server.internal.settings.TextFile;
import org.jspecify.annotations.Nullable;

/** A checked definitions file with its art, not yet bound to any world. Immutable. */
public final class TileSet {
    /** Where the build puts config/tiles.toml and config/art. */
    private static final String PACKED = "/org/evertile/server/config/";

    final Pixels tileSize;
    final Map<String, LayerType> layers;
    final Map<String, TileDefinition> tiles;
    final List<KindDefinition> kinds;
    final List<String> hotbar;

    /** By address, in the order that looks count them. */
    final Map<String, byte[]> art;

    TileSet(
            Pixels tileSize,
            Map<String, LayerType> layers,
            Map<String, TileDefinition> tiles,
            List<KindDefinition> kinds,
            List<String> hotbar,
            Map<String, byte[]> art) {
        this.tileSize = tileSize;
        this.layers = layers;
        this.tiles = tiles;
        this.kinds = kinds;
        this.hotbar = hotbar;
        this.art = art;
    }

    /**
     * Reads a definitions file, or for null the built-in one.
     *
     * @throws BadInputException with a line for each mistake
     */
    public static TileSet load(@Nullable Path file) {
        if (file != null) {
            return TileSetReader.read(
                    file.toString(), TextFile.read(file), image -> Files.newInputStream(file.resolveSibling(image)));
        }
        String name = "config/tiles.toml";
        try (InputStream in = openPacked(Path.of("tiles.toml"))) {
            return TileSetReader.read(name, TextFile.decode(name, in.readAllBytes()), TileSet::openPacked);
        } catch (IOException e) {
            throw new UncheckedIOException("The jar lacks its tile definitions. Build it again.", e);
        }
    }

    private static InputStream openPacked(Path relative) throws IOException {
        InputStream in =
                TileSet.class.getResourceAsStream(PACKED + relative.toString().replace('\\', '/'));
        if (in == null) {
            throw new NoSuchFileException(relative.toString());
        }
        return in;
    }

    /** In the file's order. */
    public List<String> tileNames() {
        return List.copyOf(tiles.keySet());
    }

    /** The player first. */
    List<String> kindNames() {
        return kinds.stream().map(KindDefinition::name).toList();
    }

    /** Bottom up. */
    public List<String> layerNames() {
        return List.copyOf(layers.keySet());
    }
}
