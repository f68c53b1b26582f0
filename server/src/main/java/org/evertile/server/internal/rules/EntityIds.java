package org.evertile.server.internal.rules;

/** Ids that are unique in the world without anyone handing them out: even for players, odd for animals. */
public final class EntityIds {
    private static final int COUNTER_BITS = 24;
    private static final int EPOCH_BITS = 28;

    private EntityIds() {}

    public static long ofPlayer(long account) {
        return account << 1;
    }

    /** Both parts wrap, to fit the wire's 53 bits. Animals are transient, so an id is long free when it comes round. */
    public static long ofAnimal(long regionEpoch, long counter) {
        long epochPart = regionEpoch & ((1L << EPOCH_BITS) - 1);
        long counterPart = counter & ((1L << COUNTER_BITS) - 1);
        return (((epochPart << COUNTER_BITS) | counterPart) << 1) | 1;
    }
}
