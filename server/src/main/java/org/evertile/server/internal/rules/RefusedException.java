package org.evertile.server.internal.rules;

/** What was asked cannot be done. The message says why, and is fit to show to whoever asked. */
public final class RefusedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public RefusedException(String message) {
        super(message, null, false, false);
    }
}
