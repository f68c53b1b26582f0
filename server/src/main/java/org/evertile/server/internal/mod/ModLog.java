package org.evertile.server.internal.mod;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.evertile.server.internal.rules.Allowance;
import org.evertile.server.internal.rules.Plurals;
import org.evertile.server.internal.rules.RefusedException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What the log hears of mods, from all regions together: a few lines at once, and then a trickle. Thread-safe. */
public final class ModLog {
    private static final Logger LOG = LoggerFactory.getLogger(ModLog.class);
    private static final Allowance.Rate FAILURES = new Allowance.Rate(5, 1, 10);
    private static final Allowance.Rate LINES = new Allowance.Rate(100, 10, 1);

    private static final class Tap {
        private final Allowance allowance;
        private long leftOut;

        Tap(Allowance.Rate rate) {
            allowance = new Allowance(rate);
        }

        /** The end of a line that may be written, or null if it may not. */
        synchronized @Nullable String open(long tick) {
            if (!allowance.take(tick)) {
                leftOut++;
                return null;
            }
            String note = leftOut == 0 ? "" : " (" + Plurals.of(leftOut, "earlier line") + " left out)";
            leftOut = 0;
            return note;
        }
    }

    private final Map<String, Tap> failures = new ConcurrentHashMap<>();
    private final Map<String, Tap> lines = new ConcurrentHashMap<>();

    ModLog() {}

    public void failed(Mod mod, Throwable failure, long tick) {
        String note =
                failures.computeIfAbsent(mod.name(), name -> new Tap(FAILURES)).open(tick);
        if (note == null) {
            return;
        }
        if (failure instanceof ModFailure known) {
            String what = known.endsScript() ? "was stopped" : "failed";
            LOG.error("The mod {} {}: {}{}", mod.name(), what, known.getMessage(), note);
        } else if (failure instanceof RefusedException) {
            LOG.error("The mod {} failed: {}{}", mod.name(), failure.getMessage(), note);
        } else {
            LOG.error("The mod {} failed.{}", mod.name(), note, failure);
        }
    }

    public void said(Mod mod, String line, long tick) {
        String note = lines.computeIfAbsent(mod.name(), name -> new Tap(LINES)).open(tick);
        if (note != null) {
            LOG.info("{}: {}{}", mod.name(), line, note);
        }
    }
}
