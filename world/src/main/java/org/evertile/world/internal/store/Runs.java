package org.evertile.world.internal.store;

import java.sql.SQLException;

/**
 * A world's life is a row of runs, and the epochs of each start at its number times 2^32. A lone server counts its own in
 * memory. Nodes share one run, which lasts until a lone one begins, and take theirs from {@link Counter#EPOCH}.
 */
final class Runs {
    private Runs() {}

    /** Nodes that have used more than 2^32 epochs have used up the numbers of later runs too. */
    static long beginAlone(Sql sql) throws SQLException {
        for (String table : Format.clusterTableNames()) {
            sql.update("DELETE FROM " + table);
        }
        Counter.RUN.raiseTo(sql, Counter.EPOCH.read(sql) >> Integer.SIZE);
        return Counter.RUN.next(sql);
    }

    static long share(Sql sql) throws SQLException {
        long run = Counter.RUN.read(sql);
        boolean isShared = run > 0 && Counter.EPOCH.read(sql) >> Integer.SIZE >= run;
        if (!isShared) {
            run = Counter.RUN.next(sql);
            Counter.EPOCH.raiseTo(sql, run << Integer.SIZE);
        }
        return run;
    }
}
