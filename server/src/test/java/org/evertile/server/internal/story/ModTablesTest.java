package org.evertile.server.internal.story;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.Direction;
import org.evertile.server.internal.mod.Event;
import org.evertile.server.internal.mod.PlayerHandle;
import org.evertile.server.internal.mod.Realm;
import org.evertile.server.internal.mod.Table;
import org.evertile.world.coordinates.ChunkPos;
import org.junit.jupiter.api.Test;

class ModTablesTest extends ModStory {
    private final List<Integer> counts = new ArrayList<>();

    @Test
    void aPlayersTableCrossesBordersAndOutlastsLoginsAndRestarts() {
        mod.on(
                        Event.Join.class,
                        (join, realm) -> counts.add(JavaMod.count(join.player().table())))
                .on(Event.Enter.class, (enter, realm) -> addOne(enter.player()))
                .on(Event.Leave.class, (leave, realm) -> addOne(leave.player()));
        var other = new JavaMod("other")
                .on(
                        Event.Join.class,
                        (join, realm) -> assertEquals(0, join.player().table().length));
        load(mod, other);
        var ann = game.join("ann", 510, 0);

        ann.walk(Direction.EAST, 20);
        game.rejoin(ann);
        game.settle();
        stopAndRestart();
        load(mod, other);
        game.rejoin(ann);
        game.settle();

        assertEquals(List.of(0, 5, 6), counts);
    }

    @Test
    void oneWhoComesBackWhileTheDiskIsSlowFindsWhatTheyLeftWith() {
        load(mod.on(
                        Event.Join.class,
                        (join, realm) -> counts.add(JavaMod.count(join.player().table())))
                .on(Event.Leave.class, (leave, realm) -> addOne(leave.player())));
        var ann = game.join("ann", 0, 0);
        game.settle();

        game.disk.full = true;
        game.connect().ask(ann.again());
        game.tick(60);
        game.disk.full = false;
        game.until(() -> counts.size() == 2);

        assertEquals(List.of(0, 1), counts);
    }

    @Test
    void aTableIsSavedInOneTransactionWithTheTilesThatChangedWithIt() {
        load(mod.on(Event.Use.class, (use, realm) -> {
            addOne(use.player());
            realm.fill(tile(1, 1), OBJECT, JavaMod.id(realm, "wall"));
        }));

        game.join("ann", 5, 5).use(5, 6);
        game.settle();

        assertEquals(
                List.of(1),
                game.disk.commits.stream()
                        .filter(batch -> !batch.edits().isEmpty())
                        .map(batch -> batch.tables().size())
                        .toList());
    }

    @Test
    void updatesFromManyRegionsAndFromTheOwnerAreEachMadeOnce() {
        var chunk = new Table(new ChunkPos(0, 0));
        var done = new int[1];
        Consumer<Realm> count = realm -> IntStream.rangeClosed(1, 40)
                .forEach(tick -> realm.after(tick, () -> {
                    for (Table table : List.of(Table.SHARED, chunk)) {
                        realm.update(table, JavaMod::oneMore, failure -> done[0] += failure == null ? 1 : 0);
                    }
                }));
        load(mod.on(Event.Start.class, (start, realm) -> count.accept(realm))
                .on(Event.Join.class, (join, realm) -> count.accept(realm)));

        for (int i = 0; i < 4; i++) {
            game.connect().ask(new ClientMessage.Join("p" + i, "", List.of(), Game.placedAt(30 + 1000 * i, 30)));
        }
        game.until(() -> done[0] == 400);
        stopAndRestart();

        load(new JavaMod("tester")
                .on(
                        Event.Join.class,
                        (join, realm) -> Stream.of(Table.SHARED, chunk)
                                .forEach(table -> counts.add(JavaMod.count(realm.read(table))))));
        game.join("ann", 30, 30);
        game.settle();
        assertEquals(List.of(200, 200), counts);
    }

    @Test
    void anOwnerThatUpdatesInEveryTickDoesNotKeepOthersOut() {
        load(mod.takingErrands()
                .on(
                        Event.Start.class,
                        (start, realm) ->
                                realm.every(1, () -> realm.update(Table.SHARED, JavaMod::oneMore, failure -> {}))));
        var ann = game.join("ann", 0, 0);

        String said = mod.run(
                ann,
                realm -> realm.update(
                        Table.SHARED,
                        JavaMod::oneMore,
                        failure -> realm.everyone().tell("done")));

        assertEquals("done", said);
    }

    @Test
    void aVetoCanReadTheSharedTableAndThatOfAChunkBeyondTheBorder() {
        var beyond = new Table(new ChunkPos(8, 0));
        load(mod.takingErrands()
                .on(
                        Event.Use.class,
                        (use, realm) -> Stream.of(Table.SHARED, beyond)
                                .forEach(table -> counts.add(JavaMod.count(realm.read(table))))));
        var ann = game.join("ann", 510, 30);
        var bob = game.join("bob", 5000, 0);

        ann.use(512, 30);
        mod.run(
                bob,
                realm -> Stream.of(Table.SHARED, beyond, beyond)
                        .forEach(table -> realm.update(table, JavaMod::oneMore, failure -> {})));
        ann.use(512, 30);
        game.settle();

        assertEquals(List.of(0, 0, 1, 2), counts);
    }

    @Test
    void aChangeThatFailsLeavesTheTableAndSparesTheOthersOfItsTurn() {
        load(mod.takingErrands());
        var ann = game.join("ann", 0, 0);

        String said = mod.run(ann, realm -> {
            realm.update(
                    Table.SHARED,
                    table -> new byte[Table.MAX_BYTES + 1],
                    failure -> realm.everyone().tell(failure));
            realm.update(
                    Table.SHARED, JavaMod::oneMore, failure -> counts.add(JavaMod.count(realm.read(Table.SHARED))));
        });

        assertSays("as it was", said);
        assertEquals(List.of(1), counts);
        assertSays("Keep less in it", takeLog().get(0));
    }

    @Test
    void aReloadLetsTheOldScriptFinishItsUpdatesAndWaitingWrites() {
        load(mod.on(Event.Use.class, (use, realm) -> {
            realm.update(
                    Table.SHARED, JavaMod::oneMore, failure -> counts.add(JavaMod.count(realm.read(Table.SHARED))));
            JavaMod.whenWritable(
                    realm, tile(9000, 0), () -> realm.fill(tile(9000, 0), OBJECT, JavaMod.id(realm, "wall")));
            realm.after(3, () -> counts.add(-1));
        }));
        game.join("ann", 0, 0).use(1, 1);
        game.until(() -> mod.opened == 1);

        load();
        game.until(() -> mod.closed == 1);

        assertEquals(List.of(1), counts);
        assertEquals("wall", game.join("bob", 9002, 0).sees(9000, 0));
    }

    @Test
    void whatAnOldScriptCannotFinishIsLogged() {
        load(mod.takingErrands());
        var ann = game.join("ann", 0, 0);
        game.disk.locked = true;
        mod.run(ann, realm -> JavaMod.whenWritable(realm, tile(9000, 0), () -> {}));

        load();
        game.until(() -> mod.closed == 1);

        assertSays("1 request still waiting", takeLog().get(0));
    }

    @Test
    void slowUpdatesOfARegionsOwnTableAreSpreadOverTicks() {
        var ticks = new ArrayList<Long>();
        load(mod.takingErrands());
        var ann = game.join("ann", 30, 30);

        mod.run(
                ann,
                realm -> IntStream.range(0, 4)
                        .forEach(i -> realm.update(
                                new Table(new ChunkPos(0, 0)),
                                table -> {
                                    nanos += 20_000_000;
                                    ticks.add(realm.tick());
                                    return JavaMod.oneMore(table);
                                },
                                failure -> {})));
        game.until(() -> ticks.size() == 4);

        assertEquals(4, Set.copyOf(ticks).size());
    }

    private static void addOne(PlayerHandle player) {
        player.setTable(JavaMod.oneMore(player.table()));
    }
}
