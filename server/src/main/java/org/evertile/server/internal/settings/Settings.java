package org.evertile.server.internal.settings;

import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The settings in force. {@link Keys} declares their names, ranges and defaults. */
public record Settings(Server server, Admin admin, World world, View view) {
    private static final String MASK = "********";

    /** The game port. A port of 0 is any free one; 0 threads is one for each core. */
    public record Server(String name, String motd, String bind, int port, int maxPlayers, int threads) {}

    /** The admin port. Without a token, {@link AdminToken} keeps a random one. */
    public record Admin(String bind, int port, @Nullable String token) {
        @Override
        public String toString() {
            return "Admin[bind=%s, port=%s, token=%s]".formatted(bind, port, token == null ? null : MASK);
        }
    }

    /**
     * The world to serve.
     *
     * @param seed null for the stored one, or a random one in a new world
     * @param generator null for the stored one, or terrain in a new world
     * @param tiles null for the built-in set
     * @param memoryMb the budget for chunks that nobody is looking at
     */
    public record World(
            String location,
            @Nullable Long seed,
            @Nullable String generator,
            @Nullable Path tiles,
            int memoryMb) {}

    /** How far a player sees: land in chunks, entities in tiles. */
    public record View(int chunkRadius, int entityRadius) {}

    /**
     * A flag beats the environment, which beats the file, which beats the default.
     *
     * @param flags by key, such as "server.port"
     * @throws BadInputException with a line for each mistake
     */
    public static Settings load(@Nullable Path file, Map<String, String> environment, Map<String, String> flags) {
        var in = new Sources(file, environment, flags);
        var settings = new Settings(
                new Server(
                        in.get(Keys.NAME),
                        in.get(Keys.MOTD),
                        in.get(Keys.BIND),
                        in.get(Keys.PORT),
                        in.get(Keys.MAX_PLAYERS),
                        in.get(Keys.THREADS)),
                new Admin(in.get(Keys.ADMIN_BIND), in.get(Keys.ADMIN_PORT), in.find(Keys.TOKEN)),
                new World(
                        in.get(Keys.LOCATION),
                        in.find(Keys.SEED),
                        in.find(Keys.GENERATOR),
                        in.findPath(Keys.TILES),
                        in.get(Keys.MEMORY_MB)),
                new View(in.get(Keys.CHUNK_RADIUS), in.get(Keys.ENTITY_RADIUS)));
        in.check();
        return settings;
    }

    /** A file that loads to these settings again, but for the token: that is masked, and in a comment. */
    public String toToml() {
        var toml = new StringBuilder();
        String section = "";
        for (Key<?> key : Keys.ALL) {
            if (!key.section().equals(section)) {
                section = key.section();
                toml.append(toml.isEmpty() ? "[" : "\n[").append(section).append("]\n");
            }
            toml.append(line(key)).append('\n');
        }
        return toml.toString();
    }

    private String line(Key<?> key) {
        Object value = key.getter().from(this);
        if (value == null) {
            return "# " + key.field() + " is not set";
        }
        if (key.equals(Keys.TOKEN)) {
            return "# " + key.field() + " = " + TomlFile.quote(MASK);
        }
        return key.field() + " = " + (value instanceof Number ? value : TomlFile.quote(value.toString()));
    }
}
