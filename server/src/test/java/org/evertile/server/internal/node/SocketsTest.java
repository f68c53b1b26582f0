package org.evertile.server.internal.node;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.evertile.protocol.internal.wire.Wire;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.GoodbyeReason;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.world.coordinates.TilePos;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SocketsTest extends Running {
    private static final TilePos ORIGIN = new TilePos(0, 0);

    @Test
    void aWebSocketPlayerAndATcpPlayerShareTheWorld() {
        Client web = join("ws", "web", "", new TilePos(-1, -1));
        Client raw = join("tcp", "raw", "", ORIGIN);

        int seq = web.connection.place(2, 2, 0);

        assertEquals(seq, web.next(ServerMessage.Done.class).seq());
        await().until(() -> raw.view().tile(2, 2, 1).equals(Optional.of("planks")));
        await().until(() ->
                raw.view().entities().stream().anyMatch(seen -> seen.name().equals("web")));
    }

    @Test
    void aLoginByWebSocketTakesOverFromOneByTcp() {
        Client raw = join("tcp", "ann", "", ORIGIN);
        Client web = join("ws", "ann", raw.next(ServerMessage.Welcome.class).token(), null);

        assertEquals(
                GoodbyeReason.LOGGED_IN_ELSEWHERE,
                raw.next(ServerMessage.Goodbye.class).reason());
        raw.connection.close();
        web.connection.place(2, 2, 0);
        web.next(ServerMessage.Done.class);
        assertTrue(admin("GET", "/api/status", "").body().contains("\"players\":1,"));
    }

    @Test
    void stoppingTellsThePlayersAndSavesWhereTheyStand() {
        Client web = join("ws", "web", "", new TilePos(-70, 9));
        Client raw = join("tcp", "raw", "", ORIGIN);

        assertTrue(node.stop());

        assertEquals(
                GoodbyeReason.STOPPING, web.next(ServerMessage.Goodbye.class).reason());
        assertEquals(
                GoodbyeReason.STOPPING, raw.next(ServerMessage.Goodbye.class).reason());
        start();
        Client again = join("ws", "web", web.next(ServerMessage.Welcome.class).token(), null);
        assertEquals(-70 * 240 + 120, again.next(ServerMessage.Welcome.class).x());
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "a wrong preface,       00455655,                         00 45 56 54",
        "an unknown type,       00455654 017f,                    0x7F",
        "an empty message,      00455654 00,                      empty",
        "an oversized message,  00455654 ffff03,                  longer than 4096",
        "bytes left over,       00455654 0401010100,              left over",
        "a name not in UTF-8,   00455654 03010101 060201ff000000, UTF-8",
        "Ping before Hello,     00455654 020801,                  out of order",
    })
    void badBytesCloseThatOneConnectionWithAReason(String what, String hex, String reason) throws IOException {
        Client bystander = join("tcp", "bystander", "", ORIGIN);

        try (Socket socket = connect()) {
            socket.getOutputStream().write(HexFormat.of().parseHex(hex.replace(" ", "")));
            assertGoodbye(reason, socket.getInputStream().readAllBytes());
        }

        bystander.connection.send(new ClientMessage.Ping(7));
        assertEquals(7, bystander.next(ServerMessage.Pong.class).nonce());
    }

    @Test
    void aTcpClientMayCutItsMessagesAnywhere() throws IOException {
        try (Socket socket = connect()) {
            socket.setTcpNoDelay(true);
            for (byte next : HexFormat.of().parseHex("00455654" + "03010101" + "0702016100000000")) {
                socket.getOutputStream().write(next);
                // A round trip on the side, so that the server has most likely read each byte by itself.
                admin("GET", "/healthz", "");
            }
            await().until(() -> admin("GET", "/api/status", "").body().contains("\"players\":1,"));
        }
    }

    @RepeatedTest(10) // Closing too early loses the Goodbye only now and then.
    void aWebSocketMessageThatIsTextOrCutShortOrHugeIsRefusedWithAReason() {
        assertGoodbye("binary", answerTo(socket -> socket.sendText("hello", true)));
        assertGoodbye(
                "whole messages", answerTo(socket -> socket.sendBinary(ByteBuffer.wrap(new byte[] {3, 1}), true)));
        assertGoodbye("exceeded", answerTo(socket -> socket.sendBinary(ByteBuffer.allocate(70_000), true)));
    }

    @Test
    void theGamePortServesThePageAndTheArtAndNothingElse() {
        String art = join("ws", "ann", "", ORIGIN)
                .next(ServerMessage.Definitions.class)
                .images()
                .get(0);

        HttpResponse<String> image = get("/" + art);
        assertEquals(Optional.of("image/png"), image.headers().firstValue("content-type"));
        String tag = image.headers().firstValue("etag").orElseThrow();
        assertEquals(
                304,
                send(request(node.gameAddress(), "/" + art).header("If-None-Match", tag))
                        .statusCode());
        assertTrue(get("/?from=friend").body().contains("<html"));
        for (String path : List.of("/api/status", "/../logback.xml", "/%2e%2e/web/index.html", "/nothing.js")) {
            assertEquals(404, get(path).statusCode(), path);
        }
        assertEquals(400, get("/play").statusCode());
    }

    private HttpResponse<String> get(String path) {
        return send(request(node.gameAddress(), path));
    }

    private Socket connect() throws IOException {
        var socket =
                new Socket(InetAddress.getLoopbackAddress(), node.gameAddress().getPort());
        socket.setSoTimeout(10_000);
        return socket;
    }

    private byte[] answerTo(Function<WebSocket, CompletableFuture<WebSocket>> sending) {
        var answer = new CompletableFuture<byte[]>();
        WebSocket.Listener listener = new WebSocket.Listener() {
            @Override
            public CompletionStage<?> onBinary(WebSocket socket, ByteBuffer data, boolean last) {
                answer.complete(ByteBufUtil.getBytes(Unpooled.wrappedBuffer(data)));
                return null;
            }
        };
        URI play = URI.create("ws://127.0.0.1:" + node.gameAddress().getPort() + "/play");
        return http.newWebSocketBuilder()
                .buildAsync(play, listener)
                .thenCompose(socket -> sending.apply(socket).handle((sent, cutOff) -> socket))
                .thenCompose(socket -> answer)
                .orTimeout(10, TimeUnit.SECONDS)
                .join();
    }

    private static void assertGoodbye(String reason, byte[] bytes) {
        ByteBuf in = Unpooled.wrappedBuffer(bytes);
        ServerMessage last = null;
        while (in.isReadable()) {
            last = Wire.readServer(in);
        }
        var goodbye = assertInstanceOf(ServerMessage.Goodbye.class, last);
        assertEquals(GoodbyeReason.BAD_MESSAGE, goodbye.reason());
        assertTrue(goodbye.text().contains(reason), goodbye.text());
    }
}
