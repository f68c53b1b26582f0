package org.evertile.protocol.internal.wire;

import io.netty.buffer.ByteBuf;

/** Reads one message's bytes, and never past their end. It leaves the buffer's own index alone. */
final class Source {
    private final ByteBuf buffer;
    private final int end;
    private int index;

    Source(ByteBuf buffer, int start, int end) {
        this.buffer = buffer;
        this.index = start;
        this.end = end;
    }

    int remaining() {
        return end - index;
    }

    int u8() {
        return buffer.getUnsignedByte(take(1));
    }

    int i16() {
        return buffer.getShort(take(2));
    }

    long u64() {
        return buffer.getLong(take(8));
    }

    /** Reads a number of at most {@code bits} bits, seven to a byte. */
    long varint(int bits) {
        long value = 0;
        for (int shift = 0; shift < bits; shift += 7) {
            int next = u8();
            value |= (long) (next & 0x7F) << shift;
            if (value >>> bits != 0) {
                break;
            }
            if (next < 0x80) {
                return value;
            }
        }
        throw new MalformedMessageException("the number has more than " + bits + " bits");
    }

    /** Reads how many things follow. Each takes a byte at least, so a false count cannot make us allocate. */
    int count() {
        int count = (int) varint(31);
        if (count > remaining()) {
            throw new MalformedMessageException("its length is " + count + ", but " + remaining() + " bytes are left");
        }
        return count;
    }

    byte[] bytes() {
        var bytes = new byte[count()];
        buffer.getBytes(take(bytes.length), bytes);
        return bytes;
    }

    private int take(int length) {
        if (length > remaining()) {
            throw new MalformedMessageException("the message ends too soon");
        }
        index += length;
        return index - length;
    }
}
