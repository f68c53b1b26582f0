package org.evertile.world.generation;

import java.util.List;
import java.util.function.LongFunction;
import org.evertile.world.internal.terrain.Terrain;

/** The built-in generators, by name and version. A world records both, so that its land never changes. */
public final class Generators {
    private static final List<String> LAYERS = List.of("ground", "floor", "object", "roof");

    // Worlds depend on every released version: add to the end of a list, and never change or remove an entry.
    private static final List<Family> FAMILIES = List.of(
            new Family("terrain", List.of(seed -> new TerrainGenerator(new Terrain(seed)))),
            new Family("flat", List.of(seed -> new FlatGenerator(LAYERS))),
            new Family("empty", List.of(seed -> new EmptyGenerator(LAYERS))));

    private record Family(String name, List<LongFunction<Generator>> versionsFrom1) {}

    private Generators() {}

    /** The names that {@link #create} knows. */
    public static List<String> names() {
        return FAMILIES.stream().map(Family::name).toList();
    }

    /**
     * The version that a new world should use and record.
     *
     * @throws IllegalArgumentException if the name is unknown
     */
    public static int newestVersion(String name) {
        return family(name).versionsFrom1().size();
    }

    /**
     * Makes a generator. Equal arguments give equal land, in this release and every later one.
     *
     * @throws IllegalArgumentException if the name or version is unknown; the message is fit to show a user
     */
    public static Generator create(String name, int version, long seed) {
        int newest = newestVersion(name);
        if (version < 1 || version > newest) {
            String wayOut = version < 1 ? "Versions start at 1." : "Use a newer release of Evertile.";
            throw new IllegalArgumentException("The generator \"" + name + "\" has no version " + version
                    + "; its newest is " + newest + ". " + wayOut);
        }
        return family(name).versionsFrom1().get(version - 1).apply(seed);
    }

    private static Family family(String name) {
        return FAMILIES.stream()
                .filter(family -> family.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "There is no generator \"" + name + "\". Choose one of: " + String.join(", ", names()) + "."));
    }
}
