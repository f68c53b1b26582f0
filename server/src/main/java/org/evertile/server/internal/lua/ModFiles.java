package org.evertile.server.internal.lua;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.server.internal.settings.Spelling;

/** A mod's source, from which any number of states are made. */
final class ModFiles implements Functions {
    private static final String MAIN = "init.lua";
    private static final List<byte[]> MODULES = Source.bundled("arguments mods declarations generators");
    private static final Duration LOADING_TIME = Duration.ofSeconds(1);
    private static final int MEMORY_BYTES = 32 << 20;

    /** The compiler cannot be interrupted. */
    private static final int MAX_FILE_BYTES = 1 << 20;

    private final String name;
    private final Map<String, byte[]> sources = new HashMap<>();

    ModFiles(String name, Map<String, byte[]> files) {
        this.name = name;
        files.forEach((path, file) -> {
            if (path.endsWith(".lua")) {
                sources.put(path, Source.of(file.clone()));
            }
        });
    }

    String name() {
        return name;
    }

    /** A state in which the top level has run. Refuses if that fails. */
    Sandbox open(Functions... host) {
        var all = new ArrayList<>(List.of(host));
        all.add(this);
        var sandbox = new Sandbox(MODULES, MEMORY_BYTES, all);
        try {
            finish(sandbox, "load", name);
            return sandbox;
        } catch (RuntimeException e) {
            sandbox.close();
            throw e;
        }
    }

    /** Runs an entry that never waits, and returns its text. Refuses if it fails. */
    String finish(Sandbox sandbox, String entry, Object... arguments) {
        Outcome outcome = sandbox.enter(entry, origin(), LOADING_TIME, arguments).run();
        if (outcome instanceof Outcome.Failed failed) {
            throw new RefusedException(failed.message());
        }
        return ((Outcome.Returned) outcome).text();
    }

    /** What to blame for an error that has no line. */
    String origin() {
        return name + "/" + MAIN;
    }

    @Override
    public Map<String, ToIntFunction<Stack>> all() {
        return Map.of("source", stack -> stack.push(source(stack.text(1))));
    }

    private byte[] source(String path) {
        byte[] source = sources.get(path);
        if (source == null) {
            throw new RefusedException(
                    path.equals(MAIN)
                            ? "that file is missing, and a mod begins there. Add it."
                            : "the mod has no file \"%s\". %s".formatted(path, Spelling.advice(path, sources.keySet())));
        }
        if (source.length > MAX_FILE_BYTES) {
            throw new RefusedException("%s is longer than %s bytes. Split it up.".formatted(path, MAX_FILE_BYTES));
        }
        return source;
    }
}
