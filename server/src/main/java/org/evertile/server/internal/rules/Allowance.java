package org.evertile.server.internal.rules;

/** How often somebody may do a thing: some at once, and then at a steady rate. Its only clock is the tick. */
public final class Allowance {
    /** {@code atOnce} may be saved up, and {@code earned} are added in every {@code seconds}. */
    public record Rate(int atOnce, int earned, int seconds) {}

    private final Rate rate;
    /** When all will have been earned back, in ticks times {@code earned}: that way nothing is ever rounded. */
    private long fullAt;

    public Allowance(Rate rate) {
        this.rate = rate;
    }

    public boolean take(long tick) {
        return take(tick, 1);
    }

    /** Takes all of the count, or none of it. */
    public boolean take(long tick, int count) {
        long now = tick * rate.earned();
        long then = Math.max(fullAt, now) + count * price();
        if (then - now > rate.atOnce() * price()) {
            return false;
        }
        fullAt = then;
        return true;
    }

    void giveBack() {
        fullAt -= price();
    }

    boolean isFull(long tick) {
        return fullAt <= tick * rate.earned();
    }

    private long price() {
        return (long) rate.seconds() * Rules.TICKS_PER_SECOND;
    }
}
