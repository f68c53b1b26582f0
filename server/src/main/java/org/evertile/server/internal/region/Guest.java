package org.evertile.server.internal.region;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.evertile.server.internal.mod.Event;
import org.evertile.server.internal.mod.Mod;
import org.evertile.server.internal.mod.ModFailure;
import org.evertile.server.internal.mod.Realm;
import org.evertile.server.internal.mod.Script;
import org.evertile.server.internal.mod.Verdict;
import org.evertile.server.internal.rules.Allowance;
import org.evertile.server.internal.rules.Plurals;
import org.evertile.server.internal.rules.RefusedException;
import org.jspecify.annotations.Nullable;

/** One opening of a mod's script in a region. Every call into the script goes through here, and no failure gets out. */
final class Guest {
    private static final int MAX_TASKS = 16_384;
    private static final Allowance.Rate ORDERS = new Allowance.Rate(32_768, 32_768, 1);

    final Mod mod;

    final Allowance orders = new Allowance(ORDERS);

    /** What the present call has needed in vain, each with the way to ask again. */
    final Map<Object, BooleanSupplier> wants = new LinkedHashMap<>();

    /** Its timers, watched chunks and waiting tasks. */
    int tasks;

    /** Its updates that are waiting for their tables. */
    int updates;

    /** Whether a newer version has taken its place, and it only finishes what it had begun. */
    boolean isRetired;

    private final Tenure tenure;
    private final Agenda agenda;
    private @Nullable Script script;
    private boolean isCalled;
    private boolean isClosed;

    Guest(Mod mod, Tenure tenure, Agenda agenda) {
        this.mod = mod;
        this.tenure = tenure;
        this.agenda = agenda;
    }

    void open(Realm realm) {
        if (!call(() -> script = Objects.requireNonNull(mod.open(realm), "the mod opened no script"))) {
            close();
        }
    }

    /** Null if the script failed. */
    @Nullable
    Verdict handle(Event event) {
        var verdict = new Verdict[1];
        call(() -> verdict[0] = Objects.requireNonNull(script).handle(event));
        return verdict[0];
    }

    /** Returns false if the work failed, or the script is closed. */
    boolean call(Runnable work) {
        if (isClosed) {
            return false;
        }
        isCalled = true;
        try {
            work.run();
            return true;
        } catch (Throwable failure) {
            // Errors too: a handler that recurses for ever or asks for a vast array has harmed only itself.
            tenure.mods.log().failed(mod, failure, tenure.tick);
            if (failure instanceof ModFailure known && known.endsScript()) {
                close();
            }
            return false;
        } finally {
            isCalled = false;
            wants.clear();
        }
    }

    /** A realm or a handle that is kept, and used from elsewhere, would change a region in the midst of its step. */
    void requireCalled() {
        if (!isCalled || isClosed) {
            throw new RefusedException(
                    "the world can be touched only from within a handler or a callback of this region.");
        }
    }

    void countTask() {
        if (tasks >= MAX_TASKS) {
            throw new RefusedException("the mod has " + Plurals.of(MAX_TASKS, "timer")
                    + ", watched chunks and waiting tasks in this region already. Cancel those that are done with.");
        }
        tasks++;
    }

    boolean isClosed() {
        return isClosed;
    }

    /** Ends its timers and watches. Its updates, and its tasks that wait for something, go on. */
    void retire() {
        isRetired = true;
        agenda.dropTimers(this);
    }

    boolean isBusy() {
        return !isClosed && (tasks > 0 || updates > 0);
    }

    void close() {
        if (isClosed) {
            return;
        }
        isClosed = true;
        agenda.drop(this);
        try {
            if (script != null) {
                script.close();
            }
        } catch (Throwable failure) {
            tenure.mods.log().failed(mod, failure, tenure.tick);
        }
    }
}
