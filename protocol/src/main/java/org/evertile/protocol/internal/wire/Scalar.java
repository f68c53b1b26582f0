package org.evertile.protocol.internal.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;

/** The simple types of docs/protocol.md, under the same names. */
enum Scalar implements Format {
    U8(int.class),
    I16(int.class),
    BOOL(boolean.class),
    UINT(int.class),
    ULONG(long.class),
    INT(int.class),
    LONG(long.class),
    HASH(long.class),
    BYTES(byte[].class),
    STRING(String.class);

    /** As many as a JavaScript number holds exactly. */
    private static final int LONG_BITS = 53;

    private final Class<?> javaType;

    Scalar(Class<?> javaType) {
        this.javaType = javaType;
    }

    @Override
    public Class<?> javaType() {
        return javaType;
    }

    @Override
    public Object read(Source in) {
        return switch (this) {
            case U8 -> in.u8();
            case I16 -> in.i16();
            case BOOL -> bool(in.u8());
            case UINT -> (int) in.varint(31);
            case ULONG -> in.varint(LONG_BITS);
            case INT -> (int) unzigzag(in.varint(32));
            case LONG -> unzigzag(in.varint(LONG_BITS));
            case HASH -> in.u64();
            case BYTES -> in.bytes();
            case STRING -> text(in.bytes());
        };
    }

    @Override
    public void write(Sink out, Object value) {
        switch (this) {
            case U8 -> out.bigEndian(fit((int) value, 8, value), 1);
            case I16 -> out.bigEndian(fit((int) value - Short.MIN_VALUE, 16, value) + Short.MIN_VALUE, 2);
            case BOOL -> out.u8((boolean) value ? 1 : 0);
            case UINT -> out.varint(fit((int) value, 31, value));
            case ULONG -> out.varint(fit((long) value, LONG_BITS, value));
            case INT -> out.varint(zigzag((int) value));
            case LONG -> out.varint(fit(zigzag((long) value), LONG_BITS, value));
            case HASH -> out.bigEndian((long) value, 8);
            case BYTES -> out.bytes((byte[]) value);
            case STRING -> out.bytes(((String) value).getBytes(UTF_8));
        }
    }

    private long fit(long unsigned, int bits, Object value) {
        if (unsigned >>> bits != 0) {
            throw new IllegalArgumentException(value + " does not fit " + this);
        }
        return unsigned;
    }

    private static long zigzag(long signed) {
        return (signed << 1) ^ (signed >> 63);
    }

    private static long unzigzag(long unsigned) {
        return (unsigned >>> 1) ^ -(unsigned & 1);
    }

    private static boolean bool(int number) {
        if (number > 1) {
            throw new MalformedMessageException(number + " is neither 0 nor 1");
        }
        return number == 1;
    }

    // new String() would put U+FFFD in place of bad bytes. A decoder reports them.
    private static String text(byte[] bytes) {
        try {
            return bytes.length == 0
                    ? ""
                    : UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            throw new MalformedMessageException("the text is not valid UTF-8");
        }
    }
}
