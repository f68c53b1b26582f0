package org.evertile.protocol.internal.wire;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.Collections;
import java.util.HexFormat;
import org.evertile.protocol.message.ClientMessage.Dig;
import org.evertile.protocol.message.ClientMessage.Join;
import org.evertile.protocol.message.ClientMessage.Ping;
import org.evertile.protocol.message.ClientMessage.Say;
import org.evertile.protocol.message.GoodbyeReason;
import org.evertile.protocol.message.Refusal;
import org.evertile.protocol.message.ServerMessage.Done;
import org.evertile.protocol.message.ServerMessage.Goodbye;
import org.evertile.protocol.message.ServerMessage.Moved;
import org.evertile.protocol.message.ServerMessage.Refused;
import org.evertile.protocol.message.ServerMessage.Tick;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest {
    @ParameterizedTest(name = "{1}")
    @CsvSource(delimiter = '|', textBlock = """
            00                         | A message is empty: it needs a type at least
            8120                       | A message is longer than 4096 bytes
            ffff                       | A message is longer than 4096 bytes
            8080808080                 | A message is longer than 4096 bytes
            01 3f                      | A client has no message of type 0x3F
            02 46 00                   | A client has no message of type 0x46
            02 01 01                   | Hello.maxVersion: the message ends too soon
            02 08 80 01                | Ping.nonce: the message ends too soon
            03 0a 0000                 | Audit: 2 bytes are left over
            04 03 01 09 00             | Move.direction: 9 is not from 0 to 8
            06 08 8080808008           | Ping.nonce: the number has more than 31 bits
            07 08 808080808000         | Ping.nonce: the number has more than 31 bits
            07 09 8080808010 00        | WantChunk.x: the number has more than 32 bits
            06 07 ffffffff07           | Say.text: its length is 2147483647, but 0 bytes are left
            08 02 00 00 ffffffff07     | Join.cached: its length is 2147483647, but 0 bytes are left
            05 02 00 00 00 02          | Join.operator: 2 is neither 0 nor 1
            07 02 00 00 00 01 00 ff    | Join.operator: Operator.ghost: 255 is neither 0 nor 1
            03 07 01 ff                | Say.text: the text is not valid UTF-8
            04 07 02 c080              | Say.text: the text is not valid UTF-8
            05 07 03 eda080            | Say.text: the text is not valid UTF-8
            05 07 03 f09f8c            | Say.text: the text is not valid UTF-8
            06 07 04 f4908080          | Say.text: the text is not valid UTF-8
            """)
    void aClientIsToldWhatIsWrongAndWhere(String hex, String fault) {
        assertEquals(fault, faultOf(() -> Wire.readClient(bytes(hex))));
    }

    @ParameterizedTest(name = "{1}")
    @CsvSource(delimiter = '|', textBlock = """
            81808002               | A message is longer than 4194304 bytes
            09 46 8080808080808010 | Tick.tick: the number has more than 53 bits
            06 4b 00 00 010203     | ChunkCached.hash: the message ends too soon
            """)
    void aServerIsHeldToTheSameRules(String hex, String fault) {
        assertEquals(fault, faultOf(() -> Wire.readServer(bytes(hex))));
    }

    @Test
    void aClientSkipsFieldsThatANewerServerHasAdded() {
        var in = bytes("04 48 01 aabb  02 48 02");

        assertEquals(new Done(1), Wire.readServer(in));
        assertEquals(new Done(2), Wire.readServer(in));
    }

    @Test
    void aJoinListsNoMoreHashesThanTheServerRemembers() {
        var full = new Join("", "", Collections.nCopies(256, 7L), null);
        ByteBuf oneMore = bytes("8e10 02 00 00 8102" + "00".repeat(257 * 8) + "00");

        assertEquals(full, Wire.readClient(Unpooled.wrappedBuffer(Wire.encode(full))));
        assertEquals("Join.cached: it has 257 items, and the most is 256", faultOf(() -> Wire.readClient(oneMore)));
    }

    @Test
    void aMessageOfTheGreatestLengthPassesAndALongerOneIsNotWritten() {
        var longest = new Say("a".repeat(4093));

        assertEquals(longest, Wire.readClient(Unpooled.wrappedBuffer(Wire.encode(longest))));
        assertThrows(IllegalArgumentException.class, () -> Wire.encode(new Say("a".repeat(4094))));
    }

    @Test
    void aValueOutOfRangeIsNotWrittenAsAnother() {
        var fault = assertThrows(IllegalArgumentException.class, () -> Wire.encode(new Dig(1, 0, 0, 256)));

        assertEquals("Dig.layer: 256 does not fit U8", fault.getMessage());
        assertThrows(IllegalArgumentException.class, () -> Wire.encode(new Ping(-1)));
        assertThrows(IllegalArgumentException.class, () -> Wire.encode(new Tick(1L << 53)));
        assertThrows(IllegalArgumentException.class, () -> Wire.encode(new Moved(0, 0, 1L << 52, 0)));
    }

    @Test
    void aClientGetsAlongWithANewerServer() {
        ByteBuf in = bytes("03 7f ffff   03 41 63 00   04 49 01 63 00");

        assertEquals(new Goodbye(GoodbyeReason.BAD_MESSAGE, ""), Wire.readServer(in));
        assertEquals(new Refused(1, Refusal.NOT_ALLOWED, ""), Wire.readServer(in));
    }

    @Test
    void anUnwantedMessageIsSkippedUnread() {
        ByteBuf brokenCellDeltaThenDone = bytes("03 4f ffff   02 48 05");

        assertEquals(new Done(5), Wire.readServer(brokenCellDeltaThenDone, type -> type == Wire.typeOf(Done.class)));
    }

    private static String faultOf(Runnable read) {
        return assertThrows(MalformedMessageException.class, read::run).getMessage();
    }

    private static ByteBuf bytes(String hex) {
        return Unpooled.wrappedBuffer(HexFormat.of().parseHex(hex.replace(" ", "")));
    }
}
