package org.evertile.protocol.message;

/** Why the server ends a connection, in wire order. */
public enum GoodbyeReason {
    STOPPING,
    BAD_MESSAGE,
    NO_COMMON_VERSION,
    BAD_NAME,
    NAME_TAKEN,
    WRONG_ADMIN_TOKEN,
    FULL,
    LOGGED_IN_ELSEWHERE,
    TOO_SLOW,
    TOO_MANY_MESSAGES,
    FAILED,
    PASSWORD_NEEDED,
    WRONG_PASSWORD,
    KICKED,
    BANNED,
    LOGGED_OUT,
    TOO_MANY_TRIES,
    VETOED
}
