package org.evertile.protocol.internal.wire;

/** The peer broke the protocol. The message names the field and the fault, and is fit for a {@code Goodbye}. */
public final class MalformedMessageException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public MalformedMessageException(String message) {
        // A stack trace would tell nothing of the peer's mistake, and anyone can make us throw this.
        super(message, null, false, false);
    }
}
