package org.evertile.server.internal.relay;

import io.netty.buffer.ByteBuf;
import it.unimi.dsi.fastutil.objects.Reference2IntMap;
import it.unimi.dsi.fastutil.objects.Reference2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** The bytes of the letters that go from one node to another in one tick, while they are written or read. */
final class Batch {
    final ByteBuf bytes;

    /** What is in the batch already, and so is only referred to if it comes again. */
    private final Reference2IntMap<Object> written = new Reference2IntOpenHashMap<>();

    private final List<Object> read = new ArrayList<>();

    Batch(ByteBuf bytes) {
        this.bytes = bytes;
    }

    /** Seven bits to a byte, with the sign in the lowest bit, so that numbers near zero are short. */
    void writeNumber(long number) {
        long rest = (number << 1) ^ (number >> 63);
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            bytes.writeByte((int) rest | 0x80);
        }
        bytes.writeByte((int) rest);
    }

    long readNumber() {
        long folded = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = bytes.readByte();
            folded |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return (folded >>> 1) ^ -(folded & 1);
            }
        }
    }

    int readInt() {
        return Math.toIntExact(readNumber());
    }

    void writeOnce(Object value, Runnable whole) {
        int earlier = written.getInt(value);
        writeNumber(earlier);
        if (earlier == 0) {
            whole.run();
            written.put(value, written.size() + 1);
        }
    }

    Object readOnce(Supplier<Object> whole) {
        int earlier = readInt();
        if (earlier == 0) {
            read.add(whole.get());
        }
        return read.get((earlier == 0 ? read.size() : earlier) - 1);
    }
}
