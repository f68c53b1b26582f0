package org.evertile.server.internal.lua;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;

/** Mods for tests. */
final class Mods {
    private Mods() {}

    /** One called "test", whose only file is this. */
    static LuaMod of(String source) {
        return LuaMod.load("test", Map.of("init.lua", source.getBytes(UTF_8)));
    }
}
