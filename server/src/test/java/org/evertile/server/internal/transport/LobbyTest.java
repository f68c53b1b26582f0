package org.evertile.server.internal.transport;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.GoodbyeReason;
import org.evertile.protocol.message.ServerMessage;
import org.junit.jupiter.api.Test;

class LobbyTest extends Networked {
    private static final String CROWD = "127.0.0.2";
    private static final Duration SHORT = Duration.ofSeconds(3);

    @Test
    void anAddressPastItsShareCrowdsOutOnlyItsOwnOldestConnections() throws Exception {
        Doorstep door = doorstep(Map.of());
        Peer bystander = from(HOME);
        Peer player = from(CROWD).speakTcp();
        door.run(door.nextLink()::admitted);
        Peer oldest = from(CROWD).upgrade("/play");

        List<Peer> crowd = connect(CROWD, Entrance.MAX_WAITING_PER_ADDRESS);

        assertEquals(
                GoodbyeReason.FULL, oldest.next(ServerMessage.Goodbye.class).reason());
        assertEquals(404, crowd.get(0).get("/nothing").status());
        assertEquals(404, bystander.get("/nothing").status());
        assertMentions(
                "out of order",
                player.send(new ClientMessage.Ping(1))
                        .next(ServerMessage.Goodbye.class)
                        .text());
    }

    @Test
    void aTrustedProxyMayFillTheLobbyYetLocksNobodyOut() throws Exception {
        Doorstep door = doorstep(Map.of("proxy.trusted", CROWD));
        Peer early = from(HOME);
        List<Peer> crowd = connect(CROWD, Entrance.MAX_WAITING - 1);
        soon().until(() -> door.entrance.lobby.size() == Entrance.MAX_WAITING);

        from("127.0.0.3").upgrade("/play");

        assertEquals(0, crowd.get(0).awaitEnd());
        assertEquals(404, crowd.get(1).get("/nothing").status());
        assertEquals(404, early.get("/nothing").status());
        assertEquals(Entrance.MAX_WAITING, door.entrance.lobby.size());
        for (Peer each : crowd) {
            each.close();
        }
        soon().until(() -> door.entrance.lobby.size() == 2);
    }

    @Test
    void aClientBehindAProxyHasOnlyItsOwnShare() throws Exception {
        doorstep(Map.of("proxy.trusted", HOME));
        Peer oldest = from(HOME).upgrade("/play", "X-Forwarded-For: " + CROWD);

        connect(CROWD, Entrance.MAX_WAITING_PER_ADDRESS);

        assertEquals(
                GoodbyeReason.FULL, oldest.next(ServerMessage.Goodbye.class).reason());
    }

    @Test
    void aClassOfBrowsersBehindOneAddressAllGetIn() throws Exception {
        server(Map.of());
        List<Peer> forPages = connect(CROWD, 64 * 6);
        List<Peer> forPlay = connect(CROWD, 64);

        for (int i = 0; i < forPlay.size(); i++) {
            forPlay.get(i).upgrade("/play").askToJoin("pupil" + i);
        }

        for (Peer pupil : forPlay) {
            assertMentions("pupil", pupil.next(ServerMessage.Welcome.class).name());
        }
        assertEquals(404, forPages.get(0).get("/nothing").status());
    }

    @Test
    void aTrickleOfBytesDoesNotExtendTheTimeToLogIn() throws Exception {
        doorstep(Map.of(), SHORT);
        Peer silent = from(HOME);
        Peer stalled = from(HOME).send("GET / HT");
        Peer waiting = from(HOME).speakTcp().askToJoin("ann");
        Peer trickling = from(HOME).send("GET / HTTP/1.1\r\nCookie: ");

        await().pollInterval(Duration.ofMillis(20))
                .atMost(Duration.ofSeconds(30))
                .untilAsserted(() -> assertThrows(IOException.class, () -> trickling.send("a")));

        assertEquals(0, silent.awaitEnd());
        assertEquals(408, stalled.answer().status());
        assertEquals(
                GoodbyeReason.TOO_SLOW,
                waiting.next(ServerMessage.Goodbye.class).reason());
    }

    @Test
    void aPlayerAndADownloadOutlastTheTimeToLogIn() throws Exception {
        Doorstep door = doorstep(Map.of(), SHORT.multipliedBy(2));
        Peer download = from(HOME);
        download.send(download.request(door.art));
        from(HOME).speakTcp();
        Connection player = door.nextLink();
        door.run(player::admitted);

        from(HOME).awaitEnd();

        assertTrue(player.channel.isOpen());
        assertTrue(door.unsentBytes() > 0);
        assertMentions("IEND", download.answer().body());
        assertEquals(0, download.awaitEnd());
    }

    @Test
    void theAdminPortDropsItsOldestConnectionPastItsCap() throws Exception {
        target = server(Map.of()).adminAddress();

        List<Peer> crowd = connect(HOME, 512);

        assertEquals(200, from(HOME).get("/healthz").status());
        assertEquals(0, crowd.get(0).awaitEnd());
        assertEquals(200, crowd.get(1).get("/healthz").status());
    }

    @Test
    void answersDoNotPileUpOnTheAdminPort() throws Exception {
        target = server(Map.of()).adminAddress();
        Peer deaf = from(HOME);

        soon().untilAsserted(() -> assertThrows(
                IOException.class, () -> deaf.send(deaf.request("/metrics").repeat(50))));
    }

    private List<Peer> connect(String address, int count) throws IOException {
        var peers = new ArrayList<Peer>();
        for (int i = 0; i < count; i++) {
            peers.add(from(address));
        }
        return peers;
    }
}
