package org.evertile.server.internal.settings;

import io.netty.util.NetUtil;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.evertile.world.generation.Generators;

/** Every setting, declared once. To add one, give it a line here, a field in Settings and a place in evertile.toml. */
final class Keys {
    private static final Form<Integer> PORT_NUMBER = Forms.integer(0, 65_535);
    private static final String LOOPBACK = "127.0.0.1";

    static final Key<String> NAME = new Key<>(
            "server", "name", Forms.text(100), "Evertile", s -> s.server().name());
    static final Key<String> MOTD = new Key<>(
            "server",
            "motd",
            Forms.text(1_000),
            "Welcome! Explore, dig and build.",
            s -> s.server().motd());
    static final Key<String> BIND =
            new Key<>("server", "bind", Keys::address, LOOPBACK, s -> s.server().bind());
    static final Key<Integer> PORT =
            new Key<>("server", "port", PORT_NUMBER, 7400, s -> s.server().port());
    static final Key<Integer> MAX_PLAYERS = new Key<>(
            "server",
            "max_players",
            Forms.integer(1, 1_000_000),
            10_000,
            s -> s.server().maxPlayers());
    static final Key<Integer> THREADS = new Key<>(
            "server", "threads", Forms.integer(0, 1_024), 0, s -> s.server().threads());

    static final Key<String> ADMIN_BIND =
            new Key<>("admin", "bind", Keys::address, LOOPBACK, s -> s.admin().bind());
    static final Key<Integer> ADMIN_PORT =
            new Key<>("admin", "port", PORT_NUMBER, 7401, s -> s.admin().port());
    static final Key<String> TOKEN =
            new Key<>("admin", "token", Keys::token, null, s -> s.admin().token());

    static final Key<String> LOCATION = new Key<>(
            "world", "location", Keys::folder, "./data", s -> s.world().location());
    static final Key<Long> SEED = new Key<>(
            "world",
            "seed",
            Forms.wholeNumber(Long.MIN_VALUE, Long.MAX_VALUE),
            null,
            s -> s.world().seed());
    static final Key<String> GENERATOR = new Key<>(
            "world",
            "generator",
            Forms.oneOf("a generator", Generators.names()),
            null,
            s -> s.world().generator());
    static final Key<Path> TILES =
            new Key<>("world", "tiles", Forms::path, null, s -> s.world().tiles());
    static final Key<Integer> MEMORY_MB = new Key<>(
            "world",
            "memory_mb",
            Forms.integer(0, 1_048_576),
            256,
            s -> s.world().memoryMb());

    static final Key<Integer> CHUNK_RADIUS = new Key<>(
            "view", "chunk_radius", Forms.integer(1, 8), 2, s -> s.view().chunkRadius());
    static final Key<Integer> ENTITY_RADIUS = new Key<>(
            "view", "entity_radius", Forms.integer(16, 256), 48, s -> s.view().entityRadius());

    static final List<Key<?>> ALL = List.of(
            NAME,
            MOTD,
            BIND,
            PORT,
            MAX_PLAYERS,
            THREADS,
            ADMIN_BIND,
            ADMIN_PORT,
            TOKEN,
            LOCATION,
            SEED,
            GENERATOR,
            TILES,
            MEMORY_MB,
            CHUNK_RADIUS,
            ENTITY_RADIUS);

    private Keys() {}

    /** Checks the form alone: looking a name up is left to the moment of binding. */
    private static String address(Object value) throws WrongValueException {
        String text = Forms.text(value).strip();
        boolean hostName = text.matches("\\w[\\w.-]*") && !text.matches("[\\d.]+");
        if (hostName || NetUtil.isValidIpV4Address(text) || NetUtil.isValidIpV6Address(text)) {
            return text;
        }
        throw WrongValueException.expected("an address without a port, such as \"127.0.0.1\" or \"0.0.0.0\"", text);
    }

    /** A token travels in an HTTP header. No complaint repeats it. */
    static String token(Object value) throws WrongValueException {
        if (!(value instanceof String text) || !text.strip().matches("[!-~]{1,256}")) {
            throw new WrongValueException("must be text of 1 to 256 ASCII letters, digits and signs, without spaces.");
        }
        if (text.strip().matches("\\*+")) {
            throw new WrongValueException("is only the mask that hides a token. Put the real token in its place.");
        }
        return text.strip();
    }

    private static String folder(Object value) throws WrongValueException {
        String text = Forms.text(value);
        if (text.toLowerCase(Locale.ROOT).startsWith("jdbc:")) {
            throw new WrongValueException("cannot be a jdbc: URL in this version. Give a folder, such as ./data.");
        }
        Path path = Forms.path(text);
        return text.startsWith("~/") ? path.toString() : text;
    }
}
