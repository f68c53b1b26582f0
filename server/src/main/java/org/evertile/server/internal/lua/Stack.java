package org.evertile.server.internal.lua;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.TilePos;
import org.jspecify.annotations.Nullable;
import party.iroiro.luajava.LuaNatives;

/** The stack of one Lua coroutine. Strings cross as bytes, since JNI's own strings garble emoji and NUL. */
record Stack(LuaNatives lua, long pointer) {
    int integer(int index) {
        return (int) lua.lua_tointeger(pointer, index);
    }

    long whole(int index) {
        return lua.lua_tointeger(pointer, index);
    }

    double number(int index) {
        return lua.lua_tonumber(pointer, index);
    }

    /** An x, and the y after it. */
    TilePos tile(int index) {
        return new TilePos(integer(index), integer(index + 1));
    }

    /** The last four. */
    Area lastArea() {
        return new Area(integer(-4), integer(-3), integer(-2), integer(-1));
    }

    int size() {
        return lua.lua_gettop(pointer);
    }

    byte[] copy(int index) {
        ByteBuffer view = bytes(index);
        var copy = new byte[view.remaining()];
        view.get(copy);
        return copy;
    }

    /** A view of Lua's own memory, good while the string is on the stack. */
    ByteBuffer bytes(int index) {
        return (ByteBuffer) lua.luaJ_todirectbuffer(pointer, index);
    }

    String text(int index) {
        return UTF_8.decode(bytes(index)).toString();
    }

    /** Returns how many there are, as a function must. Lists and maps become tables. */
    int push(@Nullable Object... values) {
        for (Object value : values) {
            pushOne(value);
        }
        return values.length;
    }

    private void pushOne(@Nullable Object value) {
        if (value == null) {
            lua.lua_pushnil(pointer);
        } else if (value instanceof Boolean truth) {
            lua.lua_pushboolean(pointer, truth ? 1 : 0);
        } else if (value instanceof Double fraction) {
            lua.lua_pushnumber(pointer, fraction);
        } else if (value instanceof Number number) {
            lua.lua_pushinteger(pointer, number.longValue());
        } else if (value instanceof List<?> list) {
            newTable();
            IntStream.range(0, list.size()).forEach(i -> put(i + 1, list.get(i)));
        } else if (value instanceof Map<?, ?> map) {
            newTable();
            map.forEach(this::put);
        } else if (value instanceof String text && isPlainAscii(text)) {
            lua.luaJ_pushstring(pointer, text);
        } else {
            pushBytes(value instanceof byte[] bytes ? bytes : ((String) value).getBytes(UTF_8));
        }
    }

    /** With room for a key and a value above it. Pushing past the end of the stack would crash the process. */
    private void newTable() {
        if (lua.lua_checkstack(pointer, 4) == 0) {
            throw new RefusedException("stack overflow");
        }
        lua.lua_newtable(pointer);
    }

    private void put(Object key, @Nullable Object value) {
        push(key, value);
        lua.lua_rawset(pointer, -3);
    }

    /** JNI carries such a string unharmed, and it then needs no buffer, which costs far more than a short string does. */
    private static boolean isPlainAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) == 0 || text.charAt(i) > Byte.MAX_VALUE) {
                return false;
            }
        }
        return true;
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
