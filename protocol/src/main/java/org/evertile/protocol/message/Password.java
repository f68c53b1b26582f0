package org.evertile.protocol.message;

/** Logs in, or if it {@code isNew}, registers the name: a free one, or that of the guest whom the token opens. */
public record Password(String text, boolean isNew) {
    /** Leaves the text out, so that it cannot reach a log. */
    @Override
    public String toString() {
        return "Password[isNew=" + isNew + "]";
    }
}
