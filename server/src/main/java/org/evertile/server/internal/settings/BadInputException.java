package org.evertile.server.internal.settings;

/** The user gave something that cannot be used. The message is what they read, and the exit status is 2. */
public class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
