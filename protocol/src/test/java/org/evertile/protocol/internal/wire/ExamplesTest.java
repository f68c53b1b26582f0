package org.evertile.protocol.internal.wire;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.protocol.message.ServerMessage.ChunkSnapshot;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.internal.encoding.ChunkCodec;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Holds the codec to the byte examples that the browser's codec is held to, and to the tables in the docs. */
class ExamplesTest {
    private static final HexFormat HEX = HexFormat.of();

    @TestFactory
    Stream<DynamicTest> eachExampleIsReadAndWrittenAsShown() throws IOException {
        return examples()
                .map(example -> DynamicTest.dynamicTest(example.get("name").asText(), () -> check(example)));
    }

    @Test
    void everyMessageHasALayoutAndAnExample() throws IOException {
        var messages = Stream.of(ClientMessage.class, ServerMessage.class)
                .flatMap(side -> Stream.of(side.getDeclaredClasses()))
                .filter(Class::isRecord)
                .map(Class::getSimpleName)
                .collect(Collectors.toSet());

        assertEquals(messages, entries().map(entry -> entry.layout().name()).collect(Collectors.toSet()));
        assertEquals(
                messages,
                examples().map(example -> example.get("type").asText()).collect(Collectors.toSet()));
    }

    @Test
    void theDocsGiveEachMessageItsDeclaredTypeAndFields() throws IOException {
        String docs = Files.readString(Path.of("../docs/protocol.md"));
        entries().forEach(entry -> {
            String fields = entry.layout().fields().stream()
                    .map(field -> "`" + field.name() + ": " + notation(field.format()) + "`")
                    .collect(Collectors.joining(", "));
            String row = "| 0x%02X | `%s` | %s"
                    .formatted(entry.type(), entry.layout().name(), fields);
            assertTrue(docs.replaceAll(" \\([^)]*\\)", "").contains(row), row);
        });
    }

    private static void check(JsonNode example) {
        Struct layout = entries()
                .map(Vocabulary.Entry::layout)
                .filter(candidate -> candidate.name().equals(example.get("type").asText()))
                .findAny()
                .orElseThrow();
        Object message = valueOf(layout, example.get("fields"));
        String hex = example.get("hex").asText();
        ByteBuf in = Unpooled.wrappedBuffer(HEX.parseHex(hex));

        if (example.get("from").asText().equals("client")) {
            assertEquals(hex, HEX.formatHex(Wire.encode((ClientMessage) message)));
            assertEquals(message, Wire.readClient(in));
        } else {
            assertEquals(hex, HEX.formatHex(Wire.encode((ServerMessage) message)));
            assertEquals(message, Wire.readServer(in));
        }
        if (message instanceof ChunkSnapshot snapshot) {
            checkContent(snapshot, example.get("layers"));
        }
    }

    private static void checkContent(ChunkSnapshot snapshot, JsonNode layers) {
        Chunk chunk = ChunkCodec.decode(new ChunkPos(snapshot.x(), snapshot.y()), snapshot.content(), 0);
        assertEquals(layers.size(), chunk.layerCount());
        for (int layer = 0; layer < layers.size(); layer++) {
            int place = 0;
            for (JsonNode run : layers.get(layer)) {
                for (int i = 0; i < run.get(1).asInt(); i++) {
                    assertEquals(run.get(0).asInt(), chunk.get(place++, layer));
                }
            }
            assertEquals(Grid.CHUNK_TILES, place);
        }
    }

    private static Object valueOf(Format format, JsonNode json) {
        if (format instanceof Struct struct) {
            return struct.create(struct.fields().stream()
                    .map(field -> valueOf(field.format(), json.required(field.name())))
                    .toArray());
        } else if (format instanceof Format.ListOf list) {
            return json.valueStream().map(item -> valueOf(list.element(), item)).toList();
        } else if (format instanceof Format.Maybe maybe) {
            return json.isNull() ? null : valueOf(maybe.present(), json);
        } else if (format instanceof Format.Choice choice) {
            return choice.constants().get(json.asInt());
        }
        return switch ((Scalar) format) {
            case U8, I16, UINT, INT -> json.asInt();
            case ULONG, LONG -> json.asLong();
            case BOOL -> json.asBoolean();
            case HASH -> HexFormat.fromHexDigitsToLong(json.asText());
            case BYTES -> HEX.parseHex(json.asText());
            case STRING -> json.asText();
        };
    }

    private static String notation(Format format) {
        if (format instanceof Struct struct) {
            return struct.name();
        } else if (format instanceof Format.ListOf list) {
            return "list<" + notation(list.element()) + ">";
        } else if (format instanceof Format.Maybe maybe) {
            return notation(maybe.present()) + "?";
        }
        return format instanceof Scalar scalar ? scalar.name().toLowerCase(Locale.ROOT) : "u8";
    }

    private static Stream<Vocabulary.Entry> entries() {
        return Stream.concat(Layouts.CLIENT.entries().stream(), Layouts.SERVER.entries().stream());
    }

    private static Stream<JsonNode> examples() throws IOException {
        return new ObjectMapper()
                .readTree(Path.of("examples/messages.json").toFile())
                .valueStream();
    }
}
