package org.evertile.protocol.internal.wire;

import java.util.Arrays;

/** Collects one message's bytes, leaving room in front for the length, which is known last. */
final class Sink {
    private static final int LENGTH_ROOM = 5;

    private byte[] bytes = new byte[32];
    private int end = LENGTH_ROOM;

    int length() {
        return end - LENGTH_ROOM;
    }

    void u8(int value) {
        makeRoom(1);
        bytes[end++] = (byte) value;
    }

    void bigEndian(long value, int byteCount) {
        for (int shift = 8 * (byteCount - 1); shift >= 0; shift -= 8) {
            u8((int) (value >>> shift));
        }
    }

    void varint(long value) {
        makeRoom(10);
        end = putVarint(end, value);
    }

    void bytes(byte[] value) {
        varint(value.length);
        makeRoom(value.length);
        System.arraycopy(value, 0, bytes, end, value.length);
        end += value.length;
    }

    /** The length, then all that was written. */
    byte[] toMessage() {
        int lengthBits = Integer.SIZE - Integer.numberOfLeadingZeros(length() | 1);
        int start = LENGTH_ROOM - (lengthBits + 6) / 7;
        putVarint(start, length());
        return Arrays.copyOfRange(bytes, start, end);
    }

    private int putVarint(int index, long value) {
        for (; value >= 0x80; value >>>= 7) {
            bytes[index++] = (byte) (value | 0x80);
        }
        bytes[index] = (byte) value;
        return index + 1;
    }

    private void makeRoom(int length) {
        if (length > bytes.length - end) {
            bytes = Arrays.copyOf(bytes, Math.max(2 * bytes.length, end + length));
        }
    }
}
