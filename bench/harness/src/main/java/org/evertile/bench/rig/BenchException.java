package org.evertile.bench.rig;

/** A measurement could not be taken. The message is what the user reads. */
public final class BenchException extends RuntimeException {
    public BenchException(String message) {
        super(message);
    }

    public BenchException(String message, Throwable cause) {
        super(message + ": " + cause, cause);
    }
}
