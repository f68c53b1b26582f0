package org.evertile.server.internal.simulation;

import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.zip.CRC32C;

/** The one source of chance in a run, and the record of what came of it. */
final class Fate {
    /** Longer than a region waits before it repeats a hand-over, and than storage waits before it tries again. */
    private static final int HOLD_UP_TICKS = 50;

    /** Longer than land lingers, but within the half minute for which a region remembers a hand-over. */
    private static final int LONG_HOLD_UP_TICKS = 550;

    private final SplittableRandom random;
    private final EnumMap<Event, Long> events = new EnumMap<>(Event.class);
    private final CRC32C digest = new CRC32C();
    private final boolean traces = Boolean.getBoolean("simulation.trace");

    // Each seed has its own climate, for some bugs need a storm and others need everything else to be on time.
    private final int usualDelayTicks;
    private final double holdUpRate;
    private final double longHoldUpShare;
    private final double diskFaultRate;
    private final double parcelFaultRate;

    /** While set, nothing is late and nothing fails. */
    boolean calm;

    /** Counts on through restarts. */
    long now;

    Fate(long seed) {
        random = new SplittableRandom(seed);
        usualDelayTicks = oneOf(List.of(0, 1, 2, 4));
        holdUpRate = oneOf(List.of(0.0, 0.003, 0.01, 0.03));
        longHoldUpShare = oneOf(List.of(0.0, 0.0, 0.0, 0.3));
        diskFaultRate = oneOf(List.of(0.0, 0.02, 0.05, 0.15));
        parcelFaultRate = oneOf(List.of(0.0, 0.01, 0.05, 0.2));
    }

    boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    /** Both ends are included. */
    int between(int least, int most) {
        return random.nextInt(least, most + 1);
    }

    <T> T oneOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    int delayTicks() {
        if (calm) {
            return 0;
        }
        if (chance(holdUpRate)) {
            count(Event.HOLD_UP);
            return between(usualDelayTicks + 1, chance(longHoldUpShare) ? LONG_HOLD_UP_TICKS : HOLD_UP_TICKS);
        }
        return between(0, usualDelayTicks);
    }

    boolean diskFails() {
        return !calm && chance(diskFaultRate);
    }

    boolean parcelFails() {
        return !calm && chance(parcelFaultRate);
    }

    void count(Event event) {
        events.merge(event, 1L, Long::sum);
        trace("fate", event, "");
    }

    void trace(Object from, Object to, Object what) {
        if (traces) {
            System.out.println(now + " " + from + " > " + to + " " + what);
        }
    }

    /** Takes in what is written to a client, with when and to whom. */
    void digest(String receiver, byte[] bytes, int length) {
        digest.update((now + receiver).getBytes(StandardCharsets.UTF_8));
        digest.update(bytes, 0, length);
    }

    long digest() {
        return digest.getValue();
    }

    Map<Event, Long> events() {
        return events;
    }
}
