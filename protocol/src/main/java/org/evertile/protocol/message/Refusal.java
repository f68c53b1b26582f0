package org.evertile.protocol.message;

/** Why the server refuses an input, in wire order. */
public enum Refusal {
    TOO_FAR,
    TAKEN,
    NOTHING_TO_DIG,
    SOMEONE_THERE,
    CANNOT_SAVE,
    NOT_ALLOWED,
    CLAIMED,
    TOO_FAST,
    VETOED
}
