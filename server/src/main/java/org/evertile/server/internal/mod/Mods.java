package org.evertile.server.internal.mod;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** All that is loaded. A region that is given another instance closes its scripts and opens new ones. Thread-safe. */
public final class Mods {
    public static final Mods NONE = of(List.of());

    /** A kind of entity, and whose it is. */
    public record Breed(Mod mod, Mod.Kind kind) {}

    private final List<Mod> all;
    private final LongSupplier nanoClock;
    private final Map<Hook, List<Mod>> listeners = new EnumMap<>(Hook.class);
    private final Map<String, Mod> byCommand = new HashMap<>();
    private final Map<String, Breed> breeds = new HashMap<>();
    private final ModLog log = new ModLog();

    /**
     * @param all in the order in which they are asked; of two with the same command or kind, the first has it
     * @param nanoClock what their time is measured by, since a region has no clock of its own
     */
    public Mods(List<? extends Mod> all, LongSupplier nanoClock) {
        this.all = List.copyOf(all);
        this.nanoClock = nanoClock;
        for (Mod mod : all) {
            mod.hooks()
                    .forEach(hook -> listeners
                            .computeIfAbsent(hook, key -> new ArrayList<>())
                            .add(mod));
            mod.commands().forEach(command -> byCommand.putIfAbsent(command.name(), mod));
            mod.kinds().forEach(kind -> breeds.putIfAbsent(kind.name(), new Breed(mod, kind)));
        }
    }

    public static Mods of(List<? extends Mod> all) {
        return new Mods(all, System::nanoTime);
    }

    public List<Mod> all() {
        return all;
    }

    public boolean isEmpty() {
        return all.isEmpty();
    }

    public boolean hear(Hook hook) {
        return listeners.containsKey(hook);
    }

    public List<Mod> hearing(Hook hook) {
        return listeners.getOrDefault(hook, List.of());
    }

    public @Nullable Mod withCommand(String name) {
        return byCommand.get(name);
    }

    public boolean haveKinds() {
        return !breeds.isEmpty();
    }

    public @Nullable Breed breed(String kind) {
        return breeds.get(kind);
    }

    public long nanos() {
        return nanoClock.getAsLong();
    }

    public ModLog log() {
        return log;
    }
}
