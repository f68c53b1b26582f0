package org.evertile.server.internal.wireshark;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertIterableEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.netty.buffer.Unpooled;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.evertile.protocol.client.Connection;
import org.evertile.protocol.client.Connector;
import org.evertile.protocol.client.ServerAddress;
import org.evertile.protocol.internal.wire.MalformedMessageException;
import org.evertile.protocol.internal.wire.Wire;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.Direction;
import org.evertile.protocol.message.Password;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.node.Node;
import org.evertile.server.internal.settings.Settings;
import org.evertile.server.internal.wireshark.Tshark.Field;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds what tshark decodes to what the Java codec does. */
class DissectorTest {
    private static final int PORT = 7400;
    private static final int WHOLE = 60_000;
    private static final Set<String> FRAMING = Set.of("evertile.length", "evertile.type", "evertile.preface");

    @TempDir
    Path folder;

    @TempDir
    Path world;

    private record Play(List<ClientMessage> sent, List<ServerMessage> received) {}

    @SuppressWarnings("ArrayRecordComponent")
    private record Example(boolean fromClient, byte[] bytes) {
        @Nullable
        Object read() {
            var in = Unpooled.wrappedBuffer(bytes);
            return fromClient ? Wire.readClient(in) : Wire.readServer(in);
        }
    }

    @Test
    void realPlayOverTcpAndWebSocketIsDecodedAsItWasSentAndReceived() throws Exception {
        var flags =
                Map.of("world.location", world.toString(), "world.seed", "1", "server.port", "0", "admin.port", "0");
        try (Node node = Node.start(Settings.load(null, Map.of(), flags));
                var connector = new Connector(1)) {
            int port = node.gameAddress().getPort();
            var capture = new Capture(port);
            List<Play> plays = List.of(
                    play(connector, port, capture.connect(1400), "tcp://127.0.0.1:%s", "Ada"),
                    play(connector, port, capture.connect(1400), "ws://127.0.0.1:%s/play", "Zoë"));

            List<Field> fields = Tshark.fields(folder, capture, port);

            for (int stream = 0; stream < plays.size(); stream++) {
                assertIterableEquals(expected(plays.get(stream).sent()), shown(fields, stream, false));
                List<String> received = expected(plays.get(stream).received());
                // The server may have said more by the time that the client left.
                assertIterableEquals(
                        received,
                        shown(fields, stream, true).stream()
                                .limit(received.size())
                                .toList());
            }
        }
    }

    @Test
    void everyExampleIsDecodedHoweverTheStreamIsCutUp() throws Exception {
        var capture = new Capture(PORT);
        List<Integer> segmentSizes = List.of(WHOLE, 1, 7);
        for (int size : segmentSizes) {
            var fromClient = new ByteArrayOutputStream();
            var fromServer = new ByteArrayOutputStream();
            fromClient.writeBytes(Wire.tcpPreface());
            examples().forEach(example -> (example.fromClient() ? fromClient : fromServer).writeBytes(example.bytes()));
            capture.connect(size).send(true, fromClient.toByteArray()).send(false, fromServer.toByteArray());
        }

        // Two passes, as in Wireshark's window.
        List<Field> fields = Tshark.fields(folder, capture, PORT, "-2", "-Y", "evertile");

        for (boolean fromClient : List.of(true, false)) {
            List<String> expected = expected(examples().stream()
                    .filter(example -> example.fromClient() == fromClient)
                    .map(Example::read)
                    .toList());
            for (int stream = 0; stream < segmentSizes.size(); stream++) {
                assertIterableEquals(expected, shown(fields, stream, !fromClient));
            }
        }
    }

    @Test
    void theInfoColumnTellsWhatHappenedAndKeepsSecrets() throws Exception {
        var capture = new Capture(PORT);
        // With no preface, like a capture that starts in mid-play.
        capture.connect(WHOLE)
                .send(true, HexFormat.of().parseHex("04037f0114" + "010a"))
                .send(
                        true,
                        Wire.encode(
                                new ClientMessage.Join("Ada", "secret", List.of(), null, new Password("secret", true))))
                .send(true, Wire.encode(new ClientMessage.SetPassword("", "secret")))
                .send(true, Wire.encode(new ClientMessage.DeleteAccount("secret")))
                .send(true, Wire.encode(new ClientMessage.Say("/login secret")))
                .send(true, HexFormat.of().parseHex("0403010900" + "00"))
                .send(false, HexFormat.of().parseHex("01ff" + "0153"));

        String info = Tshark.run(
                folder, capture, "-Y", "evertile", "-T", "fields", "-e", "_ws.col.Info", "-e", "_ws.expert.message");

        assertEquals("""
                Move seq=127 direction=NORTH steps=20; Audit;
                Join name="Ada" token=*** cached=[0] operator=none password=(text=*** isNew=true);
                SetPassword current="" next=***;
                DeleteAccount password=***;
                Say text="/login ***";
                Move [Malformed]; [Malformed]; Move.direction: 9 is not from 0 to 8,a message is empty: it needs a type at least
                0xFF [Not decoded]; Audited; this side has no message of type 0xFF
                """, info.replaceAll(" *\t", " ").replace(" \n", "\n"));
    }

    @Test
    void damagedMessagesAreMarkedExactlyWhereTheCodecRefusesThem() throws Exception {
        var random = new Random(5);
        var capture = new Capture(PORT);
        var refused = new ArrayList<Integer>();
        List<Example> examples = examples();
        for (int stream = 0; stream < 1500; stream++) {
            Example sound = examples.get(random.nextInt(examples.size()));
            var damaged = new Example(sound.fromClient(), sound.bytes().clone());
            // The length is spared, or the message would merely be unfinished.
            int type = damaged.bytes()[0] < 0 ? 2 : 1;
            damaged.bytes()[random.nextInt(type, damaged.bytes().length)] = (byte) random.nextInt();
            capture.connect(WHOLE).send(true, Wire.tcpPreface()).send(damaged.fromClient(), damaged.bytes());
            try {
                damaged.read();
            } catch (MalformedMessageException e) {
                refused.add(stream);
            }
        }

        String marked = Tshark.run(
                folder,
                capture,
                "-Y",
                "evertile.malformed || _ws.lua.error",
                "-T",
                "fields",
                "-e",
                "tcp.stream",
                "-e",
                "_ws.expert.message");

        assertFalse(refused.isEmpty());
        assertIterableEquals(
                refused,
                marked.lines()
                        .map(line -> Integer.valueOf(line.split("\t", -1)[0]))
                        .toList());
    }

    private static Play play(Connector connector, int port, Capture.Line line, String url, String name)
            throws IOException {
        var received = new CopyOnWriteArrayList<ServerMessage>();
        var join = new ClientMessage.Join(name, "t".repeat(40), List.of(), null);
        var say = new ClientMessage.Say("hello 🌲");
        var ping = new ClientMessage.Ping(300);
        try (var relay = new Relay(port, line);
                Connection player = connector
                        .join(
                                ServerAddress.parse(url.formatted(relay.port())),
                                join,
                                (from, message) -> received.add(message))
                        .join()) {
            var move = new ClientMessage.Move(player.move(Direction.EAST), Direction.EAST, 0);
            var dig = new ClientMessage.Dig(player.dig(-70_000, 5, 2), -70_000, 5, 2);
            player.send(say);
            player.send(ping);
            var awaited = Set.of("ChunkSnapshot", "CellSnapshot", "Moved", "Refused", "Chat", "Pong");
            await().atMost(Duration.ofSeconds(60))
                    .until(() -> received.stream()
                            .map(message -> message.getClass().getSimpleName())
                            .collect(Collectors.toSet())
                            .containsAll(awaited));
            var hello = new ClientMessage.Hello(Wire.VERSION, Wire.VERSION);
            return new Play(List.of(hello, join, move, dig, say, ping), List.copyOf(received));
        }
    }

    private static List<Example> examples() throws IOException {
        JsonNode examples = new ObjectMapper()
                .readTree(Path.of("../protocol/examples/messages.json").toFile());
        assertTrue(examples.size() > 0);
        return examples.valueStream()
                .map(example -> new Example(
                        example.get("from").asText().equals("client"),
                        HexFormat.of().parseHex(example.get("hex").asText())))
                .toList();
    }

    private static List<String> shown(List<Field> fields, int stream, boolean fromServer) {
        return fields.stream()
                .filter(field ->
                        field.stream() == stream && field.fromServer() == fromServer && !FRAMING.contains(field.name()))
                .map(field -> field.name() + "="
                        + (field.value().matches("0x\\p{XDigit}{16}")
                                ? Long.toString(HexFormat.fromHexDigitsToLong(
                                        field.value().substring(2)))
                                : field.value()))
                .toList();
    }

    /** The fields that docs/wireshark.md promises for these messages, found by reflection alone. */
    private static List<String> expected(List<?> messages) throws ReflectiveOperationException {
        var fields = new ArrayList<String>();
        for (Object message : messages) {
            String path = "evertile." + snakeCase(message.getClass().getSimpleName());
            fields.add(path + "=");
            flatten(path, message, fields);
        }
        return fields;
    }

    @SuppressWarnings("EnumOrdinal") // The wire order.
    private static void flatten(String path, Object value, List<String> fields) throws ReflectiveOperationException {
        if (value instanceof Record) {
            for (RecordComponent component : value.getClass().getRecordComponents()) {
                String inner = path + "." + snakeCase(component.getName());
                Object member = component.getAccessor().invoke(value);
                if (component.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
                    flatten(inner, member != null, fields);
                }
                if (member != null) {
                    flatten(inner, member, fields);
                }
            }
        } else if (value instanceof List<?> list) {
            flatten(path, list.size(), fields);
            for (Object item : list) {
                flatten(item instanceof Record ? path : path + ".item", item, fields);
            }
        } else if (value instanceof byte[] bytes) {
            flatten(path, HexFormat.ofDelimiter(":").formatHex(bytes), fields);
        } else if (value instanceof Boolean truth) {
            flatten(path, truth ? 1 : 0, fields);
        } else {
            fields.add(path + "=" + (value instanceof Enum<?> constant ? constant.ordinal() : value));
        }
    }

    private static String snakeCase(String name) {
        return name.replaceAll("(?<=[a-z0-9])(?=[A-Z])", "_").toLowerCase(Locale.ROOT);
    }
}
