package org.evertile.server.internal.mail;

/** A point in a topic's life: the epoch of the region that owned it, and a counter within that epoch. */
public record Version(long epoch, long counter) {
    public boolean isAfter(Version other) {
        return epoch != other.epoch ? epoch > other.epoch : counter > other.counter;
    }
}
