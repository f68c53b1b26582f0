package org.evertile.server.internal.transport;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.awaitility.core.ConditionFactory;
import org.evertile.server.internal.node.Node;
import org.evertile.server.internal.settings.Settings;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.LoggerFactory;

/** Starts servers and clients on loopback, hears the log, and closes it all after each test. */
abstract class Networked {
    static final String HOME = "127.0.0.1";

    @TempDir
    Path folder;

    /** Where {@link #from} connects to: what was started last. */
    InetSocketAddress target;

    private final Deque<AutoCloseable> open = new ArrayDeque<>();
    private final List<String> log = new CopyOnWriteArrayList<>();

    @BeforeEach
    void hearTheLog() {
        var logger = (Logger) LoggerFactory.getLogger(Entrance.class.getPackageName());
        var ear = new AppenderBase<ILoggingEvent>() {
            @Override
            protected void append(ILoggingEvent event) {
                log.add(event.getFormattedMessage());
            }
        };
        ear.start();
        logger.addAppender(ear);
        logger.setAdditive(false);
        open.push(() -> {
            logger.detachAppender(ear);
            logger.setAdditive(true);
        });
    }

    @AfterEach
    void closeAll() throws Exception {
        for (AutoCloseable each : open) {
            each.close();
        }
        assertEquals(0, logged("A connection failed"));
    }

    Settings settings(Map<String, String> own) {
        var all = new HashMap<>(Map.of(
                "world.location", folder.resolve("world").toString(),
                "world.generator", "flat",
                "server.threads", "2",
                "server.port", "0",
                "admin.port", "0"));
        all.putAll(own);
        return Settings.load(null, Map.of(), all);
    }

    Node server(Map<String, String> settings) {
        Node node = closeLater(Node.start(settings(settings)));
        target = node.gameAddress();
        return node;
    }

    Doorstep doorstep(Map<String, String> settings) {
        return doorstep(settings, Duration.ofMinutes(2));
    }

    Doorstep doorstep(Map<String, String> settings, Duration timeToLogIn) {
        Doorstep doorstep = closeLater(new Doorstep(settings(settings), timeToLogIn));
        target = doorstep.address();
        return doorstep;
    }

    Peer from(String address) throws IOException {
        return closeLater(new Peer(address, target));
    }

    long logged(String words) {
        return log.stream().filter(line -> line.contains(words)).count();
    }

    <T extends AutoCloseable> T closeLater(T thing) {
        open.push(thing);
        return thing;
    }

    static ConditionFactory soon() {
        return await().pollInterval(Duration.ofMillis(5)).atMost(Duration.ofSeconds(60));
    }

    static void assertMentions(String words, String text) {
        assertTrue(text.contains(words), text);
    }
}
