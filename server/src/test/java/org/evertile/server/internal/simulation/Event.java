package org.evertile.server.internal.simulation;

/** What a run is meant to go through. Each is counted, so that a simulation that has gone tame is noticed. */
enum Event {
    CRASH(Among.ONE),
    CRASH_WITH_EDITS_UNANSWERED(Among.ONE),
    CLEAN_RESTART(Among.ONE),
    HOLD_UP,
    EDITED_CHUNK_LOADED_AGAIN,
    LOAD_FAILED,
    COMMIT_FAILED,
    COMMIT_FAILED_AFTER_TAKING_EFFECT,
    OTHER_CALL_FAILED,
    HAND_OVER_ON_FOOT,
    HAND_OVER_BY_JUMP,
    HAND_OVER_REPEATED,
    EDIT_ACKNOWLEDGED,
    EDIT_ACKNOWLEDGED_ACROSS_A_BORDER,
    EDIT_REFUSED,
    FILL_ACROSS_A_BORDER,
    FILL_RESUMED(Among.ONE),
    ROLLBACK_ACKNOWLEDGED,
    ROLLBACK_RESUMED(Among.ONE),
    ROLLBACK_RESUMED_HALF_DONE(Among.ONE),
    WENT_HOME,
    KICKED,
    STALL,
    DROP,
    EVICTED_BY_SECOND_LOGIN,
    CHUNK_FROM_CACHE,
    CHUNK_MISSING_FROM_CACHE,
    VIEW_CHECKED,
    TRESPASS_CHECKED,
    OTHER_PLAYER_CHECKED,
    PARCEL_DROPPED(Among.MANY),
    PARCEL_REPEATED(Among.MANY),
    REGION_RECALLED(Among.MANY),
    ROSTER_RECALLED(Among.MANY),
    ROSTER_DIED(Among.MANY),
    NODE_ADDED(Among.MANY),
    NODE_STOPPED(Among.MANY),
    ALL_NODES_STOPPED(Among.MANY),
    NODE_KILLED(Among.MANY),
    NODE_BACK_IN_TIME(Among.MANY),
    NODE_BACK_TOO_LATE(Among.MANY),
    NODE_CUT_OFF_FOR_GOOD(Among.MANY),
    COMMIT_FENCED(Among.MANY),
    PLAYER_RETURNED(Among.MANY),
    EDIT_FOUND_MADE(Among.MANY),
    EDIT_FOUND_LOST(Among.MANY);

    /** How many servers a run has at a time. */
    enum Among {
        ONE,
        MANY,
        ANY
    }

    private final Among among;

    Event() {
        this(Among.ANY);
    }

    Event(Among among) {
        this.among = among;
    }

    boolean belongs(Among run) {
        return among == Among.ANY || among == run;
    }
}
