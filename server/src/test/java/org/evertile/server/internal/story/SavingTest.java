package org.evertile.server.internal.story;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.stream.IntStream;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.GoodbyeReason;
import org.evertile.protocol.message.Refusal;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.protocol.message.TileType;
import org.evertile.world.coordinates.Area;
import org.evertile.world.internal.store.StoreException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What players and the world go through when storage fails. */
class SavingTest extends Story {
    @Test
    void anEditDuringAFailedSaveOutlivesItsChunkBeingLeftAndLoadedAgainAsDoesTheFirst() {
        Visitor ann = game.join("ann", 0, 0);
        game.writer.paused = true;
        int first = ann.place(2, 2, "wall");
        game.settle();
        int second = ann.place(3, 2, "fence");
        game.settle();
        game.disk.full = true;
        game.writer.paused = false;
        ann.teleport(9000, 0);
        game.tick(400);
        assertFalse(ann.isAcknowledged(first));

        game.disk.full = false;
        game.until(() -> ann.isAcknowledged(first) && ann.isAcknowledged(second));
        ann.drop();
        game.untilIdle();

        Visitor bob = game.join("bob", 0, 0);
        assertEquals(List.of("wall", "fence"), List.of(bob.sees(2, 2), bob.sees(3, 2)));
    }

    @Test
    void aChunkThatIsWantedAgainWhileItsSaveIsUnderWayHasTheNewestContent() {
        Visitor ann = game.join("ann", 0, 0);
        ann.build(2, 2, "fence");
        game.writer.paused = true;
        ann.dig(2, 2, game.layer("object"));
        ann.place(2, 2, "wall");
        ann.teleport(9000, 0);
        game.tick(600);

        ann.teleport(0, 0);
        game.settle();

        assertEquals("wall", ann.sees(2, 2));
    }

    @Test
    void anIdleServerNoticesAFullDiskRefusesEditsEverywhereAndRecovers() {
        Visitor ann = game.join("ann", 0, 0);
        game.disk.full = true;
        game.until(() -> !game.engine.canSave());
        game.tick();
        assertEquals(Refusal.CANNOT_SAVE, ann.refusalOf(ann.place(2, 2, "wall")));
        ann.teleport(9000, 0);
        assertEquals(Refusal.CANNOT_SAVE, ann.refusalOf(ann.place(9002, 2, "wall")));

        game.disk.full = false;
        game.until(game.engine::canSave);
        game.tick();

        ann.build(9002, 2, "wall");
        assertEquals("wall", ann.sees(9002, 2));
    }

    @Test
    void whileSavingFailsKnownPlayersGetInAndNewOnesWait() {
        Visitor ann = game.guest("ann");
        var bob = new ClientMessage.Join("bob", "", List.of(), null);
        game.disk.full = true;
        game.until(() -> !game.engine.canSave());

        assertFalse(game.rejoin(ann).closed);
        assertEquals(GoodbyeReason.FAILED, game.connect().ask(bob).goodbye());

        game.disk.full = false;
        game.until(game.engine::canSave);
        assertFalse(game.join(bob).closed);
    }

    @Test
    void theBacklogBehindADiskThatHangsIsBoundedAndAllOfItIsSavedLater() {
        stopAndRestart("limits.edits_per_second", "200");
        List<Visitor> builders = IntStream.range(0, 20)
                .mapToObj(i -> game.join("b" + i, 20 * i, 10))
                .toList();
        game.writer.paused = true;
        for (int round = 0; round < 240; round++) {
            for (int i = 0; i < builders.size(); i++) {
                builders.get(i).place(20 * i, 12, "planks");
                builders.get(i).dig(20 * i, 12, game.layer("floor"));
            }
            game.tick();
        }
        int backlog = game.engine.status().census().backlog();
        assertEquals(8192 + 40, backlog, "one commit under way, and a full one behind it");
        assertEquals(
                Refusal.CANNOT_SAVE,
                builders.get(0).last(ServerMessage.Refused.class).reason());

        game.writer.paused = false;
        game.settle();

        assertEquals(
                backlog,
                builders.stream()
                        .mapToInt(
                                builder -> builder.all(ServerMessage.Done.class).size())
                        .sum());
    }

    @Test
    void aFillThatWasStoredThoughReportedAsFailedIsDoneNowAndNotOverLaterWork() {
        Visitor ann = game.join("ann", 0, 0);
        game.disk.losesAnswers = true;
        assertThrows(StoreException.class, () -> game.fill(new Area(2, 2, 2, 1), "object", "fence"));
        game.until(() -> ann.sees(2, 2).equals("fence"));
        ann.clear(2, 2);

        crashAndRestart();

        assertEquals("empty", game.rejoin(ann).sees(2, 2));
    }

    @Test
    void aChunkWithALongHistoryIsRebuiltWhole() throws SQLException {
        Visitor ann = game.join("ann", 0, 0);
        for (int i = 0; i < 600; i++) {
            ann.dig(2, 2, game.layer("object"));
            ann.place(2, 2, i % 2 == 0 ? "wall" : "fence");
            game.tick(2);
        }
        ann.build(3, 2, "wall");
        stopAndRestart();
        sql("DELETE FROM chunk");

        Visitor again = game.rejoin(ann);

        assertEquals(List.of("fence", "wall"), List.of(again.sees(2, 2), again.sees(3, 2)));
    }

    @Test
    void aChunkThatCannotBeReadJustNowIsTriedAgain() {
        game.disk.locked = true;
        Visitor ann = game.connect().ask(new ClientMessage.Join("ann", "", List.of(), Game.placedAt(0, 0)));
        game.tick(50);
        assertEquals("nothing yet", ann.sees(2, 2));

        game.disk.locked = false;
        ann.build(2, 2, "wall");

        assertEquals("wall", ann.sees(2, 2));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "UPDATE chunk SET content = substr(content, 1, 5)",
                "UPDATE chunk SET content = NULL",
                "DELETE FROM chunk"
            })
    void aDamagedChunkIsRebuiltFromItsHistoryAndCanBeEdited(String damage) throws SQLException {
        Visitor ann = game.join("ann", 1, 1);
        ann.build(5, 5, "wall");
        ann.build(6, 5, "fence");
        stopAndRestart();
        sql(damage);

        Visitor again = game.rejoin(ann);
        again.build(4, 5, "wall");

        assertEquals(List.of("wall", "wall", "fence"), List.of(again.sees(4, 5), again.sees(5, 5), again.sees(6, 5)));
    }

    @Test
    void aChunkThatCannotBeRebuiltIsReadOnlyAndItsBytesAreKept() throws SQLException {
        game.fill(new Area(5, 5, 1, 1), "object", "wall");
        stopAndRestart();
        sql("UPDATE chunk SET content = substr(content, 1, 5)");
        sql("UPDATE edit SET x = 6");
        Object bytes = sql("SELECT hex(content) FROM chunk");

        Visitor ann = game.join("ann", 1, 1);
        assertEquals(Refusal.CANNOT_SAVE, ann.refusalOf(ann.place(2, 2, "wall")));
        assertThrows(CompletionException.class, () -> game.fill(new Area(0, 5, 70, 1), "object", "fence"));

        game.settle();
        assertEquals(bytes, sql("SELECT hex(content) FROM chunk WHERE key = 0"));
        assertEquals("fence", ann.sees(69, 5), "the sound chunk of the fill");
    }

    @Test
    void tilesWhoseDefinitionIsRemovedAreUnknownAndThenReturn() throws IOException {
        String full = Files.readString(Path.of("../config/tiles.toml"));
        Path tiles = folder.resolve("tiles.toml");
        Files.createSymbolicLink(folder.resolve("art"), Path.of("../config/art").toAbsolutePath());
        Files.writeString(tiles, full.replace("fence", "railing").replace("art/railing", "art/fence"));
        Visitor ann = game.join("ann", 1, 1);
        ann.build(5, 5, "fence");

        stopAndRestart("world.tiles", tiles.toString());
        Visitor without = game.rejoin(ann);
        without.build(4, 5, "wall");
        assertNull(definitionAt(without, 5, 5).look());

        stopAndRestart();
        assertNotNull(definitionAt(game.rejoin(ann), 5, 5).look());
    }

    private static TileType definitionAt(Visitor visitor, int x, int y) {
        assertEquals("fence", visitor.sees(x, y));
        return visitor.last(ServerMessage.Definitions.class).tiles().stream()
                .filter(tile -> tile.name().equals("fence"))
                .findFirst()
                .orElseThrow();
    }
}
