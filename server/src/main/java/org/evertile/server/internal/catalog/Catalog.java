package org.evertile.server.internal.catalog;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSets;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.evertile.protocol.internal.wire.Wire;
import org.evertile.protocol.message.Draw;
import org.evertile.protocol.message.EntityKind;
import org.evertile.protocol.message.LayerType;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.protocol.message.TileType;
import org.evertile.server.internal.settings.BadInputException;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.internal.pack.Pack;
import org.evertile.world.internal.pack.Packs;
import org.evertile.world.internal.tiled.MapObject;
import org.evertile.world.tile.Palette;
import org.evertile.world.tile.Schema;
import org.evertile.world.tile.TileName;
import org.jspecify.annotations.Nullable;

/**
 * A tile set bound to one world's ids. Immutable, so every thread may share it.
 *
 * <p>A tile that the world has but the set does not define is unknown: walkable, diggable and without a look. It keeps
 * its id, and so comes back with its definition.
 */
public final class Catalog {
    private static final int UNKNOWN_COLOR = 0xFF00FF;
    private static final int IDS = 1 << Character.SIZE;

    /** A joining player is sent them at once, and is dropped with a megabyte unsent. */
    private static final int MAX_DEFINITION_BYTES = 768 << 10;

    private final TileSet set;
    private final List<String> configuredKinds;
    private final List<MapObject> objects;
    private final Schema schema;
    private final ServerMessage.Definitions definitions;
    private final List<Integer> hotbar;
    private final List<Animal> animals;

    // These span every possible id: a chunk may hold one that a newer catalog gave out.
    private final boolean[] solid = new boolean[IDS];
    private final boolean[] bridge = new boolean[IDS];
    private final boolean[] diggable = new boolean[IDS];
    private final boolean[] usable = new boolean[IDS];
    private final byte[] layerOf = new byte[IDS];

    private Catalog(TileSet set, List<String> configuredKinds, List<MapObject> objects, Schema schema) {
        this.objects = objects;
        this.set = set;
        this.configuredKinds = configuredKinds;
        this.schema = schema;
        List<TileType> tiles = IntStream.range(1, schema.palette().size())
                .mapToObj(id -> tileType(set, schema, id))
                .toList();
        for (TileType tile : tiles) {
            solid[tile.id()] = tile.solid();
            bridge[tile.id()] = tile.bridge();
            diggable[tile.id()] = tile.diggable();
            usable[tile.id()] = tile.usable();
            layerOf[tile.id()] = (byte) tile.layer();
        }
        definitions = new ServerMessage.Definitions(
                set.tileSize.x(),
                set.tileSize.y(),
                List.copyOf(set.art.keySet()),
                schema.layers().stream().map(name -> layerType(set, name)).toList(),
                tiles,
                set.kinds.stream()
                        .map(kind -> new EntityKind(kindId(kind.name()), kind.name(), kind.look()))
                        .toList());
        hotbar = set.hotbar.stream().map(schema.palette()::id).toList();
        animals = IntStream.range(1, configuredKinds.size())
                .mapToObj(kind -> animal(kind, set.kinds.get(kind), tiles))
                .toList();
    }

    /**
     * Binds a set to a world, appending the layers and tiles that the world lacks. Save {@link #schema} before any
     * chunk that uses them.
     *
     * @throws BadInputException if together they have more layers or tiles than a world can
     */
    public static Catalog bind(TileSet set, Schema stored) {
        return bind(set, Packs.NONE, stored);
    }

    /**
     * As {@link #bind(TileSet, Schema)}, with packs beside the set. Their tiles get ids only once they are used, through
     * {@link #with}. Where a map has taken the room for the set's layers, those are left out.
     */
    public static Catalog bind(TileSet set, Packs packs, Schema stored) {
        return bind(set, packs, List.of(), stored);
    }

    /**
     * As {@link #bind(TileSet, Packs, Schema)}, with what mods define too. Their tiles get ids at once.
     *
     * @throws BadInputException with a line for each mistake in a mod's definitions
     */
    public static Catalog bind(TileSet set, Packs packs, List<Addition> mods, Schema stored) {
        List<String> layers = union(stored.layers(), set.layerNames());
        layers = union(
                layers,
                packs.all().stream()
                        .flatMap(pack -> pack.layers().stream())
                        .map(Pack.Layer::name)
                        .toList());
        List<TileSet> ofMods = AdditionReader.read(mods, set, layers, Blender.tileSize(set, packs));
        TileSet blended = Blender.blend(set, ofMods, packs);
        if (!packs.all().isEmpty() && layers.size() > Grid.MAX_LAYERS) {
            layers = layers.subList(0, Grid.MAX_LAYERS);
        }
        List<String> tiles = union(union(stored.palette().names(), set.tileNames()), set.hotbar);
        tiles = union(
                tiles,
                ofMods.stream().flatMap(added -> added.tileNames().stream()).toList());
        requireRoom("layers", layers.size(), Grid.MAX_LAYERS);
        requireRoom("tiles", tiles.size(), IDS - 1);
        var catalog = new Catalog(blended, set.kindNames(), List.of(), new Schema(layers, Palette.of(tiles)));
        if (!ofMods.isEmpty()) {
            catalog.requireServable();
        }
        return catalog;
    }

    private static List<String> union(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).distinct().toList();
    }

    private static void requireRoom(String things, int count, int max) {
        if (count > max) {
            throw new BadInputException(
                    ("The world and the tile definitions have %s %s between them, and the limit is %s."
                                    + " Use names that the world already has, or start a new world.")
                            .formatted(count, things, max));
        }
    }

    private static LayerType layerType(TileSet set, String name) {
        return set.layers.getOrDefault(name, new LayerType(name, 255, Draw.BELOW));
    }

    private static TileType tileType(TileSet set, Schema schema, int id) {
        String name = schema.palette().name(id);
        TileName parsed = TileName.parse(name);
        TileDefinition tile = set.tiles.get(parsed.base());
        if (tile == null) {
            return new TileType(id, name, 0, false, false, true, false, parsed.flips(), UNKNOWN_COLOR, null);
        }
        return new TileType(
                id,
                name,
                schema.layers().contains(tile.layer())
                        ? schema.layer(tile.layer())
                        : schema.layers().size() - 1,
                tile.solid(),
                tile.bridge(),
                tile.diggable(),
                tile.usable(),
                parsed.flips(),
                tile.color(),
                tile.look());
    }

    private static Animal animal(int kind, KindDefinition definition, List<TileType> tiles) {
        var habitat = new IntOpenHashSet();
        for (TileType tile : tiles) {
            if (definition.habitat().contains(TileName.parse(tile.name()).base())) {
                habitat.add(tile.id());
            }
        }
        return new Animal(kind, definition.speed(), IntSets.unmodifiable(habitat));
    }

    /** Throws a {@link BadInputException} if the definitions are more than a player can be sent. */
    public void requireServable() {
        boolean fits;
        try {
            fits = Wire.encode(definitions).length <= MAX_DEFINITION_BYTES;
        } catch (IllegalArgumentException longerThanAnyMessage) {
            fits = false;
        }
        if (!fits) {
            throw new BadInputException(
                    ("The world would have %s different tiles, counting flips, which is too many to send"
                                    + " to a player. Use fewer, or give them shorter names.")
                            .formatted(definitions.tiles().size()));
        }
    }

    public Schema schema() {
        return schema;
    }

    public int layerCount() {
        return schema.layers().size();
    }

    /** Whether this is "empty" or a defined tile, flipped or not. Any text may be asked about. */
    public boolean defines(String tileName) {
        try {
            return tileName.equals("empty")
                    || set.tiles.containsKey(TileName.parse(tileName).base());
        } catch (IllegalArgumentException malformed) {
            return false;
        }
    }

    /** The defined tiles that have an id. */
    public List<String> definedNames() {
        return schema.palette().names().stream().filter(this::defines).toList();
    }

    /** Returns a catalog in which the name has an id: this one, if it has one already. */
    public Catalog with(String tileName) {
        if (schema.palette().contains(tileName)) {
            return this;
        }
        if (!defines(tileName)) {
            throw new IllegalArgumentException("No tile is called \"" + tileName + "\".");
        }
        return with(new Schema(schema.layers(), schema.palette().with(tileName)));
    }

    /** The same definitions for a schema that has grown. */
    public Catalog with(Schema grown) {
        return grown.equals(schema) ? this : new Catalog(set, configuredKinds, objects, grown);
    }

    public Catalog withObjects(List<MapObject> ofMaps) {
        return ofMaps.equals(objects) ? this : new Catalog(set, configuredKinds, ofMaps, schema);
    }

    /** Those of the world's imported maps, for scripts. */
    public List<MapObject> objects() {
        return objects;
    }

    public boolean definesKind(String name) {
        return set.kinds.stream().anyMatch(kind -> kind.name().equals(name));
    }

    /** Any name has an id, which no reload changes. Clients draw a kind that is not defined as unknown. */
    public int kindId(String name) {
        int place = configuredKinds.indexOf(name);
        return place >= 0 ? place : KindDefinition.idByName(name);
    }

    public boolean solid(int id) {
        return solid[id];
    }

    public boolean bridge(int id) {
        return bridge[id];
    }

    public boolean diggable(int id) {
        return diggable[id];
    }

    public boolean usable(int id) {
        return usable[id];
    }

    /** The layer on which players place the tile; 0 for an empty or unknown one. */
    public int layerOf(int id) {
        return layerOf[id];
    }

    /** A tile id for each slot. */
    public List<Integer> hotbar() {
        return hotbar;
    }

    public ServerMessage.Definitions definitions() {
        return definitions;
    }

    public List<Animal> animals() {
        return animals;
    }

    /** Returns the PNG at an address in {@link #definitions}, or null. The bytes are shared: do not change them. */
    public byte @Nullable [] art(String path) {
        return set.art.get(path);
    }
}
