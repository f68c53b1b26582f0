package org.evertile.world.internal.terrain;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.tile.Schema;

/** Generates a chunk in three coats: the wilderness, the roads, and the structure of its district. Immutable. */
public final class Terrain {
    private static final List<String> LAYERS = lowerCase(Layer.values());
    private static final List<String> TILES = lowerCase(Tile.values());

    private final Geography geography;
    private final Wilderness wilderness;
    private final Sites sites;
    private final Roads roads;
    private final Seed structures;
    private final TilePos spawn;

    public Terrain(long worldSeed) {
        Seed seed = new Seed(worldSeed);
        geography = new Geography(seed);
        wilderness = new Wilderness(geography, seed);
        sites = new Sites(geography, seed);
        roads = new Roads(geography, sites, seed);
        structures = seed.derive("structures");
        spawn = new Spawn(geography, sites, roads).find();
    }

    public static List<String> layers() {
        return LAYERS;
    }

    public static List<String> tiles() {
        return TILES;
    }

    public TilePos spawn() {
        return spawn;
    }

    public Scenic.Scenery sceneryAt(int x, int y) {
        return Biome.of(geography.at(x, y)).scenery;
    }

    public void generate(Chunk chunk, Schema schema) {
        Canvas canvas = new Canvas(chunk, schema);
        wilderness.draw(canvas);
        Site site = sites.in(Sites.districtOf(canvas.left()), Sites.districtOf(canvas.top()));
        if (site != null) {
            Plot plot = new Plot(canvas, geography, site);
            for (Heading heading : Heading.values()) {
                if (plot.isInSight(heading)) {
                    roads.leaving(site, heading).forEach(plot::pave);
                }
            }
            if (plot.isInSight(site.kind().radius)) {
                build(site.kind(), plot, structures.dice(site.x(), site.y()));
            }
        }
        chunk.compact();
    }

    private static void build(Site.Kind kind, Plot plot, Dice dice) {
        Landmarks landmarks = new Landmarks(plot, dice);
        switch (kind) {
            case VILLAGE -> new Village(plot, dice).build();
            case FISHERY -> landmarks.fishery();
            case CAMP -> Blueprints.CAMP.draw(plot);
            case KEEP -> Blueprints.KEEP.draw(plot);
            case SHRINE -> Blueprints.SHRINE.draw(plot);
            case FARM -> landmarks.farm();
            case MAZE -> new Maze(plot, dice).build();
            case RUIN -> landmarks.ruin();
            case STONE_CIRCLE -> Blueprints.STONE_CIRCLE.draw(plot);
            case TEMPLE -> Blueprints.TEMPLE.draw(plot);
            case OASIS -> landmarks.oasis();
        }
    }

    private static List<String> lowerCase(Enum<?>[] constants) {
        return Arrays.stream(constants)
                .map(constant -> constant.name().toLowerCase(Locale.ROOT))
                .toList();
    }
}
