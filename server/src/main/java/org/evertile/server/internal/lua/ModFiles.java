package org.evertile.server.internal.lua;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.server.internal.settings.Spelling;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A mod's source, from which any number of states are made. */
final class ModFiles implements Functions {
    private static final String MAIN = "init.lua";
    private static final List<byte[]> MODULES = Source.bundled(
            "arguments mods declarations generators storing tasks handles players entities timers stores events");
    private static final Logger LOG = LoggerFactory.getLogger(LuaMod.class);

    /** It runs again within a tick of each region. There it has more time, so as not to fail where it once passed. */
    static final Duration LOADING_TIME = Duration.ofMillis(200);

    private static final Duration RELOADING_TIME = Duration.ofSeconds(1);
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

    /** A state in which the top level has run, and which has no world. Refuses if that fails. */
    Sandbox open() {
        var sandbox = new Sandbox(MODULES, MEMORY_BYTES, List.of(this, printingToTheLog()));
        return load(sandbox, LOADING_TIME, true);
    }

    /**
     * One more state in which the top level has run. Refuses if that fails.
     *
     * @param world what the top level is refused, as it was the first time
     */
    Sandbox reopen(List<Functions> always, Functions... world) {
        var isLoaded = new AtomicBoolean();
        var host = new ArrayList<>(always);
        host.add(this);
        for (Functions functions : world) {
            host.add(functions.checking(() -> requireLoaded(isLoaded.getPlain())));
        }
        Sandbox sandbox = load(new Sandbox(MODULES, MEMORY_BYTES, host), RELOADING_TIME, false);
        isLoaded.setPlain(true);
        return sandbox;
    }

    /** Runs an entry that cannot wait, and returns its text. Refuses if it fails. */
    String finish(Sandbox sandbox, Duration time, String entry, Object... arguments) {
        Outcome outcome = sandbox.enter(entry, origin(), time, arguments).runWithoutWaiting();
        if (outcome instanceof Outcome.Failed failed) {
            throw new RefusedException(failed.message());
        }
        return ((Outcome.Returned) outcome).text();
    }

    /** The log would show the tabs between the values as escapes. */
    static Functions printingTo(Consumer<String> log) {
        return Functions.printing(line -> log.accept(line.replace('\t', ' ')));
    }

    Functions printingToTheLog() {
        return printingTo(line -> LOG.info("{}: {}", name, line));
    }

    /** What to blame for an error that has no line. */
    String origin() {
        return name + "/" + MAIN;
    }

    @Override
    public Map<String, ToIntFunction<Stack>> all() {
        return Map.of(
                "source",
                stack -> stack.push(source(stack.text(1))),
                "refuseWhileLoading",
                Functions.doing(stack -> requireLoaded(false)));
    }

    private Sandbox load(Sandbox sandbox, Duration time, boolean isFirstTime) {
        try {
            finish(sandbox, time, "load", name, isFirstTime);
            return sandbox;
        } catch (RuntimeException e) {
            sandbox.close();
            throw e;
        }
    }

    private static void requireLoaded(boolean isLoaded) {
        if (!isLoaded) {
            throw new RefusedException(
                    "a mod's top level only declares, and cannot reach the world. Do that in a hook, or in after(0, function).");
        }
    }

    private byte[] source(String path) {
        byte[] source = sources.get(path);
        if (source == null) {
            throw new RefusedException(
                    path.equals(MAIN)
                            ? "that file is missing, and a mod begins there. Add it."
                            : "the mod has no file \"%s\". %s"
                                    .formatted(path, Spelling.advice(path, sources.keySet())));
        }
        if (source.length > MAX_FILE_BYTES) {
            throw new RefusedException("%s is longer than %s bytes. Split it up.".formatted(path, MAX_FILE_BYTES));
        }
        return source;
    }
}
