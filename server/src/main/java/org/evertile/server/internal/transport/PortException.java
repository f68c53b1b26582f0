package org.evertile.server.internal.transport;

/** A port could not be had. The message is fit to show an operator. */
public final class PortException extends RuntimeException {
    private static final long serialVersionUID = 1;

    PortException(String message, Throwable cause) {
        super(message, cause);
    }
}
