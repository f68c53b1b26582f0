package org.evertile.server.internal.story;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.evertile.server.internal.mod.Event;
import org.evertile.server.internal.mod.Hook;
import org.evertile.server.internal.mod.Mod;
import org.evertile.server.internal.mod.Realm;
import org.evertile.server.internal.mod.Script;
import org.evertile.server.internal.mod.Verdict;
import org.evertile.world.coordinates.Area;
import org.evertile.world.internal.store.Role;

/** A mod that a test puts together, a handler at a time. */
final class JavaMod implements Mod {
    /** The scripts that have been opened, and of those closed. */
    int opened;

    int closed;

    private final String name;
    private final Map<Class<?>, BiFunction<Event, Realm, Verdict>> handlers = new HashMap<>();
    private final List<ChatCommand> commands = new ArrayList<>();
    private final List<Kind> kinds = new ArrayList<>();
    private final Queue<Consumer<Realm>> errands = new ArrayDeque<>();

    JavaMod(String name) {
        this.name = name;
    }

    <E extends Event> JavaMod judge(Class<E> type, BiFunction<E, Realm, Verdict> handler) {
        handlers.put(type, (event, realm) -> handler.apply(type.cast(event), realm));
        return this;
    }

    <E extends Event> JavaMod on(Class<E> type, BiConsumer<E, Realm> handler) {
        return judge(type, (event, realm) -> {
            handler.accept(event, realm);
            return Verdict.ALLOW;
        });
    }

    JavaMod command(String usage, Role role) {
        commands.add(new ChatCommand(usage, "does what " + name + " does", role));
        return this;
    }

    JavaMod kind(Kind kind) {
        kinds.add(kind);
        return this;
    }

    /** Lets a test {@link #run} code of its own as this mod. */
    JavaMod takingErrands() {
        return command("/" + name, Role.GUEST)
                .on(Event.Command.class, (event, realm) -> errands.remove().accept(realm));
    }

    /** Has the code run in the visitor's region, and waits a second. Returns what the server has said to them. */
    String run(Visitor visitor, Consumer<Realm> errand) {
        errands.add(errand);
        return visitor.command("/" + name);
    }

    static void whenWritable(Realm realm, Area area, Runnable work) {
        if (realm.needToWrite(area)) {
            work.run();
        } else {
            realm.whenReady(() -> whenWritable(realm, area, work));
        }
    }

    static int id(Realm realm, String tile) {
        return realm.catalog().schema().palette().id(tile);
    }

    /** A table that is one number. */
    static int count(byte[] table) {
        return table.length == 0 ? 0 : ByteBuffer.wrap(table).getInt();
    }

    static byte[] oneMore(byte[] table) {
        return ByteBuffer.allocate(Integer.BYTES).putInt(count(table) + 1).array();
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Set<Hook> hooks() {
        return Stream.of(Hook.values())
                .filter(hook -> handlers.keySet().stream()
                        .anyMatch(type -> type.getSimpleName().equalsIgnoreCase(hook.name())))
                .collect(Collectors.toSet());
    }

    @Override
    public List<ChatCommand> commands() {
        return commands;
    }

    @Override
    public List<Kind> kinds() {
        return kinds;
    }

    @Override
    public Script open(Realm realm) {
        opened++;
        return new Script() {
            @Override
            public Verdict handle(Event event) {
                return handlers.get(event.getClass()).apply(event, realm);
            }

            @Override
            public void close() {
                closed++;
            }
        };
    }
}
