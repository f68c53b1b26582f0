package org.evertile.server.internal.lua;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import party.iroiro.luajava.LuaNatives;
import party.iroiro.luajava.lua54.Lua54;

/** Copies what Lua 5.4's {@code string.dump} wrote, a value at a time, so that a caller can change some on the way. */
final class Bytecode {
    private static final int LAST_BYTE = 0x80;

    private final ByteBuffer in;
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    Bytecode(ByteBuffer dump) {
        in = dump.order(ByteOrder.nativeOrder());
    }

    /** Compiles one of the server's own modules, with no checks woven in. Any state loads the result as it would text. */
    static byte[] compile(byte[] source, String name) {
        Natives.load();
        try (var state = new Lua54()) {
            LuaNatives lua = state.getLuaNatives();
            var stack = new Stack(lua, state.getPointer());
            lua.luaL_openlibs(stack.pointer());
            state.load("return string.dump(assert(load(...)))");
            if (lua.lua_pcall(stack.pointer(), stack.push(source, name), 1, 0) != 0) {
                throw new IllegalStateException(stack.text(-1));
            }
            ByteBuffer dump = stack.bytes(-1);
            return new Bytecode(dump).read(dump.remaining());
        }
    }

    int readByte() {
        return Byte.toUnsignedInt(in.get());
    }

    byte[] read(int length) {
        var bytes = new byte[length];
        in.get(bytes);
        return bytes;
    }

    /** Seven bits to a byte, the highest first. */
    int readNumber() {
        int number = 0;
        int next;
        do {
            next = readByte();
            number = number << 7 | (next & ~LAST_BYTE);
        } while (next < LAST_BYTE);
        return number;
    }

    /** A string's size counts from 1, since 0 stands for none. */
    byte[] readString() {
        return read(Math.max(0, readNumber() - 1));
    }

    int[] readInstructions() {
        var code = new int[readNumber()];
        for (int i = 0; i < code.length; i++) {
            code[i] = in.getInt();
        }
        return code;
    }

    /** Returns the bytes that {@code reading} has passed. */
    byte[] span(Runnable reading) {
        int start = in.position();
        reading.run();
        int length = in.position() - start;
        in.position(start);
        return read(length);
    }

    void writeByte(int value) {
        out.write(value);
    }

    void write(byte[] bytes) {
        out.writeBytes(bytes);
    }

    void writeNumber(int number) {
        for (int shift = 28; shift > 0; shift -= 7) {
            if (number >>> shift != 0) {
                out.write(number >>> shift & ~LAST_BYTE);
            }
        }
        out.write(number | LAST_BYTE);
    }

    void writeInstructions(int[] code) {
        writeNumber(code.length);
        ByteBuffer bytes = ByteBuffer.allocate(code.length * Integer.BYTES).order(in.order());
        bytes.asIntBuffer().put(code);
        write(bytes.array());
    }

    byte[] written() {
        return out.toByteArray();
    }
}
