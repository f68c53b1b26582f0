package org.evertile.server.internal.office;

import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.evertile.server.internal.desk.Desk;
import org.evertile.server.internal.rules.Rules;
import org.evertile.server.internal.settings.Settings;
import org.evertile.world.internal.store.Store;
import org.evertile.world.internal.store.StoreException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Drops abandoned guests and old history, a little at a time, so that a commit never waits long for it. */
final class Housekeeping {
    private static final Logger LOG = LoggerFactory.getLogger(Housekeeping.class);
    private static final long REST_MILLIS = TimeUnit.MINUTES.toMillis(10);
    private static final long PAUSE_MILLIS = 250;
    private static final int GUESTS_AT_A_TIME = 200;
    private static final int EDITS_AT_A_TIME = 1000;

    private final Settings settings;
    private final Store store;
    private final Desk desk;
    private final Lane lane;
    private volatile long dueMillis = -1;

    Housekeeping(Settings settings, Store store, Desk desk, Executor threads) {
        this.desk = desk;
        this.settings = settings;
        this.store = store;
        this.lane = new Lane(threads, 1);
    }

    /** It starts with a rest, so that opening an old backup for a look drops nothing. */
    void step(long tick, long nowMillis) {
        if (dueMillis < 0) {
            dueMillis = nowMillis + REST_MILLIS;
        } else if (lane.isEmpty() && desk.isInDoubt(tick) && tick % Rules.TICKS_PER_SECOND == 0) {
            lane.execute(this::settleDoubt);
        } else if (lane.isEmpty() && nowMillis >= dueMillis) {
            lane.execute(() -> dueMillis = nowMillis + (tidy(nowMillis) ? PAUSE_MILLIS : REST_MILLIS));
        }
    }

    private void settleDoubt() {
        try {
            desk.resume();
        } catch (StoreException e) {
            LOG.debug("Unfinished fills and rollbacks could not be read: {}", e.getMessage());
        }
    }

    /** Returns whether there may be more to do. */
    private boolean tidy(long nowMillis) {
        int guestDays = settings.accounts().guestDays();
        int historyDays = settings.history().days();
        try {
            int guests = guestDays == 0
                    ? 0
                    : store.accounts()
                            .expireGuests(nowMillis - TimeUnit.DAYS.toMillis(guestDays), nowMillis, GUESTS_AT_A_TIME);
            // Pruning also drops the old notes of changes, so it runs even where it keeps every edit.
            long keptSince = historyDays == 0 ? 0 : nowMillis - TimeUnit.DAYS.toMillis(historyDays);
            int edits = store.history().prune(keptSince, EDITS_AT_A_TIME);
            LOG.debug("Dropped {} abandoned guests and {} old edits.", guests, edits);
            return guests + edits > 0;
        } catch (StoreException e) {
            LOG.warn("Old guests and history could not be dropped this time: {}", e.getMessage());
            return false;
        }
    }
}
