package org.evertile.server.internal.lua;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.evertile.server.internal.rules.Rules;

/**
 * Gives a function that is stopped again and again a rest, twice as long each time, so that it cannot take every tick.
 * All regions of a node share this: each of a thousand would otherwise have its turn. The mod's other functions go on.
 */
final class Probation {
    private static final long LONGEST_REST_TICKS = 60L * Rules.TICKS_PER_SECOND;
    private static final long FORGOTTEN_AFTER_TICKS = 10 * LONGEST_REST_TICKS;

    private record Rest(long fromTick, long ticks) {}

    private final Map<String, Rest> rests = new ConcurrentHashMap<>();

    /** Returns how many ticks it must rest, which is none the first time. */
    long noteStop(String function, long tick) {
        return rests.merge(function, new Rest(tick, 0), Probation::longer).ticks();
    }

    long ticksLeft(String function, long tick) {
        Rest rest = rests.get(function);
        return rest == null ? 0 : Math.max(0, rest.fromTick() + rest.ticks() - tick);
    }

    private static Rest longer(Rest last, Rest first) {
        long since = first.fromTick() - last.fromTick();
        if (since > FORGOTTEN_AFTER_TICKS) {
            return first;
        }
        long ticks = Math.min(LONGEST_REST_TICKS, Math.max(Rules.TICKS_PER_SECOND, 2 * last.ticks()));
        return since < last.ticks() ? last : new Rest(first.fromTick(), ticks);
    }
}
