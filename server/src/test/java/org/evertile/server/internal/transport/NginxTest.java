package org.evertile.server.internal.transport;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.Direction;
import org.evertile.protocol.message.GoodbyeReason;
import org.evertile.protocol.message.ServerMessage;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class NginxTest extends Networked {
    private static final Map<String, String> TRUSTING =
            Map.of("proxy.trusted", HOME, "limits.players_per_address", "1");
    private static final String PLAY = "/game/play";

    private Authority.Issued files;
    private SSLContext trust;

    @BeforeAll
    void issueACertificate(@TempDir Path shared) throws Exception {
        var authority = new Authority(shared);
        files = authority.issue("nginx", Authority.EC);
        trust = authority.trust();
    }

    @Test
    void aBrowserLoadsThePageAndPlaysUnderTheSubPath() throws Exception {
        server(TRUSTING);
        putNginxInFront();
        Peer browser = visitor("127.0.1.1");

        Peer.Answer page = browser.get("/game/");
        Peer socket = visitor("127.0.1.1")
                .upgrade(PLAY, "Origin: https://127.0.0.1:" + target.getPort())
                .askToJoin("ann");
        List<String> assets = Pattern.compile("(?:src|href)=\"([^\"]+)\"")
                .matcher(page.body())
                .results()
                .map(found -> found.group(1))
                .toList();
        List<String> art = socket.next(ServerMessage.Definitions.class).images();

        assertTrue(assets.contains("main.js"), page.body());
        assertEquals(Http.CONTENT_SECURITY_POLICY, page.headers().get("content-security-policy"));
        for (String file : Stream.concat(assets.stream(), art.stream()).toList()) {
            assertEquals(200, browser.get("/game/" + file).status(), file);
        }
        socket.next(ServerMessage.ChunkSnapshot.class);
        socket.send(new ClientMessage.Move(1, Direction.EAST, 0)).next(ServerMessage.Moved.class);
        assertEquals(301, browser.get("/game").status());
        assertEquals(
                403,
                visitor("127.0.1.1")
                        .tryUpgrade(PLAY, "Origin: https://evil.example")
                        .status());
    }

    @Test
    void aHundredPlayersThroughOneTrustedProxyAllJoin() throws Exception {
        server(TRUSTING);
        putNginxInFront();

        var players = new ArrayList<Peer>();
        for (int i = 1; i <= 100; i++) {
            players.add(visitor("127.0.1." + i).upgrade(PLAY).askToJoin("player" + i));
        }

        for (Peer player : players) {
            assertMentions("player", player.next(ServerMessage.Welcome.class).name());
        }
    }

    @Test
    void forwardedHeadersFromAnyoneButTheProxyAreIgnored() throws Exception {
        server(TRUSTING);
        String[] forged = {"X-Forwarded-For: 192.0.2.7", "Forwarded: for=192.0.2.7"};

        from("127.0.1.1").upgrade("/play").join("ann");

        assertIsOneTooMany(from("127.0.1.1").upgrade("/play", forged));
        putNginxInFront();
        assertIsOneTooMany(visitor("127.0.1.1").upgrade(PLAY, forged));
        visitor("127.0.1.2").upgrade(PLAY, forged).join("bob");
    }

    @Test
    void anIdlePlayerOutlastsAProxyThatClosesIdleSockets() throws Exception {
        // With no land there are no animals, whose every step would be traffic.
        server(Map.of("proxy.trusted", HOME, "world.generator", "empty", "view.chunk_radius", "1"));
        putNginxInFront();
        Peer idle = visitor("127.0.1.1").upgrade(PLAY).join("idle");
        idle.assertIsPlaying();
        long start = System.nanoTime();
        Peer silent = visitor("127.0.1.2").upgrade(PLAY);

        while (System.nanoTime() - start < Nginx.IDLE_TIMEOUT.plusMillis(500).toNanos()) {
            assertEquals(Peer.BINARY, idle.nextFrame());
        }

        assertEquals(0, silent.awaitEnd(), "nginx closes it before the server would, with a Goodbye");
        idle.assertIsPlaying();
    }

    private static void assertIsOneTooMany(Peer peer) throws IOException {
        assertEquals(
                GoodbyeReason.TOO_MANY_TRIES,
                peer.askToJoin("twin").next(ServerMessage.Goodbye.class).reason());
    }

    private void putNginxInFront() throws IOException {
        target = closeLater(new Nginx(folder, files, target)).address;
    }

    private Peer visitor(String address) throws IOException {
        return from(address).secure(trust);
    }
}
