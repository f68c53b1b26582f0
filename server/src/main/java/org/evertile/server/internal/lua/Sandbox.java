package org.evertile.server.internal.lua;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.evertile.server.internal.rules.RefusedException;
import org.jspecify.annotations.Nullable;
import party.iroiro.luajava.JFunction;
import party.iroiro.luajava.LuaNatives;
import party.iroiro.luajava.lua54.Lua54;

/**
 * One guarded Lua state, whose scripts share their globals. One thread may use it at a time, not always the same one.
 * It holds native memory until it is closed.
 */
public final class Sandbox implements AutoCloseable {
    /** Each uses those before it. */
    private static final List<byte[]> COMMON = Source.bundled(
            "guard coroutines chunks patterns tables strings globals records positions definitions world areas json scripts objects");

    private static final List<byte[]> CONSOLE = Source.bundled("console");

    /** The name of the modules' code, by which the guard tells their errors from a script's. */
    static final String OURS = "[evertile]";

    /** What a function returns to raise the value that it pushed. */
    private static final int RAISE = -1;

    private final Lua54 state;
    private final LuaNatives lua;
    private final Stack main;
    private final int registry;
    private Stopwatch stopwatch = new Stopwatch(0);
    /** What the land or the printer threw, on its way past Lua to whoever runs the script. */
    private @Nullable RuntimeException fault;

    private boolean closed;

    /** One with the world and nothing of a mod's. */
    public Sandbox(Land land, long memoryBytes, Consumer<String> printer) {
        this(
                CONSOLE,
                memoryBytes,
                List.of(new TileFunctions(land), new DefinitionFunctions(land), Functions.printing(printer)));
    }

    /** @param modules what to load after those that every sandbox has */
    Sandbox(List<byte[]> modules, long memoryBytes, List<Functions> host) {
        Natives.load();
        state = new Lua54();
        lua = state.getLuaNatives();
        main = new Stack(lua, state.getPointer());
        registry = lua.getRegistryIndex();
        lua.luaL_openlibs(main.pointer());
        defineHost(host, memoryBytes);
        COMMON.forEach(this::load);
        modules.forEach(this::load);
    }

    /** A script that has not run yet. Its {@code time} is processor time, over all its turns. */
    public Script start(String file, byte[] source, Duration time) {
        return enter("console", file, time, file, Source.of(source));
    }

    /**
     * A script that will call one of the modules' {@code entries}.
     *
     * @param origin what to blame for an error that has no line
     */
    Script enter(String entry, String origin, Duration time, @Nullable Object... arguments) {
        requireOpen();
        lua.luaJ_getglobal(main.pointer(), "start");
        invoke(main.push(entry, origin) + main.push(arguments), 1);
        return new Script(lua.luaL_ref(main.pointer(), registry), new Stopwatch(time.toNanos()));
    }

    public boolean isClosed() {
        return closed;
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            state.close();
        }
    }

    /** A coroutine in this sandbox. */
    public final class Script {
        private final int reference;
        private Stopwatch time;
        private boolean ended;

        private Script(int reference, Stopwatch time) {
            this.reference = reference;
            this.time = time;
        }

        /** Runs it with a new allowance of time, whatever was left of the old one. */
        Outcome runFor(Duration allowance) {
            time = new Stopwatch(allowance.toNanos());
            return run();
        }

        /** Runs it until it ends or waits. What the land throws, other than a refusal, closes the sandbox. */
        public Outcome run() {
            return run(true);
        }

        /** Whatever would wait is an error in the script instead. */
        Outcome runWithoutWaiting() {
            return run(false);
        }

        boolean hasEnded() {
            return ended || closed;
        }

        /** It will not be run again, and can be collected. */
        void abandon() {
            if (!hasEnded()) {
                lua.luaL_unref(main.pointer(), registry, reference);
            }
            ended = true;
        }

        private Outcome run(boolean mayWait) {
            requireOpen();
            if (ended) {
                throw new IllegalStateException("The script has ended.");
            }
            stopwatch = time;
            time.start();
            Outcome outcome = step(reference, mayWait);
            time.stop();
            if (!(outcome instanceof Outcome.Waiting)) {
                abandon();
            }
            return outcome;
        }
    }

    private Outcome step(int script, boolean mayWait) {
        lua.luaJ_getglobal(main.pointer(), "step");
        lua.luaJ_rawgeti(main.pointer(), registry, script);
        invoke(1 + main.push(mayWait), 2);
        String outcome = main.text(-2);
        String text = main.text(-1);
        lua.lua_pop(main.pointer(), 2);
        if (fault != null) {
            close();
            throw fault;
        }
        if (outcome.equals("stopped")) {
            close();
        }
        return switch (outcome) {
            case "returned" -> new Outcome.Returned(text);
            case "waiting" -> new Outcome.Waiting();
            default -> new Outcome.Failed(text);
        };
    }

    private void load(byte[] module) {
        lua.luaJ_getglobal(main.pointer(), "load");
        invoke(main.push(module, "=" + OURS), 1);
        invoke(0, 0);
    }

    private void defineHost(List<Functions> host, long memoryBytes) {
        lua.lua_newtable(main.pointer());
        Map.of("id", state.getId(), "memory", memoryBytes).forEach((name, value) -> {
            main.push(value);
            lua.lua_setfield(main.pointer(), -2, name);
        });
        // The hook calls this, on any coroutine. It answers by returning its argument or nothing, and needs no stack.
        define("overdue", ignored -> fault != null || stopwatch.isOverdue() ? 1 : 0);
        offer("weave", Weaver::weave);
        host.forEach(functions -> functions.all().forEach(this::offer));
        lua.lua_setglobal(main.pointer(), "host");
    }

    private void offer(String name, ToIntFunction<Stack> function) {
        define(name, ignored -> {
            Stack stack = callersStack();
            try {
                return function.applyAsInt(stack);
            } catch (RefusedException refused) {
                stack.push(OURS + ":0: " + refused.getMessage());
            } catch (RuntimeException e) {
                fault = e;
                stack.push(e.toString());
            }
            return RAISE;
        });
    }

    private void define(String name, JFunction function) {
        state.push(function);
        lua.lua_setfield(main.pointer(), -2, name);
    }

    private Stack callersStack() {
        lua.luaJ_getfield(main.pointer(), registry, "caller");
        long caller = lua.lua_tothread(main.pointer(), -1);
        lua.lua_pop(main.pointer(), 1);
        return new Stack(lua, caller);
    }

    private void invoke(int arguments, int results) {
        if (lua.lua_pcall(main.pointer(), arguments, results, 0) != 0) {
            String problem = lua.lua_tostring(main.pointer(), -1);
            close();
            throw new IllegalStateException("The Lua sandbox failed: " + problem);
        }
    }

    /** A state that has been freed would crash the process. */
    private void requireOpen() {
        if (closed) {
            throw new IllegalStateException("The sandbox is closed.");
        }
    }
}
