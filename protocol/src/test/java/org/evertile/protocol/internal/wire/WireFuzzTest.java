package org.evertile.protocol.internal.wire;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.code_intelligence.jazzer.junit.FuzzTest;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.management.ThreadMXBean;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.ServerMessage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.provider.MethodSource;

/** What must hold of both sides' decoders whatever the bytes. See docs/testing.md for how to run the fuzzer. */
class WireFuzzTest {
    private static final Path CORPUS = Path.of("src/test/resources/fuzz/messages.hex");
    private static final int MOST_ALLOCATED_PER_BYTE = 256;
    /** For the words of a refusal. */
    private static final int MOST_ALLOCATED_BESIDES = 16 << 10;

    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final Side<ClientMessage> CLIENT = new Side<>(Wire::readClient, Wire::encode);
    private static final Side<ServerMessage> SERVER = new Side<>(Wire::readServer, Wire::encode);

    // Jazzer's agent stays in the JVM and slows every class loaded after it, so only a fuzzing run may start it.
    @EnabledIfEnvironmentVariable(named = "JAZZER_FUZZ", matches = "1")
    @MethodSource("corpus")
    @FuzzTest(maxDuration = "10m")
    void anyBytes(byte[] bytes) {
        areRefusedOrComeBackWhole(bytes);
    }

    @Test
    void allThatTheFuzzerHasFoundIsRefusedOrComesBackWhole() throws IOException {
        List<byte[]> corpus = corpus();

        assertFalse(corpus.isEmpty());
        corpus.forEach(WireFuzzTest::areRefusedOrComeBackWhole);
    }

    /** With the examples, so that the fuzzer knows of a new message from the start. */
    static List<byte[]> corpus() throws IOException {
        var lines = new ArrayList<>(Files.readAllLines(CORPUS));
        lines.addAll(
                new ObjectMapper().readTree(new File("examples/messages.json")).findValuesAsText("hex"));
        return lines.stream()
                .filter(line -> !line.startsWith("#"))
                .map(HexFormat.of()::parseHex)
                .toList();
    }

    private static void areRefusedOrComeBackWhole(byte[] bytes) {
        for (byte[] stream : List.of(bytes, withItsTrueLength(bytes))) {
            CLIENT.check(stream);
            SERVER.check(stream);
        }
    }

    /** In place of the first byte. Otherwise nearly every change of size would get no further than the framing. */
    private static byte[] withItsTrueLength(byte[] bytes) {
        var message = new Sink();
        for (int i = 1; i < bytes.length; i++) {
            message.u8(bytes[i]);
        }
        return message.toMessage();
    }

    private record Side<M>(Function<ByteBuf, M> reader, Function<M, byte[]> writer) {
        /** The messages in a stream, up to its end or to the first that is refused. */
        record Reading<M>(List<M> messages, String refusal) {}

        void check(byte[] stream) {
            long most = MOST_ALLOCATED_BESIDES + (long) MOST_ALLOCATED_PER_BYTE * stream.length;
            // A try may pay for the JVM's own work, such as compiling a method handle, but not every try.
            assertTrue(IntStream.range(0, 10).anyMatch(i -> allocatedBy(stream) <= most), "too much memory");

            Reading<M> whole = read(stream, stream.length);
            assertEquals(whole, read(stream, 3), "read in pieces");
            for (M message : whole.messages()) {
                ByteBuf encoded = Unpooled.wrappedBuffer(writer.apply(message));
                assertEquals(message, reader.apply(encoded));
                assertFalse(encoded.isReadable());
            }
        }

        private long allocatedBy(byte[] stream) {
            long before = THREADS.getCurrentThreadAllocatedBytes();
            read(stream, stream.length);
            return THREADS.getCurrentThreadAllocatedBytes() - before;
        }

        private Reading<M> read(byte[] stream, int bytesAtATime) {
            var messages = new ArrayList<M>();
            ByteBuf in = Unpooled.wrappedBuffer(stream).clear();
            try {
                while (in.writerIndex() < stream.length) {
                    in.writerIndex(Math.min(stream.length, in.writerIndex() + bytesAtATime));
                    for (M next = reader.apply(in); next != null; next = reader.apply(in)) {
                        messages.add(next);
                    }
                }
                return new Reading<>(messages, "");
            } catch (MalformedMessageException refusal) {
                return new Reading<>(messages, refusal.getMessage());
            }
        }
    }
}
