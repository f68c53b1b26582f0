package org.evertile.server.internal.lua;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Lua source, as the bytes that the compiler takes. */
final class Source {
    private Source() {}

    /** Drops a byte-order mark, and turns UTF-16 that has one into UTF-8. */
    static byte[] of(byte[] file) {
        if (startsWith(file, 0xEF, 0xBB, 0xBF)) {
            return Arrays.copyOfRange(file, 3, file.length);
        }
        boolean isWide = startsWith(file, 0xFF, 0xFE) || startsWith(file, 0xFE, 0xFF);
        return isWide ? new String(file, UTF_16).getBytes(UTF_8) : file;
    }

    /** The modules among the resources, whose names have spaces between them, compiled. */
    static List<byte[]> bundled(String modules) {
        return Stream.of(modules.split(" "))
                .map(name -> Bytecode.compile(read(name), "=" + Sandbox.OURS))
                .toList();
    }

    private static byte[] read(String module) {
        try (InputStream in = Objects.requireNonNull(Source.class.getResourceAsStream(module + ".lua"))) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean startsWith(byte[] file, int... mark) {
        for (int i = 0; i < mark.length; i++) {
            if (i == file.length || file[i] != (byte) mark[i]) {
                return false;
            }
        }
        return true;
    }
}
