package org.evertile.server.internal.lua;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicReference;
import party.iroiro.luajava.lua54.Lua54;
import party.iroiro.luajava.lua54.Lua54Natives;

/**
 * Loads Lua's native code, from {@code java.library.path} if it is there. LuaJava's own loader insists on a copy under
 * a fixed name in the temporary folder, which may be read-only, not executable, or shared with other users.
 */
final class Natives {
    private Natives() {}

    static synchronized void load() {
        try {
            AtomicReference<String> loaded = whatLuaJavaLoaded();
            if (loaded.get() == null) {
                String name = libraryName();
                loadLibrary(name);
                bind();
                loaded.set(name);
                ignoreLocale();
            }
        } catch (IOException | ReflectiveOperationException | UnsatisfiedLinkError e) {
            throw new IllegalStateException(
                    "Lua's native code could not be loaded. Put %s from the jar in a folder on java.library.path."
                            .formatted(System.mapLibraryName(libraryName())),
                    e);
        }
    }

    private static String libraryName() {
        String processor = System.getProperty("os.arch");
        boolean isArm = processor.startsWith("arm") || processor.startsWith("aarch");
        return "lua54" + (isArm ? "arm" : "") + (processor.contains("64") ? "64" : "");
    }

    private static void loadLibrary(String name) throws IOException {
        try {
            System.loadLibrary(name);
        } catch (UnsatisfiedLinkError notInstalled) {
            loadFromJar(System.mapLibraryName(name));
        }
    }

    /** A library that is loaded needs no file, except on Windows. */
    private static void loadFromJar(String file) throws IOException {
        Path folder = Files.createTempDirectory("evertile");
        Path copy = folder.resolve(file).toAbsolutePath();
        try (InputStream library = Lua54.class.getResourceAsStream("/" + file)) {
            if (library == null) {
                throw new IOException("The jar has no " + file + ".");
            }
            Files.copy(library, copy);
            System.load(copy.toString());
        } finally {
            copy.toFile().delete();
            folder.toFile().delete();
        }
    }

    @SuppressWarnings("unchecked")
    private static AtomicReference<String> whatLuaJavaLoaded() throws ReflectiveOperationException {
        Field loaded = Lua54Natives.class.getDeclaredField("loaded");
        loaded.setAccessible(true);
        return (AtomicReference<String>) loaded.get(null);
    }

    private static void bind() throws ReflectiveOperationException {
        Method bind = Lua54Natives.class.getDeclaredMethod("initBindings");
        bind.setAccessible(true);
        bind.invoke(null);
    }

    /** The JVM hands the user's locale to the C library, where Lua would take its decimal comma and its alphabet. */
    private static void ignoreLocale() {
        try (var lua = new Lua54()) {
            lua.openLibrary("os");
            lua.run("os.setlocale('C', 'numeric') os.setlocale('C', 'collate')");
        }
    }
}
