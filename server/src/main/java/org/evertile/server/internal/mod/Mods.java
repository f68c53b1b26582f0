package org.evertile.server.internal.mod;

import java.util.List;
import java.util.function.LongSupplier;

/**
 * All that is loaded. A region that is given another value closes its scripts and opens new ones.
 *
 * @param all in the order in which they are asked
 * @param nanoClock what their time is measured by, since a region has no clock of its own
 */
public record Mods(List<Mod> all, LongSupplier nanoClock) {
    public static final Mods NONE = new Mods(List.of(), () -> 0);

    public Mods {
        all = List.copyOf(all);
    }

    public static Mods of(List<? extends Mod> all) {
        return new Mods(List.copyOf(all), System::nanoTime);
    }

    public boolean isEmpty() {
        return all.isEmpty();
    }

    public boolean hear(Hook hook) {
        return all.stream().anyMatch(mod -> mod.hooks().contains(hook));
    }
}
