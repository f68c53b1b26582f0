package org.evertile.server.internal.lua;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a mod's top level has declared, in its order. Each {@code where} reads like {@code doors/init.lua:12}.
 *
 * @param hooks the names under {@code on} that have a function
 * @param hasChores whether it sets a timer or a watch, which run once in the world
 */
public record Declarations(
        List<Definition> tiles,
        List<Definition> kinds,
        List<Command> commands,
        List<Landscape> generators,
        Set<String> hooks,
        boolean hasChores) {

    /**
     * A tile or a kind of entity.
     *
     * @param fields as in tiles.toml, and not checked yet: strings, booleans, longs, doubles, lists and maps
     * @param hasBehaviour which is left out of the fields
     */
    public record Definition(String name, String where, Map<String, Object> fields, boolean hasBehaviour) {}

    /**
     * @param name without the slash
     * @param usage its arguments, as {@code /help} shows them; may be empty
     * @param role in lower case
     */
    public record Command(String name, String where, String usage, String summary, String role) {}

    /** A generator, but for its function. */
    public record Landscape(String name, String where, List<String> layers, List<String> tiles, int spawnX, int spawnY) {}
}
