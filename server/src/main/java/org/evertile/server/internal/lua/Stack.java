package org.evertile.server.internal.lua;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import java.nio.ByteBuffer;
import party.iroiro.luajava.LuaNatives;

/** The stack of one Lua coroutine. Strings cross as bytes, since JNI's own strings garble emoji and NUL. */
record Stack(LuaNatives lua, long pointer) {
    int integer(int index) {
        return (int) lua.lua_tointeger(pointer, index);
    }

    /** A view of Lua's own memory, good while the string is on the stack. */
    ByteBuffer bytes(int index) {
        return (ByteBuffer) lua.luaJ_todirectbuffer(pointer, index);
    }

    String text(int index) {
        return UTF_8.decode(bytes(index)).toString();
    }

    /** Returns how many there are, as a function must. */
    int push(Object... values) {
        for (Object value : values) {
            if (value instanceof Boolean truth) {
                lua.lua_pushboolean(pointer, truth ? 1 : 0);
            } else if (value instanceof Number number) {
                lua.lua_pushinteger(pointer, number.longValue());
            } else {
                pushBytes(value instanceof byte[] bytes ? bytes : ((String) value).getBytes(UTF_8));
            }
        }
        return values.length;
    }

    private void pushBytes(byte[] bytes) {
        ByteBuf direct = ByteBufAllocator.DEFAULT.directBuffer(bytes.length + 1);
        try {
            lua.luaJ_pushlstring(pointer, direct.writeBytes(bytes).nioBuffer(0, bytes.length + 1), 0, bytes.length);
        } finally {
            direct.release();
        }
    }
}
