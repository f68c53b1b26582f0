package org.evertile.server.internal.settings;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.evertile.world.internal.store.Stores;
import org.jspecify.annotations.Nullable;

/** The settings in force. {@link Keys} declares their names, ranges and defaults. */
public record Settings(
        Server server,
        Admin admin,
        World world,
        View view,
        Accounts accounts,
        Claims claims,
        History history,
        Limits limits,
        Tls tls,
        Proxy proxy,
        Mods mods,
        Cluster cluster) {
    /**
     * The game port. A port of 0 is any free one; 0 threads is one for each core.
     *
     * @param origins the other sites whose pages may connect, as a browser names them; "*" is any
     */
    public record Server(
            String name, String motd, String bind, int port, int maxPlayers, int threads, List<String> origins) {}

    /** The admin port. Without a token, {@link AdminToken} keeps a random one. */
    public record Admin(String bind, int port, @Nullable String token) {
        @Override
        public String toString() {
            return "Admin[bind=%s, port=%s, token=%s]".formatted(bind, port, token == null ? null : Secrets.MASK);
        }
    }

    /**
     * The world to serve.
     *
     * @param location a folder, or a database's URL, which may hold a password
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
            int memoryMb) {
        /** The location without its password. Messages use this. */
        public String shownLocation() {
            return Stores.describe(location);
        }

        @Override
        public String toString() {
            return "World[location=%s, seed=%s, generator=%s, tiles=%s, memoryMb=%s]"
                    .formatted(shownLocation(), seed, generator, tiles, memoryMb);
        }
    }

    /** How far a player sees: land in chunks, entities in tiles. */
    public record View(int chunkRadius, int entityRadius) {}

    /** Who may join. A guest who stays away for guestDays is deleted; with 0, never. */
    public record Accounts(boolean guests, boolean registration, int guestDays) {}

    /** The cells that one account may claim, and the tiles protected around the spawn; with 0, none. */
    public record Claims(int perGuest, int perPlayer, int spawnRadius) {}

    /** How long edits are remembered; with 0, for good. */
    public record History(int days) {}

    /** What one address and one player may ask of the server. */
    public record Limits(int playersPerAddress, int editsPerSecond) {}

    /** PEM files: both, or neither. */
    public record Tls(@Nullable Path certificate, @Nullable Path key) {}

    /**
     * The reverse proxies whose word on a client's address is believed.
     *
     * @param protocol whether they must open each connection with a PROXY header
     */
    public record Proxy(List<IpRange> trusted, boolean protocol) {}

    /** The folder whose subfolders are mods; null for none. */
    public record Mods(@Nullable Path folder) {}

    /**
     * Without seeds, the server runs alone.
     *
     * @param seeds each is HOST:PORT
     * @param advertise the address by which the other nodes reach this one; null if that is {@code bind}
     */
    public record Cluster(
            List<String> seeds,
            String bind,
            int port,
            @Nullable String advertise,
            @Nullable String secret) {
        public boolean isWanted() {
            return !seeds.isEmpty();
        }

        @Override
        public String toString() {
            return "Cluster[seeds=%s, bind=%s, port=%s, advertise=%s, secret=%s]"
                    .formatted(seeds, bind, port, advertise, secret == null ? null : Secrets.MASK);
        }
    }

    /**
     * A flag beats the environment, which beats the file, which beats the default.
     *
     * @param flags by key, such as "server.port"
     * @throws BadInputException with a line for each mistake
     */
    public static Settings load(@Nullable Path file, Map<String, String> environment, Map<String, String> flags) {
        var key = new Keys();
        var in = new Sources(key.all(), file, environment, flags);
        var settings = new Settings(
                new Server(
                        in.get(key.name),
                        in.get(key.motd),
                        in.get(key.bind),
                        in.get(key.port),
                        in.get(key.maxPlayers),
                        in.get(key.threads),
                        in.get(key.origins)),
                new Admin(in.get(key.adminBind), in.get(key.adminPort), in.find(key.token)),
                new World(
                        in.get(key.location),
                        in.find(key.seed),
                        in.find(key.generator),
                        in.findPath(key.tiles),
                        in.get(key.memoryMb)),
                new View(in.get(key.chunkRadius), in.get(key.entityRadius)),
                new Accounts(in.get(key.guests), in.get(key.registration), in.get(key.guestDays)),
                new Claims(in.get(key.perGuest), in.get(key.perPlayer), in.get(key.spawnRadius)),
                new History(in.get(key.historyDays)),
                new Limits(in.get(key.playersPerAddress), in.get(key.editsPerSecond)),
                new Tls(in.findPath(key.certificate), in.findPath(key.privateKey)),
                new Proxy(in.get(key.trusted), in.get(key.proxyProtocol)),
                new Mods(in.findPath(key.mods)),
                new Cluster(
                        in.get(key.seeds),
                        in.get(key.clusterBind),
                        in.get(key.clusterPort),
                        in.find(key.advertise),
                        in.find(key.secret)));
        in.needs(key.certificate, key.privateKey);
        in.needs(key.privateKey, key.certificate);
        in.check();
        return settings;
    }

    /** A file that loads to these settings again, but for the secrets: those are masked, and in comments. */
    public String toToml() {
        return new SettingsWriter(this).toToml();
    }
}
