package org.evertile.server.internal.metrics;

import org.evertile.protocol.message.GoodbyeReason;
import org.evertile.protocol.message.Refusal;

/** What the server's parts report of their work. Thread-safe, and cheap enough for a hot path. */
public interface Meters {
    Meters NONE = new Meters() {};

    /** The parts of a tick. */
    enum Phase {
        MAIL,
        REGIONS,
        ROSTER,
        GATEWAYS
    }

    default void phaseTook(Phase phase, long nanos) {}

    default void generationTook(long nanos) {}

    default void commitTook(long nanos) {}

    default void sent(int bytes) {}

    default void received(int bytes) {}

    default void refused(Refusal reason) {}

    default void dismissed(GoodbyeReason reason) {}

    /** The collector took an entity that its owner forgot. That is a bug, which has been made harmless. */
    default void collected() {}
}
