package org.evertile.server.internal.transport;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.evertile.protocol.message.GoodbyeReason;
import org.evertile.protocol.message.ServerMessage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConnectionTest extends Networked {
    @Test
    void aClientThatNeverReadsShowsItsBacklogAndIsClosedAllTheSame() throws Exception {
        var authority = new Authority(folder);
        Doorstep plain = doorstep(Map.of());
        List<Peer> peers =
                new ArrayList<>(List.of(from(HOME).speakTcp(), from(HOME).upgrade("/play")));
        Doorstep secure = doorstep(authority.issue("server", Authority.EC).settings());
        peers.add(from(HOME).secure(authority.trust()).speakTcp());
        peers.add(from(HOME).secure(authority.trust()).upgrade("/play"));

        var links = new ArrayList<Connection>();
        for (Doorstep door : List.of(plain, plain, secure, secure)) {
            Connection link = door.nextLink();
            door.run(() -> link.write(new byte[2 << 20], 2 << 20));
            assertFalse(link.isWritable());
            assertTrue(link.unsentBytes() > 1 << 20);
            door.run(link::close);
            links.add(link);
        }

        soon().until(() -> links.stream().noneMatch(link -> link.channel.isOpen()));
        for (Peer peer : peers) {
            assertThrows(IOException.class, () -> peer.send("a socket that was reset takes nothing"));
        }
    }

    @Test
    void aPingIsAnsweredAndSoIsAClose() throws Exception {
        Doorstep door = doorstep(Map.of());
        Peer peer = from(HOME).upgrade("/play");

        assertEquals(Peer.PONG, peer.send(Peer.frame(Peer.PING, new byte[3])).nextFrame());
        assertEquals(Peer.CLOSE, peer.send(Peer.frame(Peer.CLOSE, new byte[0])).nextFrame());
        assertEquals(0, peer.awaitEnd());
        peer.close();
        soon().until(() -> door.entrance.lobby.size() == 0);
    }

    @Test
    void pongsDoNotPileUpForAClientThatIsBehind() throws Exception {
        Doorstep door = doorstep(Map.of());
        Peer peer = from(HOME).upgrade("/play");
        Connection link = door.nextLink();
        door.run(() -> link.write(new byte[1 << 17], 1 << 17));

        peer.send(Peer.frame(Peer.PING, new byte[125])).send(Peer.frame(Peer.CLOSE, new byte[0]));
        soon().until(() -> door.ask(link::isClosing));

        assertEquals(Peer.BINARY, peer.nextFrame());
        assertEquals(Peer.CLOSE, peer.nextFrame());
    }

    @ParameterizedTest
    @ValueSource(ints = {Peer.PING, Peer.PONG, Peer.BINARY, Peer.CONTINUATION})
    void aFloodOfFramesWithoutMessagesEndsInAGoodbye(int kind) throws Exception {
        doorstep(Map.of());
        Peer peer = from(HOME).upgrade("/play");
        var flood = new ByteArrayOutputStream();
        if (kind == Peer.CONTINUATION) {
            flood.write(Peer.frame(Peer.BINARY & 0x0F, new byte[0]));
        }
        for (int i = 0; i < 3 * WebSocketConnection.MAX_SPARE_FRAMES_PER_SECOND; i++) {
            flood.write(Peer.frame(kind, new byte[0]));
        }

        peer.send(flood.toByteArray());

        assertEquals(
                GoodbyeReason.TOO_MANY_MESSAGES,
                peer.next(ServerMessage.Goodbye.class).reason());
    }

    @Test
    void aClientThatSendsTooMuchIsMadeToWaitAndLosesNothing() throws Exception {
        doorstep(Map.of());
        long start = System.nanoTime();
        Peer peer = from(HOME);
        String cookie = "Cookie: " + "a".repeat(ReadThrottle.BYTES_PER_SECOND / 8);

        for (int i = 0; i < 10; i++) {
            assertEquals(404, peer.get("/nothing", cookie).status());
        }

        assertTrue(System.nanoTime() - start >= TimeUnit.SECONDS.toNanos(1));
    }
}
