package org.evertile.protocol.internal.wire;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.ServerMessage;

/** The messages are made from the layouts, so a new message is covered as soon as it is declared. */
class RoundTripTest {
    @Property(seed = "1", tries = 200)
    void everyClientMessageSurvivesTheWire(@ForAll("oneOfEachFromAClient") List<ClientMessage> messages) {
        assertEquals(
                messages, readByteByByte(messages.stream().map(Wire::encode).toList(), Wire::readClient));
    }

    @Property(seed = "2", tries = 200)
    void everyServerMessageSurvivesTheWire(@ForAll("oneOfEachFromAServer") List<ServerMessage> messages) {
        assertEquals(
                messages, readByteByByte(messages.stream().map(Wire::encode).toList(), Wire::readServer));
    }

    @Property(seed = "3", tries = 500)
    void aDamagedMessageIsRefusedOrReadAsAValidOne(
            @ForAll("oneOfEachFromAClient") List<ClientMessage> messages, @ForAll int where, @ForAll byte damage) {
        for (ClientMessage message : messages) {
            byte[] bytes = Wire.encode(message);
            bytes[Math.floorMod(where, bytes.length)] = damage;
            try {
                ClientMessage read = Wire.readClient(Unpooled.wrappedBuffer(bytes));
                if (read != null) {
                    assertEquals(read, Wire.readClient(Unpooled.wrappedBuffer(Wire.encode(read))));
                }
            } catch (MalformedMessageException e) {
                assertFalse(e.getMessage().isBlank());
            }
        }
    }

    @Provide
    Arbitrary<List<ClientMessage>> oneOfEachFromAClient() {
        return oneOfEach(Layouts.CLIENT, ClientMessage.class);
    }

    @Provide
    Arbitrary<List<ServerMessage>> oneOfEachFromAServer() {
        return oneOfEach(Layouts.SERVER, ServerMessage.class);
    }

    private static List<Object> readByteByByte(List<byte[]> encoded, Function<ByteBuf, Object> reader) {
        var messages = new ArrayList<>();
        ByteBuf in = Unpooled.buffer();
        for (byte[] bytes : encoded) {
            for (int i = 0; i < bytes.length; i++) {
                assertNull(reader.apply(in));
                assertEquals(i, in.readableBytes());
                in.writeByte(bytes[i]);
            }
            messages.add(reader.apply(in));
        }
        return messages;
    }

    private static <M> Arbitrary<List<M>> oneOfEach(Vocabulary vocabulary, Class<M> side) {
        var messages =
                vocabulary.entries().stream().map(entry -> any(entry.layout()).map(side::cast));
        return Combinators.combine(messages.toList()).as(List::copyOf);
    }

    private static Arbitrary<Object> any(Format format) {
        if (format instanceof Struct struct) {
            var fields =
                    struct.fields().stream().map(field -> any(field.format())).toList();
            return fields.isEmpty()
                    ? Arbitraries.just(struct.create(new Object[0]))
                    : Combinators.combine(fields).as(values -> struct.create(values.toArray()));
        } else if (format instanceof Format.ListOf list) {
            return any(list.element()).list().ofMaxSize(4).asGeneric();
        } else if (format instanceof Format.Maybe maybe) {
            return any(maybe.present()).injectNull(0.3);
        } else if (format instanceof Format.Choice choice) {
            return Arbitraries.of(choice.constants()).asGeneric();
        }
        return any((Scalar) format).asGeneric();
    }

    private static Arbitrary<?> any(Scalar scalar) {
        return switch (scalar) {
            case U8 -> Arbitraries.integers().between(0, 0xFF);
            case I16 -> Arbitraries.integers().between(Short.MIN_VALUE, Short.MAX_VALUE);
            case BOOL -> Arbitraries.of(false, true);
            case UINT -> Arbitraries.integers().greaterOrEqual(0);
            case ULONG -> Arbitraries.longs().between(0, (1L << 53) - 1);
            case INT -> Arbitraries.integers();
            case LONG -> Arbitraries.longs().between(-(1L << 52), (1L << 52) - 1);
            case HASH -> Arbitraries.longs();
            case BYTES -> Arbitraries.bytes().array(byte[].class).ofMaxSize(300);
            case STRING ->
                Arbitraries.strings().ofMaxLength(30).map(text -> text.length() % 2 == 0 ? text : text + "🌲");
        };
    }
}
