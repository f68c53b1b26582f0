package org.evertile.server.internal.simulation;

import java.util.function.Supplier;

/** What must hold in every run. */
enum Invariant {
    ONE_OWNER,
    ONE_LOGIN,
    FENCES_HOLD,
    PLACES_ARE_KEPT,
    VIEW_EQUALS_WORLD,
    NOTHING_ACKNOWLEDGED_IS_LOST,
    HISTORY_IS_TRUE,
    ROLLBACK_SPARES_OTHERS,
    CLAIMS_HOLD,
    ONE_ANSWER,
    NO_COMMAND_BREAKS,
    FAIR_GOODBYE,
    COMES_TO_REST,
    NOTHING_LEFT_BEHIND;

    void require(boolean holds, Supplier<String> otherwise) {
        if (!holds) {
            throw new AssertionError(this + ": " + otherwise.get());
        }
    }
}
