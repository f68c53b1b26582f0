package org.evertile.world.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.tile.Palette;
import org.evertile.world.tile.Schema;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.function.Executable;

/** A new world for each test, and the words in which the tests tell of it. */
abstract class StoreStory {
    static final ChunkPos HOME = new ChunkPos(-1, 2);
    static final WorldInfo INFO = info("grass", "стена|h");

    final String location;
    final Canvas land = new Canvas(HOME);
    Store store;

    StoreStory(String location) {
        this.location = location;
    }

    @BeforeEach
    void openStore() {
        store = Stores.open(location);
    }

    @AfterEach
    void closeStore() {
        store.close();
    }

    void restart() {
        closeStore();
        openStore();
    }

    /** Runs SQL on the world, as another program would. */
    void execute(String sql) throws SQLException {
        execute(location, sql);
    }

    static void execute(String location, String script) throws SQLException {
        try (var sql = new Sql(connect(location))) {
            sql.execute(script);
        }
    }

    static Connection connect(String location) throws SQLException {
        return DriverManager.getConnection(
                location.startsWith("jdbc:") ? location : SqliteFile.url(Path.of(location, "world.db")));
    }

    long number(String query) throws SQLException {
        try (var sql = new Sql(connect(location))) {
            return sql.number(query);
        }
    }

    static StoreException assertRefused(Executable action, String... phrases) {
        StoreException refusal = assertThrows(StoreException.class, action);
        for (String phrase : phrases) {
            assertTrue(refusal.getMessage().contains(phrase), refusal.getMessage());
        }
        return refusal;
    }

    static void assertDamaged(Executable action, String... phrases) {
        assertTrue(assertRefused(action, phrases).isDamage());
    }

    void save(long epoch, String content) {
        store.commit(batch(List.of(chunk(HOME, epoch, content)), List.of()));
    }

    String content() {
        return new String(store.loadChunk(HOME), UTF_8);
    }

    List<Long> counters(ChunkPos pos) {
        return store.history().of(pos).stream().map(Edit::counter).toList();
    }

    /** Makes a guest at the time 100, and returns its id. */
    long guest(String name) {
        return store.accounts()
                .findOrCreate(List.of(newGuest(name, null, 100)))
                .get(0)
                .id();
    }

    static NewAccount newGuest(String name, String address, long millis) {
        return new NewAccount(
                name.toLowerCase(Locale.ROOT), name, Role.GUEST, null, List.of(name.getBytes(UTF_8)), address, millis);
    }

    static Batch batch(List<StoredChunk> chunks, List<Edit> edits) {
        return new Batch(chunks, edits, List.of(), List.of());
    }

    static StoredChunk chunk(ChunkPos pos, long epoch, String content) {
        return new StoredChunk(pos, epoch, content.getBytes(UTF_8));
    }

    static Edit edit(ChunkPos pos, long counter) {
        return new Edit(
                1, counter, 0, 0, 0, false, new Area(pos.area().x(), pos.area().y(), 1, 1), 0, new char[1], 1);
    }

    static WorldInfo info(String... tiles) {
        return new WorldInfo(
                "terrain", 1, Long.MIN_VALUE, new Schema(List.of("ground", "roof"), Palette.of(List.of(tiles))));
    }
}
