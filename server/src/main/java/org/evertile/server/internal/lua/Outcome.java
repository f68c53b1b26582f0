package org.evertile.server.internal.lua;

/** How a script's turn ended. */
public sealed interface Outcome {
    /** The console's result is JSON. */
    record Returned(String text) implements Outcome {}

    /** It needs land that is not at hand. Run it again when that is there. */
    record Waiting() implements Outcome {}

    /** The message begins with the file and the line. If the guard stopped the script, its sandbox is now closed. */
    record Failed(String message) implements Outcome {}
}
