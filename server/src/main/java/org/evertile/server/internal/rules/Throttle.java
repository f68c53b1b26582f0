package org.evertile.server.internal.rules;

import it.unimi.dsi.fastutil.objects.Object2ObjectLinkedOpenHashMap;
import java.util.Objects;

/** An allowance for each address or name, in bounded memory. Thread-safe. */
public final class Throttle {
    private static final int MAX_KEYS = 65_536;

    private final Allowance.Rate rate;
    /** The one that was used longest ago comes first. */
    private final Object2ObjectLinkedOpenHashMap<String, Allowance> byKey = new Object2ObjectLinkedOpenHashMap<>();

    public Throttle(Allowance.Rate rate) {
        this.rate = rate;
    }

    public synchronized boolean take(String key, long tick) {
        while (!byKey.isEmpty()
                && (byKey.size() > MAX_KEYS
                        || Objects.requireNonNull(byKey.get(byKey.firstKey())).isFull(tick))) {
            byKey.removeFirst();
        }
        Allowance allowance = byKey.getAndMoveToLast(key);
        if (allowance == null) {
            allowance = new Allowance(rate);
            byKey.put(key, allowance);
        }
        return allowance.take(tick);
    }

    /** For a try that had to be paid for before it was known to be a good one. */
    public synchronized void giveBack(String key) {
        Allowance allowance = byKey.get(key);
        if (allowance != null) {
            allowance.giveBack();
        }
    }
}
