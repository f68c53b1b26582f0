package org.evertile.server.internal.modfolder;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.evertile.protocol.message.TileType;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;

class ReloaderTest extends ModBench {
    private final Logger logger = (Logger) LoggerFactory.getLogger(Reloader.class);
    private final ListAppender<ILoggingEvent> log = new ListAppender<>();
    private final List<LoadedMods> announced = new CopyOnWriteArrayList<>();
    private ModFolder watched;
    private Reloader reloader;

    @BeforeEach
    void start() throws IOException {
        draw("doors/door.png", 16, 16, 0x111111);
        write("doors/init.lua", GATE + " define.entity('ghost', { image = 'door.png' })");
        watched = open();
        reloader = new Reloader(mods(), Listing.of(mods()), watched.loaded(), world, (catalog, mods) -> {
            assertEquals(world.store().info().schema(), catalog.schema());
            announced.add(mods);
        });
        log.start();
        logger.addAppender(log);
    }

    @AfterEach
    void stopListening() {
        logger.detachAppender(log);
    }

    @Test
    void aSavedPictureIsTakenUpWithoutBeingAskedFor() throws IOException {
        try (ModFolder mods = watched) {
            mods.watch(world, (catalog, loaded) -> announced.add(loaded));
            draw("doors/door.png", 16, 16, 0x222222);

            await().atMost(Duration.ofMinutes(1)).until(() -> tile("gate").color() == 0x222222);
            assertEquals(List.of(mods.loaded()), announced);
        }
    }

    @Test
    void aBrokenVersionIsReportedOnceAndHoldsUpNoOtherMod() throws IOException {
        draw("bells/bell.png", 16, 16, 0);
        write("bells/init.lua", "define.tile('bell', { image = 'bell.png' })");
        write("doors/init.lua", "\ndefine.tile('gate', { image = 'gone.png' })");
        write("fans/init.lua", "error('not yet')");
        look(5);

        assertTrue(tile("gate").solid());
        assertNotNull(tile("bell").look());
        assertEquals(1, timesLogged("The mod doors stays as it was. doors/init.lua:2: tile.gate.image"));
        assertEquals(1, timesLogged("The mod fans is not loaded. fans/init.lua:1: not yet"));

        draw("doors/gone.png", 16, 16, 0);
        look(2);
        assertFalse(tile("gate").solid());
    }

    @Test
    void aSaveThatRenamesOrEmptiesTheFileFirstIsOneReload() throws IOException {
        Files.move(mods().resolve("doors/init.lua"), mods().resolve("doors/init.lua~"));
        look(4);
        write("doors/init.lua", "");
        look(4);
        write("doors/init.lua", "define.tile('gate', { ima");
        look(1);
        write("doors/init.lua", "define.tile('gate', { image = 'door.png' })");
        look(4);

        assertEquals(1, announced.size());
        assertEquals(0, timesLogged("stays"));
        assertFalse(tile("gate").solid());
    }

    @Test
    void whatARemovedModDefinedIsUnknownUntilItIsBack() throws IOException {
        TileType gate = tile("gate");
        int ghost = world.catalog().kindId("ghost");
        Files.move(mods().resolve("doors"), folder.resolve("away"));
        look(Reloader.LOOKS_TO_BELIEVE_A_LOSS + 1);

        assertNull(tile("gate").look());
        assertFalse(world.catalog().definesKind("ghost"));
        assertEquals(ghost, world.catalog().kindId("ghost"));

        Files.move(folder.resolve("away"), mods().resolve("doors"));
        look(2);
        assertEquals(gate, tile("gate"));
    }

    @Test
    void aTileMayMoveToAnotherModInOneSave() throws IOException {
        draw("arches/door.png", 16, 16, 0x333333);
        write("arches/init.lua", GATE);
        write("doors/init.lua", "-- Moved.");
        look(2);

        assertEquals(0x333333, tile("gate").color());
        assertEquals(1, announced.size());
    }

    @Test
    void aFolderThatIsGoneForAWhileChangesNothing() throws IOException {
        Files.move(mods(), folder.resolve("away"));
        look(2 * Reloader.LOOKS_TO_BELIEVE_A_LOSS);
        Files.move(folder.resolve("away"), mods());
        look(2);

        assertEquals(List.of(), announced);
        assertEquals(1, timesLogged("There is no folder"));
    }

    private void look(int times) {
        IntStream.range(0, times).forEach(time -> reloader.look());
    }

    private long timesLogged(String text) {
        return log.list.stream()
                .filter(line -> line.getFormattedMessage().contains(text))
                .count();
    }
}
