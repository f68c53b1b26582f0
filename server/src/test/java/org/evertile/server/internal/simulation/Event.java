package org.evertile.server.internal.simulation;

/** What a run is meant to go through. Each is counted, so that a simulation that has gone tame is noticed. */
enum Event {
    CRASH,
    CRASH_WITH_EDITS_UNANSWERED,
    CLEAN_RESTART,
    HOLD_UP,
    EDITED_CHUNK_LOADED_AGAIN,
    LOAD_FAILED,
    COMMIT_FAILED,
    COMMIT_FAILED_AFTER_TAKING_EFFECT,
    HAND_OVER_ON_FOOT,
    HAND_OVER_BY_JUMP,
    HAND_OVER_REPEATED,
    EDIT_ACKNOWLEDGED,
    EDIT_ACKNOWLEDGED_ACROSS_A_BORDER,
    EDIT_REFUSED,
    FILL_ACROSS_A_BORDER,
    OPERATION_RESUMED,
    STALL,
    DROP,
    EVICTED_BY_SECOND_LOGIN,
    CHUNK_FROM_CACHE,
    CHUNK_MISSING_FROM_CACHE,
    VIEW_CHECKED,
    OTHER_PLAYER_CHECKED
}
