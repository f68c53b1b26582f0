package org.evertile.server.internal.transport;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ProxiesTest extends Networked {
    private static final String STRANGER = "127.0.0.2";
    private static final Map<String, String> HEADERS = Map.of("proxy.trusted", HOME + ",10.0.0.0/8");
    private static final Map<String, String> PROTOCOL = Map.of("proxy.trusted", HOME, "proxy.protocol", "true");
    private static final String VERSION_1 = "PROXY TCP4 192.0.2.7 192.0.2.1 5000 7400\r\n";
    private static final String VERSION_2 = "0d0a0d0a000d0a515549540a";

    @Test
    void theClientIsTheRightMostHopThatIsNotTrusted() throws Exception {
        Doorstep door = doorstep(HEADERS);

        assertClient(door, HOME);
        assertClient(door, "192.0.2.7", "X-Forwarded-For: 192.0.2.7");
        assertClient(door, "192.0.2.7", "X-Forwarded-For: 203.0.113.6, 192.0.2.7:5000 ,10.1.1.1");
        assertClient(door, "192.0.2.7", "X-Forwarded-For: 203.0.113.6", "X-Forwarded-For: ::ffff:192.0.2.7");
        assertClient(door, "10.2.2.2", "X-Forwarded-For: 10.2.2.2, 10.1.1.1");
        assertClient(door, "2001:db8::7", "X-Forwarded-For: 2001:db8::7");
        assertClient(door, "192.0.2.7", "Forwarded: for=203.0.113.6, proto=https;For=192.0.2.7;by=10.0.0.1");
        assertClient(door, "2001:db8::7", "Forwarded: for=\"[2001:db8::7]:5000\"");
        assertClient(door, "192.0.2.7", "Forwarded: for=192.0.2.7", "X-Forwarded-For: 192.0.2.7");
    }

    @Test
    void aClientCannotHideTheProxysWordBehindQuotes() throws Exception {
        Doorstep door = doorstep(HEADERS);

        assertClient(door, "192.0.2.7", "Forwarded: for=203.0.113.6;host=\", for=192.0.2.7");
        assertClient(door, "192.0.2.7", "Forwarded: for=192.0.2.7;host=\"a,for=203.0.113.6;b\"");
        assertClient(door, "192.0.2.7", "Forwarded: for=192.0.2.7;host=\"a\\\";for=203.0.113.6;b=\\\"\"");
    }

    @Test
    void aHopThatIsNoAddressIsNeitherLookedUpNorSkipped() throws Exception {
        Doorstep door = doorstep(Map.of("proxy.trusted", STRANGER));

        for (String hop :
                List.of("localhost", "unknown", "_hidden", "", "[", "1.2.3", "300.1.1.1", "::g", "%", "[]:")) {
            from(STRANGER).upgrade("/play", "X-Forwarded-For: 203.0.113.6, " + hop);
            assertEquals(STRANGER, door.nextClient(), hop);
        }
    }

    @Test
    void aClientThatAddsTheOtherKindOfHeaderIsRefused() throws Exception {
        doorstep(HEADERS);

        for (String forged : List.of("for=203.0.113.6", "for=unknown")) {
            Peer.Answer answer = from(HOME).tryUpgrade("/play", "X-Forwarded-For: 192.0.2.7", "Forwarded: " + forged);
            assertEquals(400, answer.status());
        }
        assertEquals(1, logged("remove the header"));
    }

    @Test
    void theHeadersOfAnyoneElseAreIgnoredWithOneHint() throws Exception {
        Doorstep door = doorstep(HEADERS);

        for (String header : List.of("X-Forwarded-For: 192.0.2.7", "Forwarded: for=192.0.2.7")) {
            from(STRANGER).upgrade("/play", header);
            assertEquals(STRANGER, door.nextClient());
        }
        assertEquals(1, logged("Ignoring the forwarded headers of " + STRANGER));
    }

    @Test
    void aProxyHeaderOfEitherVersionNamesTheClient() throws Exception {
        Doorstep door = doorstep(PROTOCOL);
        String ipv6 = "20010db8000000000000000000000007";

        from(HOME).send(VERSION_1 + "\0EVT");
        assertEquals("192.0.2.7", door.nextClient());
        from(HOME).send(VERSION_1).upgrade("/play", "X-Forwarded-For: 203.0.113.6");
        assertEquals("192.0.2.7", door.nextClient());
        from(HOME)
                .send(HexFormat.of().parseHex(VERSION_2 + "21210024" + ipv6 + ipv6 + "13881ce8"))
                .speakTcp();
        assertEquals("2001:db8::7", door.nextClient());
    }

    @Test
    void aProxysOwnHealthCheckComesFromTheProxy() throws Exception {
        Doorstep door = doorstep(PROTOCOL);

        from(HOME).send("PROXY UNKNOWN\r\n").speakTcp();
        assertEquals(HOME, door.nextClient());
        from(HOME).send(HexFormat.of().parseHex(VERSION_2 + "20000000")).speakTcp();
        assertEquals(HOME, door.nextClient());
    }

    @Test
    void aProxyHeaderIsRequiredOfTrustedPeersAndRefusedFromOthers() throws Exception {
        Doorstep door = doorstep(PROTOCOL);

        assertEquals(0, from(HOME).send("GET / HTTP/1.1\r\n\r\n").awaitEnd());
        soon().until(() -> logged("no valid PROXY header") == 1);
        assertMentions("proxy.trusted", from(STRANGER).send(VERSION_1).answer().body());
        assertMentions(
                "proxy.trusted", from(HOME).send(VERSION_1 + VERSION_1).answer().body());
        from(STRANGER).speakTcp();
        assertEquals(STRANGER, door.nextClient());
    }

    private void assertClient(Doorstep door, String client, String... headers) throws Exception {
        from(HOME).upgrade("/play", headers);
        assertEquals(client, door.nextClient(), String.join(" / ", headers));
    }
}
