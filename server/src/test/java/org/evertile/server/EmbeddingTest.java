package org.evertile.server;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import org.evertile.protocol.client.Connection;
import org.evertile.protocol.client.Connector;
import org.evertile.protocol.client.Replica;
import org.evertile.protocol.client.ServerAddress;
import org.evertile.protocol.message.ClientMessage.Say;
import org.evertile.protocol.message.Direction;
import org.evertile.protocol.message.GoodbyeReason;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.protocol.message.ServerMessage.Banner;
import org.evertile.protocol.message.ServerMessage.Chat;
import org.evertile.protocol.message.ServerMessage.Goodbye;
import org.evertile.protocol.message.ServerMessage.Refused;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.generation.Generators;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/** Uses only what is public, as a program would. */
class EmbeddingTest {
    private static final TilePos HOME = new TilePos(1000, 1000);
    private static final int OBJECT = 2;

    @TempDir
    Path folder;

    private final Connector connector = new Connector(1);
    private final List<ServerMessage> received = new CopyOnWriteArrayList<>();
    private final List<String> noted = new CopyOnWriteArrayList<>();
    private Server server;

    @AfterEach
    void stop() {
        connector.close();
        if (server != null) {
            server.close();
        }
    }

    @Test
    void handlersHearEachKindOfEventAndCanVetoIt() throws IOException {
        server = meadow().on(Event.Join.class, join -> {
                    if (join.player().name().equals("bob")) {
                        join.veto("Not on the list.");
                    }
                })
                .on(Event.Join.class, join -> {
                    noted.add(
                            "join " + join.player().name() + " " + join.player().role());
                    join.player().teleport(HOME);
                    join.player().setHotbar(List.of("wall"));
                    join.player().setStatus("0 points");
                })
                .on(Event.Use.class, use -> {
                    use.setTile(use.at(), "object", "tree");
                    noted.add("use " + use.getTile(use.at(), "object"));
                })
                .on(Event.Dig.class, dig -> dig.veto("Leave the " + dig.tile() + " on " + dig.layer()))
                .on(
                        Event.Place.class,
                        place -> place.veto(
                                "No " + place.tile() + " at " + place.at().x()))
                .on(
                        Event.Enter.class,
                        enter -> enter.veto("Keep off " + enter.at().y()))
                .on(
                        Event.Leave.class,
                        leave -> noted.add("leave " + leave.player().name()))
                .start();

        join("bob");
        awaitMessage(Goodbye.class, new Goodbye(GoodbyeReason.VETOED, "Not on the list.")::equals);

        Connection ann = join("ann");
        awaitMessage(Banner.class, banner -> banner.text().equals("0 points"));
        await().until(() -> view().tile(1002, 1000, OBJECT).isPresent());
        ann.use(1002, 1000);
        await().until(() -> view().tile(1002, 1000, OBJECT), Optional.of("tree")::equals);
        ann.dig(1002, 1000, OBJECT);
        awaitMessage(Refused.class, refused -> refused.text().equals("Leave the tree on object"));
        ann.place(1003, 1000, 0);
        awaitMessage(Refused.class, refused -> refused.text().equals("No wall at 1003"));
        ann.move(Direction.SOUTH);
        awaitLine("Keep off 1001");
        server.close();

        assertEquals(List.of("join ann guest", "use tree", "leave ann"), noted);
    }

    @Test
    void finishedEditsAreHeardOfAndTheWorldsHotbarComesBack() throws IOException {
        server = meadow().on(Event.Join.class, join -> {
                    join.player().teleport(HOME);
                    join.player().setHotbar(List.of("tree"));
                    join.player().setStatus("ready");
                })
                .on(Event.Placed.class, placed -> placed.player().tell("Placed " + placed.tile()))
                .on(Event.Dug.class, dug -> {
                    dug.player().resetHotbar();
                    dug.player().tell("Dug " + dug.tile() + " from " + dug.layer());
                })
                .start();
        Connection ann = join("ann");
        awaitMessage(Banner.class, banner -> banner.text().equals("ready"));

        ann.place(1002, 1000, 0);
        awaitLine("Placed tree");
        ann.dig(1002, 1000, OBJECT);
        awaitLine("Dug tree from object");
        ann.place(1002, 1000, 0);
        awaitLine("Placed planks");
    }

    @Test
    void aHandlersMistakesAreItsOwn() throws IOException {
        var kept = new CompletableFuture<Event.Chat>();
        server = meadow().on(Event.Chat.class, chat -> {
                    chat.veto("This does not count.");
                    throw new AssertionError("a bug in the handler");
                })
                .on(Event.Chat.class, chat -> {
                    TilePos here = chat.player().position().tile();
                    note(() -> chat.getTile(new TilePos(here.x() + 9, here.y()), "ground"));
                    note(() -> chat.setTile(here, "object", "wal"));
                    note(() -> chat.setTile(here, "cellar", "wall"));
                    note(() -> chat.player().tell("x".repeat(2000)));
                    CompletableFuture.runAsync(() -> note(() -> chat.veto("")), task -> new Thread(task).start())
                            .join();
                    kept.complete(chat);
                })
                .start();

        join("ann").send(new Say("hello"));
        awaitLine("hello");
        note(() -> kept.join().tellEveryone("too late"));

        assertLinesMatch(
                List.of(
                        "IllegalArgumentException: Tile .* is more than 8 tiles from the player.*",
                        "IllegalArgumentException: No tile is called \"wal\". Did you mean \"wall\"?",
                        "IllegalArgumentException: There is no layer named \"cellar\".*",
                        "IllegalArgumentException: .*1,?024 characters.*",
                        "IllegalStateException: An event is for its handler's thread.*",
                        "IllegalStateException: An event is for its handler's thread.*"),
                noted);
    }

    @Test
    void writesThatMustWaitKeepTheirOrderAndAreStored() throws IOException {
        Server.Builder game = meadow().on(Event.Chat.class, chat -> {
            // The world has no id for a flipped tile yet.
            chat.setTile(new TilePos(3, 3), "object", "wall|h");
            chat.setTile(new TilePos(3, 3), "object", "tree");
            chat.setTile(new TilePos(4, 3), "object", "wall|h");
        });
        server = game.start();
        join("ann").send(new Say("build"));
        await().until(() -> view().tile(4, 3, OBJECT), Optional.of("wall|h")::equals);
        server.close();
        server.stopped().toCompletableFuture().join();

        server = game.start();
        join("bob");
        await().until(() -> view().tile(3, 3, OBJECT), Optional.of("tree")::equals);
    }

    @Test
    void handlersGoBeforeLuaModsAndOutliveTheirReloading() throws IOException {
        Path mod = Files.createDirectories(folder.resolve("mods/echo")).resolve("init.lua");
        Files.writeString(mod, "on.chat(function(player, text) player:tell('old ' .. text) end)");
        server = meadow().set("mods.folder", folder.resolve("mods").toString())
                .on(Event.Chat.class, chat -> {
                    if (chat.text().equals("mine")) {
                        chat.veto("Java's");
                    }
                })
                .start();
        Connection ann = join("ann");

        Files.writeString(
                mod,
                "on.use(function(player) player:tell('reloaded') end)\n"
                        + "on.chat(function(player, text) player:tell('Lua ' .. text) end)");
        await().pollInterval(Duration.ofMillis(200)).until(() -> ann.use(1, 1) > 0 && heard("reloaded"));
        ann.send(new Say("mine"));
        ann.send(new Say("yours"));

        awaitLine("Lua yours");
        assertTrue(heard("Java's"));
        assertFalse(heard("Lua mine"));
    }

    @Test
    void aHandlerCanStopTheServer() throws IOException {
        server = meadow().on(Event.Chat.class, chat -> server.close()).start();

        join("ann").send(new Say("enough"));

        server.stopped().toCompletableFuture().join();
        awaitMessage(Goodbye.class, goodbye -> goodbye.reason() == GoodbyeReason.STOPPING);
    }

    @Test
    void aServerThatCannotStartSaysWhyAndLeavesNothingBehind() throws IOException {
        server = meadow().start();
        String port = String.valueOf(server.address().getPort());
        assertRefused(IOException.class, "another with server.port", meadow().set("server.port", port)::start);
        assertRefused(IOException.class, folder.toString(), meadow()::start);
        server.close();

        Class<IllegalArgumentException> wrong = IllegalArgumentException.class;
        assertRefused(wrong, "set(): unknown key \"server.prot\"", meadow().set("server.prot", "1")::start);
        assertRefused(wrong, "generator \"meadow\" is not part of this release", plain()::start);
        assertRefused(
                wrong, "version 1 of the generator \"meadow\"", plain().generator("meadow", 2, seed -> null)::start);
        assertRefused(wrong, "cannot name a generator", () -> plain().generator("flat", 1, seed -> null));
        assertRefused(wrong, "several kinds", () -> plain().on(Event.Edit.class, edit -> {}));
        server = meadow().start();
    }

    private Server.Builder plain() {
        return Server.builder()
                .set("world.location", folder.resolve("world").toString())
                .set("server.port", "0")
                .set("admin.port", "0")
                .set("server.threads", "2");
    }

    private Server.Builder meadow() {
        return plain().generator("meadow", 1, seed -> Generators.create("flat", 1, seed));
    }

    private Connection join(String name) {
        received.clear();
        var address = ServerAddress.parse("tcp://127.0.0.1:" + server.address().getPort());
        return connector
                .join(address, name, (connection, message) -> received.add(message))
                .join();
    }

    private Replica view() {
        var replica = new Replica(request -> {});
        received.forEach(replica);
        return replica;
    }

    private <M> boolean has(Class<M> type, Predicate<M> wanted) {
        return received.stream().filter(type::isInstance).map(type::cast).anyMatch(wanted);
    }

    private <M> void awaitMessage(Class<M> type, Predicate<M> wanted) {
        await().until(() -> has(type, wanted));
    }

    private boolean heard(String line) {
        return has(Chat.class, chat -> chat.text().equals(line));
    }

    private void awaitLine(String line) {
        await().until(() -> heard(line));
    }

    private void note(Runnable mistake) {
        try {
            mistake.run();
        } catch (RuntimeException e) {
            noted.add(e.getClass().getSimpleName() + ": " + e.getMessage());
        }
    }

    private static void assertRefused(Class<? extends Exception> type, String hint, Executable action) {
        String message = assertThrows(type, action).getMessage();
        assertTrue(message.contains(hint), message);
    }
}
