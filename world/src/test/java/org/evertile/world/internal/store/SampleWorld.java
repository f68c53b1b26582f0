package org.evertile.world.internal.store;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Position;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.generation.Generator;
import org.evertile.world.generation.Generators;
import org.evertile.world.internal.encoding.ChunkCodec;
import org.evertile.world.internal.pack.Documents;
import org.evertile.world.internal.pack.Pack;
import org.evertile.world.internal.pack.Packs;
import org.evertile.world.internal.tiled.StoredMap;
import org.evertile.world.tile.Palette;
import org.evertile.world.tile.Schema;

/** A small world with something of every kind. The fixture of format 1 was made by running {@link #main}. */
final class SampleWorld {
    private static final long SEED = 7;
    private static final ChunkPos TOWN = new ChunkPos(-1, -2);
    private static final ChunkPos EDGE = new ChunkPos(Integer.MIN_VALUE >> 6, Integer.MAX_VALUE >> 6);
    private static final Sanction BAN = new Sanction(Sanction.FOREVER, "вандал 😀", "Zoë", "192.0.2.1");
    private static final Sanction MUTE = new Sanction(9_000, "", "Mod", null);
    private static final List<Stroke> STROKES = List.of(
            new Stroke(new Area(-70, -5, 80, 9), 1, 2, Stroke.ANYTHING), new Stroke(new Area(0, 0, 1, 1), 0, 1, 3));
    private static final ChunkPos ISLE = new ChunkPos(9, 9);
    private static final byte[] IMAGE = {(byte) 0x89, 'P', 0, 'G'};
    private static final Pack PACK = new Pack(
            24,
            32,
            true,
            List.of(new Pack.Layer("Туман", 128, "above")),
            List.of(new Pack.Tile(
                    "isle:0",
                    "Туман",
                    new Pack.Traits(true, false, true),
                    0x123456,
                    new Pack.Strip("art/1.png", 1, 2, 3, 4, -5, -6, 7, 8))),
            new TilePos(580, -1));
    private static final StoredMap MAP = new StoredMap("isle.tmx", new TilePos(576, 576), true, mapTree());

    private static final List<ModTable> TABLES = List.of(
            new ModTable("doors", ModTable.Scope.PLAYER, 2, 1, new byte[] {1}),
            new ModTable("жизнь", ModTable.Scope.CHUNK, ModTable.subjectOf(TOWN), 1L << 40, new byte[] {0, -1}),
            new ModTable("teams", ModTable.Scope.MOD, 0, 3, new byte[0]));

    private final Generator generator = Generators.create("terrain", 1, SEED);
    private final Schema schema =
            new Schema(List.copyOf(generator.layers()), Palette.of(List.copyOf(generator.tiles())));
    private final Canvas town = canvas(TOWN, 1);
    private final Canvas edge = canvas(EDGE, 2);
    private final List<Batch> batches = new ArrayList<>();
    private final byte[] townAtCheckpoint;

    SampleWorld() {
        town.author = 2;
        batches.add(town.whole(town.paint(0, 0, 64, 3, 1)));
        batches.add(StoreStory.batch(List.of(), List.of(town.paint(5, 1, 2, 9, 2))));
        townAtCheckpoint = town.content();
        town.author = 5;
        town.layer = 2;
        town.request = Long.MIN_VALUE + 9;
        batches.add(StoreStory.batch(List.of(), List.of(town.paint(63, 63, 1, 1, 3), town.paint(4, 0, 30, 30, 0))));
        edge.author = Edit.BY_MOD;
        edge.operation = 1;
        batches.add(edge.whole(edge.paint(0, 63, 1, 1, 4)));
    }

    public static void main(String[] arguments) {
        new SampleWorld().writeTo(arguments[0]);
    }

    private static ObjectNode mapTree() {
        ObjectNode map = JsonNodeFactory.instance.objectNode();
        map.putArray("layers")
                .addObject()
                .put("type", "objectgroup")
                .putArray("objects")
                .addObject()
                .put("name", "door");
        return map;
    }

    private static byte[] isle() {
        var chunk = new Chunk(ISLE, 1);
        chunk.set(5, 0, 1);
        return ChunkCodec.encode(chunk);
    }

    private Canvas canvas(ChunkPos pos, int number) {
        var chunk = new Chunk(pos, schema.layers().size());
        generator.generate(chunk, schema);
        return new Canvas(chunk, (1L << Integer.SIZE) + number);
    }

    void writeTo(String location) {
        try (Store store = Stores.open(location)) {
            var info = new WorldInfo("terrain", 1, SEED, schema);
            var assets = new HashMap<>(new Packs(List.of(PACK), Map.of("art/1.png", IMAGE)).assets());
            assets.put(Documents.name("map/", 0), Documents.write(MAP));
            store.deliver(new Delivery(info, assets, List.of(new StoredChunk(ISLE, 1, isle())), List.of(), "import"));
            store.beginRun();
            writeAccounts(store);
            store.operations().begin(4, 5_000, "roll back Vandal", true, List.of(STROKES, STROKES));
            batches.forEach(store::commit);
            store.commit(new Batch(
                    List.of(),
                    List.of(),
                    List.of(new Whereabouts(1, new Position(-1, -30_000), 4_000)),
                    List.of(2L),
                    TABLES,
                    List.of()));
            store.history().prune(2_500, 99);
            store.nodes().claim(store.nodes().enrol("gone").node(), List.of(0L));
        }
    }

    private static void writeAccounts(Store store) {
        Accounts accounts = store.accounts();
        accounts.findOrCreate(Stream.of("Guest", "Player", "Mod", "Zoë", "Vandal", "Leaver")
                .map(name -> StoreStory.newGuest(name, null, 100))
                .toList());
        accounts.update(
                2,
                account -> account.withRole(Role.PLAYER)
                        .withPasswordHash("hash 2")
                        .withHome(new TilePos(-60, -100))
                        .withTokenHashes(List.of(new byte[] {1, 2}, new byte[] {3})));
        accounts.update(
                3,
                account -> account.withRole(Role.MODERATOR)
                        .withPasswordHash("hash 3")
                        .withTokenHashes(List.of()));
        accounts.update(4, account -> account.withRole(Role.ADMIN).withPasswordHash("hash 4"));
        accounts.update(5, account -> account.withBan(BAN).withMute(MUTE));
        accounts.delete(6);
        store.claims().claim(2, -2, -4, 9);
        store.claims().claim(1, 3, 0, 9);
        store.claims().trust(2, 1, 9);
    }

    /** Checks all of it, and that it can go on. That changes the world. */
    void assertIsIn(String location) throws SQLException {
        try (Store store = Stores.open(location)) {
            assertEquals(new WorldInfo("terrain", 1, SEED, schema), store.info());
            assertLand(store);
            assertImport(store);
            assertPeople(store);
            for (ModTable table : TABLES) {
                assertEquals(
                        TableContract.describe(List.of(table)),
                        TableContract.describe(store.tables(table.scope(), table.subject())));
            }
            assertEquals(
                    List.of(new Part(1, 1, 4, true, STROKES)),
                    store.operations().unfinished());
            assertEquals(
                    List.of(new Operation(1, 4, 5_000, "roll back Vandal")),
                    store.operations().latest(9));
            assertGoesOn(store);

            StoreStory.execute(location, "UPDATE chunk SET content = NULL");
            assertArrayEquals(town.content(), store.rebuildChunk(TOWN, () -> new byte[0]));
            assertArrayEquals(edge.content(), store.rebuildChunk(EDGE, edge::generated));
            assertArrayEquals(isle(), store.rebuildChunk(ISLE, () -> new byte[0]));
        }
    }

    private void assertLand(Store store) {
        assertArrayEquals(town.content(), store.loadChunk(TOWN));
        assertArrayEquals(edge.content(), store.loadChunk(EDGE));
        assertArrayEquals(townAtCheckpoint, store.history().contentAt(TOWN, 2_500));
        assertEquals(2_500, store.history().keptSinceMillis());
        assertEquals(describe(batches.get(2).edits()), describe(store.history().of(TOWN)));
        assertEquals(describe(batches.get(3).edits()), describe(store.history().of(EDGE)));
    }

    private static void assertImport(Store store) {
        assertArrayEquals(isle(), store.loadChunk(ISLE));
        assertEquals(List.of(PACK), Packs.in(store).all());
        assertArrayEquals(IMAGE, Packs.in(store).art().get("art/1.png"));
        assertEquals(List.of(MAP), StoredMap.in(store));
        assertEquals(
                "door", StoredMap.in(store).get(0).objects().get(0).path("name").asText());
    }

    private static List<List<Object>> describe(List<Edit> edits) {
        return edits.stream()
                .map(edit -> List.<Object>of(
                        edit.epoch(),
                        edit.counter(),
                        edit.timeMillis(),
                        edit.author(),
                        edit.request(),
                        edit.operation(),
                        edit.restores(),
                        edit.area(),
                        edit.layer(),
                        new String(edit.before()),
                        edit.after()))
                .toList();
    }

    private static void assertPeople(Store store) {
        List<Account> accounts = store.accounts().list(0, 99);
        List<byte[]> none = List.of();
        assertEquals(
                List.of(
                        new Account(
                                1,
                                "Guest",
                                Role.GUEST,
                                null,
                                none,
                                new Position(-1, -30_000),
                                null,
                                null,
                                null,
                                100,
                                4_000),
                        new Account(
                                2,
                                "Player",
                                Role.PLAYER,
                                "hash 2",
                                none,
                                null,
                                new TilePos(-60, -100),
                                null,
                                null,
                                100,
                                100),
                        new Account(3, "Mod", Role.MODERATOR, "hash 3", none, null, null, null, null, 100, 100),
                        new Account(4, "Zoë", Role.ADMIN, "hash 4", none, null, null, null, null, 100, 100),
                        new Account(5, "Vandal", Role.GUEST, null, none, null, null, BAN, MUTE, 100, 100)),
                accounts.stream().map(account -> account.withTokenHashes(none)).toList());
        assertEquals(
                List.of("4775657374", "0102 03", "", "5a6fc3ab", "56616e64616c"),
                accounts.stream()
                        .map(account -> account.tokenHashes().stream()
                                .map(HexFormat.of()::formatHex)
                                .collect(Collectors.joining(" ")))
                        .toList());
        assertEquals(4, store.accounts().named("zoë").id());
        assertEquals(
                List.of(new Claim(-2, -4, 2, "Player", List.of(1L)), new Claim(3, 0, 1, "Guest", List.of())),
                store.claims().within(new Area(-999, -999, 2000, 2000), 9));
        assertEquals(List.of(6L), store.changesSince(0).deletedAccounts());
    }

    /** No number is used twice, not even that of a deleted account or a finished part. */
    private void assertGoesOn(Store store) {
        assertEquals(2, store.nodes().enrol("new").node());
        assertEquals(
                List.of(new Fence(0, (2L << Integer.SIZE) + 2)), store.nodes().claim(2, List.of(0L)));
        assertEquals(3, store.beginRun());
        assertEquals(
                7,
                store.accounts()
                        .findOrCreate(List.of(StoreStory.newGuest("New", null, 0)))
                        .get(0)
                        .id());
        assertEquals(
                List.of(new Part(3, 2, 0, false, STROKES)),
                store.operations().begin(0, 0, "", false, List.of(STROKES)));
        store.commit(StoreStory.batch(List.of(), List.of(town.paint(7, 7, 1, 1, 5))));
    }
}
