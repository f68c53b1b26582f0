package org.evertile.server.internal.mod;

/** A mod's mistake. The message begins with the file and the line, and is logged without a stack trace. */
public final class ModFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final boolean endsScript;

    private ModFailure(String message, boolean endsScript) {
        super(message, null, false, false);
        this.endsScript = endsScript;
    }

    /** The script carries on with its next event. */
    public static ModFailure error(String message) {
        return new ModFailure(message, false);
    }

    /** The script cannot carry on. It is closed, and a new one is opened when one is needed. */
    public static ModFailure stop(String message) {
        return new ModFailure(message, true);
    }

    public boolean endsScript() {
        return endsScript;
    }
}
