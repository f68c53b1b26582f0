package org.evertile.server.internal.settings;

import static org.evertile.server.internal.settings.Forms.integer;
import static org.evertile.server.internal.settings.Forms.listOf;
import static org.evertile.server.internal.settings.Forms.text;
import static org.evertile.server.internal.settings.Forms.wholeNumber;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Every setting, declared once. To add one, give it a line here, a field in Settings and a place in evertile.toml. */
final class Keys {
    static final String DEFAULT_FOLDER = "./data";

    private static final int CENTURY_IN_DAYS = 36_500;

    private final List<Key<?>> all = new ArrayList<>();

    final Key<String> name = key("server.name", text(100), "Evertile");
    final Key<String> motd = key("server.motd", text(1_000), "Welcome! Explore, dig and build.");
    final Key<String> bind = key("server.bind", NetworkForms::address, "127.0.0.1");
    final Key<Integer> port = key("server.port", integer(0, 65_535), 7400);
    final Key<Integer> maxPlayers = key("server.max_players", integer(1, 1_000_000), 10_000);
    final Key<Integer> threads = key("server.threads", integer(0, 1_024), 0);
    final Key<List<String>> origins = key("server.origins", listOf(NetworkForms::origin), List.of());

    final Key<String> adminBind = key("admin.bind", NetworkForms::address, "127.0.0.1");
    final Key<Integer> adminPort = key("admin.port", integer(0, 65_535), 7401);
    final Key<String> token = key("admin.token", Secrets::token, null);

    final Key<String> location = key("world.location", Secrets::location, DEFAULT_FOLDER);
    final Key<Long> seed = key("world.seed", wholeNumber(Long.MIN_VALUE, Long.MAX_VALUE), null);
    final Key<String> generator = key("world.generator", Forms::text, null);
    final Key<Path> tiles = key("world.tiles", Forms::path, null);
    final Key<Integer> memoryMb = key("world.memory_mb", integer(0, 1_048_576), 256);

    final Key<Integer> chunkRadius = key("view.chunk_radius", integer(1, 8), 2);
    final Key<Integer> entityRadius = key("view.entity_radius", integer(16, 256), 48);

    final Key<Boolean> guests = key("accounts.guests", Forms::trueOrFalse, true);
    final Key<Boolean> registration = key("accounts.registration", Forms::trueOrFalse, true);
    final Key<Integer> guestDays = key("accounts.guest_days", integer(0, CENTURY_IN_DAYS), 30);

    final Key<Integer> perGuest = key("claims.per_guest", integer(0, 256), 1);
    final Key<Integer> perPlayer = key("claims.per_player", integer(0, 256), 16);
    final Key<Integer> spawnRadius = key("claims.spawn_radius", integer(0, 256), 8);

    final Key<Integer> historyDays = key("history.days", integer(0, CENTURY_IN_DAYS), 90);

    final Key<Integer> playersPerAddress = key("limits.players_per_address", integer(1, 1_000_000), 128);
    final Key<Integer> editsPerSecond = key("limits.edits_per_second", integer(1, 1_000_000), 30);

    final Key<Path> certificate = key("tls.certificate", Forms::path, null);
    final Key<Path> privateKey = key("tls.key", Forms::path, null);

    final Key<List<IpRange>> trusted = key("proxy.trusted", listOf(NetworkForms::range), List.of());
    final Key<Boolean> proxyProtocol = key("proxy.protocol", Forms::trueOrFalse, false);

    final Key<Path> mods = key("mods.folder", Forms::path, null);

    final Key<List<String>> seeds = key("cluster.seeds", listOf(NetworkForms::hostAndPort), List.of());
    final Key<String> clusterBind = key("cluster.bind", NetworkForms::address, "127.0.0.1");
    final Key<Integer> clusterPort = key("cluster.port", integer(0, 65_535), 7402);
    final Key<String> advertise = key("cluster.advertise", NetworkForms::address, null);
    final Key<String> secret = key("cluster.secret", Secrets::token, null);

    /** In the order above. */
    List<Key<?>> all() {
        return List.copyOf(all);
    }

    private <T> Key<T> key(String dottedName, Form<T> form, @Nullable T fallback) {
        var key = new Key<>(dottedName, form, fallback);
        all.add(key);
        return key;
    }
}
