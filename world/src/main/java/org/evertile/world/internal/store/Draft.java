package org.evertile.world.internal.store;

import java.sql.SQLException;

/** A world that is being written, under its lock. It has empty tables, and is no world until it is published. */
interface Draft extends AutoCloseable {
    /** The connection, within a transaction. */
    Sql sql();

    /** Ends the writing, so that reads show what was really stored. */
    void settle() throws SQLException;

    void publish() throws SQLException;

    StoreException failure(SQLException cause);

    /** Discards it, unless it was published. */
    @Override
    void close();

    static StoreException occupied(String place) {
        return new StoreException(
                "There is a world in %s already, and it is left as it is. Copy to a new place, or remove that world first."
                        .formatted(place));
    }
}
