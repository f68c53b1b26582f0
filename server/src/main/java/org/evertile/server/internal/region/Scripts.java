package org.evertile.server.internal.region;

import it.unimi.dsi.fastutil.objects.Object2LongMap;
import it.unimi.dsi.fastutil.objects.Object2LongOpenHashMap;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.evertile.server.internal.mod.Event;
import org.evertile.server.internal.mod.Hook;
import org.evertile.server.internal.mod.Mod;
import org.evertile.server.internal.mod.ModFailure;
import org.evertile.server.internal.mod.Realm;
import org.evertile.server.internal.mod.Verdict;
import org.evertile.server.internal.rules.Plurals;
import org.evertile.server.internal.rules.Rules;
import org.jspecify.annotations.Nullable;

/** The scripts that are open in a region. Each is opened by the first event that its mod wants. */
final class Scripts {
    /** So that a mod which is stopped each time that it starts costs little. */
    private static final int RESTART_TICKS = 5 * Rules.TICKS_PER_SECOND;

    /** How long a script that a reload has replaced may take to finish what it had begun. */
    private static final int RETIREMENT_TICKS = 2 * Rules.TICKS_PER_SECOND;

    private record Retiree(Guest guest, long lastTick) {}

    private final Tenure tenure;
    private final Agenda agenda;
    private final Function<Guest, Realm> realms;
    private final Map<String, Guest> open = new LinkedHashMap<>();
    private final List<Retiree> retirees = new ArrayList<>();
    private final Object2LongMap<String> nextStart = new Object2LongOpenHashMap<>();

    Scripts(Tenure tenure, Agenda agenda, Function<Guest, Realm> realms) {
        this.tenure = tenure;
        this.agenda = agenda;
        this.realms = realms;
    }

    /** Tells the mods in turn, until one vetoes. */
    Verdict ask(Hook hook, Function<Guest, Event> event) {
        for (Mod mod : tenure.mods.hearing(hook)) {
            Verdict verdict = tell(mod, event);
            if (verdict != null && verdict.vetoes()) {
                return verdict;
            }
        }
        return Verdict.ALLOW;
    }

    /** Null if the script failed. The event is made for the guest, since its handles are that guest's. */
    @Nullable
    Verdict tell(Mod mod, Function<Guest, Event> eventFor) {
        Guest guest = open.get(mod.name());
        boolean isNew = guest == null || guest.isClosed();
        if (guest == null || isNew) {
            guest = new Guest(mod, tenure, agenda);
        }
        Event event = eventFor.apply(guest);
        var wanted = new boolean[1];
        if (!guest.call(() -> wanted[0] = mod.wants(event)) || !wanted[0]) {
            return Verdict.ALLOW;
        }
        if (isNew) {
            open.put(mod.name(), guest);
            guest.open(realms.apply(guest));
        }
        return guest.handle(event);
    }

    /** In the mods' own region, starts each mod that is not running. */
    void keepStarted() {
        for (Mod mod : tenure.mods.hearing(Hook.START)) {
            Guest guest = open.get(mod.name());
            if ((guest == null || guest.isClosed()) && tenure.tick >= nextStart.getLong(mod.name())) {
                nextStart.put(mod.name(), tenure.tick + RESTART_TICKS);
                tell(mod, each -> new Event.Start());
            }
        }
    }

    /** Makes way for other versions of the mods. */
    void retire() {
        for (Guest guest : open.values()) {
            guest.retire();
            retirees.add(new Retiree(guest, tenure.tick + RETIREMENT_TICKS));
        }
        open.clear();
        nextStart.clear();
        closeRetirees();
    }

    void closeRetirees() {
        retirees.removeIf(retiree -> {
            boolean isOver = !retiree.guest().isBusy() || tenure.tick > retiree.lastTick();
            if (isOver) {
                close(retiree.guest(), retiree.guest().updates + retiree.guest().tasks);
            }
            return isOver;
        });
    }

    void close() {
        retire();
        retirees.forEach(retiree -> close(retiree.guest(), retiree.guest().updates));
        retirees.clear();
    }

    private void close(Guest guest, int unfinished) {
        if (unfinished > 0 && !guest.isClosed()) {
            String loss = "its script was closed with " + Plurals.of(unfinished, "request")
                    + " still waiting for land or a table.";
            tenure.mods.log().failed(guest.mod, ModFailure.error(loss), tenure.tick);
        }
        guest.close();
    }
}
