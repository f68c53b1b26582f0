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

    /** Whether what is stored is damaged. Any other failure may pass, so it is worth trying again. */
    public boolean isDamage() {
        return getCause() instanceof SQLException cause && Damage.is(cause);
    }
}
