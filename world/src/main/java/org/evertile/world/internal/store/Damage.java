package org.evertile.world.internal.store;

import java.sql.SQLDataException;
import java.sql.SQLException;
import java.util.Set;
import org.sqlite.SQLiteErrorCode;

/** What is stored fails a check. */
final class Damage extends SQLDataException {
    private static final long serialVersionUID = 1;

    /** PostgreSQL's codes for a damaged table and a damaged index. */
    private static final Set<String> CORRUPTION = Set.of("XX001", "XX002");

    /** Whether it is damage that we found, or that the database did. */
    static boolean is(SQLException failure) {
        return failure instanceof SQLDataException
                || failure.getErrorCode() == SQLiteErrorCode.SQLITE_CORRUPT.code
                || CORRUPTION.contains(String.valueOf(failure.getSQLState()));
    }

    /** The evidence completes "it is damaged, for …". */
    Damage(String evidence) {
        super("it is damaged, for " + evidence + ". Its bytes are kept; a backup may have it whole");
    }
}
