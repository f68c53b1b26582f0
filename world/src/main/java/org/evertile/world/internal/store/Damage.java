package org.evertile.world.internal.store;

import java.sql.SQLDataException;

/** What is stored fails a check. */
final class Damage extends SQLDataException {
    private static final long serialVersionUID = 1;

    /** The evidence completes "it is damaged, for …". */
    Damage(String evidence) {
        super("it is damaged, for " + evidence + ". Its bytes are kept; a backup may have it whole");
    }
}
