package org.evertile.world.internal.store;

import java.sql.SQLException;

/** The store could not do what was asked. The message is fit to show an operator. */
public class StoreException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public StoreException(String message) {
        super(message);
    }

    public StoreException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Whether what is stored is damaged. A failure that is neither this nor superseded is worth trying again. */
    public boolean isDamage() {
        return getCause() instanceof SQLException cause && Damage.is(cause);
    }

    /** Whether a fence of the batch has ended, so that the same batch will never be stored. */
    public boolean isSuperseded() {
        return this instanceof SupersededException;
    }
}
