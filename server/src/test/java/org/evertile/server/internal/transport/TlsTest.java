package org.evertile.server.internal.transport;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import org.evertile.protocol.message.GoodbyeReason;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.node.Node;
import org.evertile.server.internal.settings.BadInputException;
import org.evertile.server.internal.transport.Authority.Issued;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class TlsTest extends Networked {
    private Authority authority;
    private SSLContext trust;
    private Issued first;
    private Issued second;

    @BeforeAll
    void issueCertificates(@TempDir Path shared) throws Exception {
        authority = new Authority(shared);
        trust = authority.trust();
        first = authority.issue("first", Authority.EC);
        second = authority.issue("second", "genrsa -traditional 2048");
    }

    @Test
    void onePortServesFilesWebSocketsAndRawTcpInsideTls() throws Exception {
        Node node = server(first.settings());

        Peer web = from(HOME).secure(trust).upgrade("/play").askToJoin("web");
        String art = web.next(ServerMessage.Definitions.class).images().get(0);
        Peer raw = from(HOME).secure(trust, "TLSv1.2").speakTcp().join("raw");

        web.assertIsPlaying();
        raw.assertIsPlaying();
        assertMentions("PNG", from(HOME).secure(trust).get("/" + art).body());
        node.stop();
        assertEquals(
                GoodbyeReason.STOPPING, web.next(ServerMessage.Goodbye.class).reason());
        assertEquals(
                GoodbyeReason.STOPPING, raw.next(ServerMessage.Goodbye.class).reason());
    }

    @Test
    void aPlainClientIsPointedToTls() throws Exception {
        doorstep(first.settings());

        Peer.Answer page = from(HOME).get("/", "Host: example.org:7400");
        assertEquals(307, page.status());
        assertEquals("https://example.org:7400/", page.headers().get("location"));
        assertEquals(400, from(HOME).get("/", "Host: evil.example/@").status());
        assertEquals(400, from(HOME).get("/", "X-Forwarded-For: 192.0.2.1").status());
        assertMentions("wss://", from(HOME).tryUpgrade("/play").body());
        assertMentions(
                "TLS",
                from(HOME)
                        .speakTcp()
                        .askToJoin("raw")
                        .next(ServerMessage.Goodbye.class)
                        .text());
    }

    @Test
    void aTlsClientOfAPlainPortIsRefusedAtOnce() throws Exception {
        doorstep(Map.of());

        assertMentions(
                "does not speak TLS",
                from(HOME).send(new byte[] {0x16, 3, 1}).answer().body());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "genpkey -algorithm RSA",
                "genpkey -algorithm EC -pkeyopt ec_paramgen_curve:P-256",
                "genpkey -algorithm ED25519",
                "ecparam -name secp384r1 -genkey -noout",
                "ecparam -name secp521r1 -genkey"
            })
    void keysWorkAsOpensslWritesThem(String command) throws Exception {
        doorstep(authority.issue("other", command).settings());

        assertEquals("CN=other", servedName());
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE"})
    void keyAndChainMayShareAFileThatWindowsHasSaved(String encoding) throws Exception {
        String both =
                "\uFEFFBag Attributes\n" + Files.readString(second.key()) + Files.readString(second.certificate());
        Path file =
                Files.writeString(folder.resolve("both.pem"), both.replace("\n", " \r\n"), Charset.forName(encoding));
        doorstep(new Issued(file, file).settings());

        assertEquals("CN=second", servedName());
    }

    @Test
    void anUnusableFileStopsTheStartWithItsNameAndTheCause() throws Exception {
        Path certificate = first.certificate();
        String chain = Files.readString(certificate);
        int middle = chain.lastIndexOf("-----BEGIN");

        assertKeyRefused("no such file", folder.resolve("missing.pem"));
        assertKeyRefused("is a folder", folder);
        assertKeyRefused("holds no TLS private key", certificate);
        assertKeyRefused("does not belong", second.key());
        assertKeyRefused("does not belong", authority.openssl(Authority.EC, "stranger.key"));
        assertKeyRefused("PEM", authority.openssl("pkey -in first.key -outform DER", "first.der"));
        String encrypt = "pkey -in first.key -aes128 -passout pass:secret";
        assertKeyRefused("is encrypted", authority.openssl(encrypt, "new.key"));
        assertKeyRefused("is encrypted", authority.openssl(encrypt + " -traditional", "old.key"));
        assertChainRefused("holds no certificate", "");
        assertChainRefused("cut short", chain.substring(0, middle + 100));
        assertChainRefused("is damaged", chain.replaceFirst("\nMII", "\n"));
        assertChainRefused("wrong order", chain.substring(middle) + chain.substring(0, middle));
        assertChainRefused("its issuer's", chain + Files.readString(second.certificate()));
        assertFalse(Files.exists(folder.resolve("world")));
    }

    @Test
    void aRenewalIsPickedUpOnceItIsWhole() throws Exception {
        var live = new Issued(
                Files.copy(first.certificate(), folder.resolve("live.crt")),
                Files.copy(first.key(), folder.resolve("live.key")));
        doorstep(live.settings());
        Peer early = from(HOME).secure(trust);
        String chain = Files.readString(second.certificate());

        Files.writeString(live.certificate(), chain.substring(0, chain.length() - 100));
        assertKeepsTheOldOne("cut short");
        Files.writeString(live.certificate(), chain);
        assertKeepsTheOldOne("does not belong");
        Files.delete(live.key());
        assertKeepsTheOldOne("no such file");
        Files.createSymbolicLink(live.key(), Files.copy(second.key(), folder.resolve("archived.key")));

        soon().until(() -> logged("Now using") == 1);
        assertEquals("CN=second", servedName());
        assertEquals(404, early.get("/still-connected").status());
    }

    @Test
    void aClientCannotHaveOneHandshakeAfterAnother() throws Exception {
        doorstep(first.settings());
        Peer peer = from(HOME).secure(trust, "TLSv1.2");
        assertEquals(404, peer.get("/nothing").status());

        peer.tls().getSession().invalidate();
        IOException refusal = assertThrows(IOException.class, () -> {
            peer.tls().startHandshake();
            peer.get("/nothing");
            peer.get("/nothing");
        });
        assertFalse(refusal instanceof SocketTimeoutException);
    }

    @Test
    void aHandshakeThatStallsRunsOutOfTime() throws Exception {
        Doorstep door = doorstep(first.settings(), Duration.ofMillis(100));

        assertEquals(0, from(HOME).send(new byte[] {0x16, 3, 1, 1, 0}).awaitEnd());
        soon().until(() -> door.entrance.lobby.size() == 0);
    }

    @Test
    void handshakesThatAreAbandonedLeaveNothingBehind() throws Exception {
        Doorstep door = doorstep(second.settings());
        SSLEngine client = trust.createSSLEngine();
        client.setUseClientMode(true);
        ByteBuffer hello = ByteBuffer.allocate(client.getSession().getPacketBufferSize());
        client.wrap(ByteBuffer.allocate(0), hello);

        for (int i = 0; i < 100; i++) {
            from("127.0.0.2")
                    .send(Arrays.copyOf(hello.array(), hello.position()))
                    .close();
        }

        assertEquals("CN=second", servedName());
        soon().until(() -> door.entrance.lobby.size() == 1);
    }

    @Test
    void aProxyHeaderComesAheadOfTls() throws Exception {
        var settings = new HashMap<>(first.settings());
        settings.putAll(Map.of("proxy.trusted", HOME, "proxy.protocol", "true"));
        Doorstep door = doorstep(settings);

        from(HOME)
                .send("PROXY TCP4 192.0.2.7 192.0.2.1 5000 443\r\n")
                .secure(trust)
                .upgrade("/play");

        assertEquals("192.0.2.7", door.nextClient());
    }

    /** With a client that has no session to resume. */
    private String servedName() throws Exception {
        return from(HOME).secure(authority.trust()).serverName();
    }

    private void assertKeepsTheOldOne(String cause) throws Exception {
        soon().until(() -> logged(cause) == 1);
        assertEquals("CN=first", servedName());
    }

    private void assertKeyRefused(String cause, Path key) {
        assertRefused(cause, key, new Issued(first.certificate(), key));
    }

    private void assertChainRefused(String cause, String chain) throws IOException {
        Path file = Files.writeString(folder.resolve("chain.pem"), chain);
        assertRefused(cause, file, new Issued(file, first.key()));
    }

    private void assertRefused(String cause, Path culprit, Issued files) {
        String message = assertThrows(BadInputException.class, () -> server(files.settings()))
                .getMessage();
        assertMentions(cause, message);
        assertMentions(culprit.toString(), message);
    }
}
