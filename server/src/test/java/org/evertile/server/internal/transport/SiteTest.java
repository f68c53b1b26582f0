package org.evertile.server.internal.transport;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SiteTest extends Networked {
    @Test
    void onlyTheServersOwnPagesAndListedOnesMayPlay() throws Exception {
        doorstep(Map.of("server.origins", "https://friends.example"));

        assertUpgrade(101, "game.example:7400", "http://game.example:7400");
        assertUpgrade(101, "Game.Example:443", "https://game.example");
        assertUpgrade(101, "[::1]:7400", "http://[::1]:7400");
        assertUpgrade(101, "game.example", "https://friends.example");
        assertUpgrade(403, "game.example", "http://friends.example");
        assertUpgrade(403, "game.example", "https://game.example.evil.example");
        assertUpgrade(403, "game.example:7400", "http://game.example:8000");
        assertUpgrade(403, "game.example", "null");
        assertEquals(1, logged("server.origins"));
    }

    @Test
    void aStarLetsAnyPagePlay() throws Exception {
        doorstep(Map.of("server.origins", "*"));

        assertUpgrade(101, "game.example", "https://anywhere.example");
    }

    @Test
    void filesCarryThePolicyAndOnlyListedPagesMayReadThem() throws Exception {
        Doorstep door = doorstep(Map.of("server.origins", "https://friends.example"));

        Map<String, String> listed =
                from(HOME).get(door.art, "Origin: https://friends.example").headers();
        Map<String, String> other =
                from(HOME).get(door.art, "Origin: https://evil.example").headers();

        assertMentions("default-src 'self';", other.get("content-security-policy"));
        assertEquals("nosniff", other.get("x-content-type-options"));
        assertEquals("https://friends.example", listed.get("access-control-allow-origin"));
        assertNull(other.get("access-control-allow-origin"));
    }

    @Test
    void answersWithoutABodyLeaveTheConnectionFitForTheNext() throws Exception {
        Doorstep door = doorstep(Map.of());
        Peer peer = from(HOME);

        String tag = peer.send(peer.request(door.art).replace("GET", "HEAD"))
                .head()
                .headers()
                .get("etag");
        assertEquals(
                304,
                peer.send(peer.request(door.art, "If-None-Match: " + tag))
                        .head()
                        .status());
        assertMentions("PNG", peer.get(door.art).body());
        peer.upgrade("/play");
    }

    @Test
    void aRequestThatIsTooLargeIsRefusedAndEndsItsConnection() throws Exception {
        doorstep(Map.of());

        assertRefused(414, "/" + "a".repeat(Exchanges.MAX_LINE_BYTES));
        assertRefused(431, "/", "Cookie: " + "a".repeat(Exchanges.MAX_HEADER_BYTES));
        assertRefused(413, "/", "Content-Length: 1000000", "Expect: 100-continue");
        assertRefused(413, "/play", "Transfer-Encoding: chunked");
        assertEquals(
                404, from(HOME).get("/nothing", "Cookie: " + "a".repeat(15_000)).status());
    }

    @Test
    void aConnectionIsGoodForAHundredRequests() throws Exception {
        doorstep(Map.of());
        Peer peer = from(HOME);

        for (int i = 1; i < Exchanges.MAX_REQUESTS; i++) {
            assertNull(peer.get("/nothing").headers().get("connection"));
        }
        assertEquals("close", peer.get("/nothing").headers().get("connection"));
        assertEquals(0, peer.awaitEnd());
    }

    @Test
    void filesThatAreNotReadAreHeldBackAndRequestsDoNotPileUp() throws Exception {
        Doorstep door = doorstep(Map.of());
        Peer peer = from(HOME);
        int fileBytes = peer.get(door.art).body().length();

        peer.send(peer.request(door.art).repeat(Exchanges.MAX_UNANSWERED));
        soon().until(() -> door.unsentBytes() > 60_000);
        assertTrue(door.unsentBytes() < 80_000, "of " + fileBytes * Exchanges.MAX_UNANSWERED);

        peer.send(peer.request(door.art).repeat(Exchanges.MAX_UNANSWERED));
        soon().until(() -> door.entrance.lobby.size() == 0);
    }

    private void assertUpgrade(int status, String host, String origin) throws IOException {
        assertEquals(
                status,
                from(HOME)
                        .tryUpgrade("/play", "Host: " + host, "Origin: " + origin)
                        .status(),
                origin);
    }

    private void assertRefused(int status, String path, String... headers) throws IOException {
        Peer peer = from(HOME);
        assertEquals(status, peer.get(path, headers).status());
        assertEquals(0, peer.awaitEnd());
    }
}
