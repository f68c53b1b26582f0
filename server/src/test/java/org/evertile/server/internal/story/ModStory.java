package org.evertile.server.internal.story;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import java.util.List;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.mod.Mod;
import org.evertile.server.internal.mod.ModLog;
import org.evertile.server.internal.mod.Mods;
import org.evertile.world.coordinates.Area;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.slf4j.LoggerFactory;

/** A story with mods in it. Their clock stands still unless a test moves it, and what the log says of them is kept. */
abstract class ModStory extends Story {
    static final int OBJECT = 2;

    final JavaMod mod = new JavaMod("tester");
    long nanos;

    private final Logger logger = (Logger) LoggerFactory.getLogger(ModLog.class);
    private final ListAppender<ILoggingEvent> log = new ListAppender<>();

    @BeforeEach
    void listenToTheLog() {
        log.start();
        logger.addAppender(log);
        logger.setAdditive(false);
    }

    /** A failed assertion in a handler is only logged, so a test must account for all that is. */
    @AfterEach
    void expectNothingElseInTheLog() {
        logger.detachAppender(log);
        logger.setAdditive(true);
        assertEquals(List.of(), takeLog());
    }

    void load(Mod... mods) {
        game.engine.redefine(game.world.catalog(), new Mods(List.of(mods), () -> nanos));
        game.tick();
    }

    List<String> takeLog() {
        List<String> lines = log.list.stream()
                .map(line -> line.getFormattedMessage()
                        + (line.getThrowableProxy() == null
                                ? ""
                                : " " + line.getThrowableProxy().getMessage()))
                .toList();
        log.list.clear();
        return lines;
    }

    static List<String> heardBy(Visitor visitor) {
        return visitor.all(ServerMessage.Chat.class).stream()
                .map(ServerMessage.Chat::text)
                .toList();
    }

    static Area tile(int x, int y) {
        return new Area(x, y, 1, 1);
    }
}
