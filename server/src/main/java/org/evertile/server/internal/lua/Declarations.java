package org.evertile.server.internal.lua;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a mod's top level has declared, in its order. Each {@code where} reads like {@code doors/init.lua:12}.
 *
 * @param hooks for each name under {@code on}, where its functions begin
 * @param hasChores whether it sets a timer or a watch, which run once in the world
 */
public record Declarations(
        List<Definition> tiles,
        List<Definition> kinds,
        List<Command> commands,
        List<Landscape> generators,
        Map<String, List<String>> hooks,
        boolean hasChores) {

    Command command(String name) {
        return commands.stream()
                .filter(command -> command.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** Where its behaviour begins. */
    String behaviourOf(String kind) {
        return kinds.stream()
                .filter(defined -> defined.name().equals(kind))
                .map(Definition::behaviour)
                .findFirst()
                .orElseThrow();
    }

    /**
     * A tile or a kind of entity.
     *
     * @param fields as in tiles.toml, and not checked yet: strings, booleans, longs, doubles, lists and maps
     * @param behaviour where a kind's function begins, if it has one; that is not among the fields
     */
    public record Definition(
            String name,
            String where,
            Map<String, Object> fields,
            @Nullable String behaviour) {}

    /**
     * A chat command.
     *
     * @param name without the slash
     * @param usage its arguments, as {@code /help} shows them; may be empty
     * @param role in lower case
     * @param function where that begins
     */
    public record Command(String name, String where, String usage, String summary, String role, String function) {}

    /** A generator, but for its function. */
    public record Landscape(
            String name, String where, List<String> layers, List<String> tiles, int spawnX, int spawnY) {}
}
