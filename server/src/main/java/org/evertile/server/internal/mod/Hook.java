package org.evertile.server.internal.mod;

/** The events that a mod gets only if it asks. Those of its own commands and kinds always come. */
public enum Hook {
    START,
    JOIN,
    LEAVE,
    CHAT,
    ENTER,
    USE,
    DIG,
    PLACE,
    DUG,
    PLACED
}
