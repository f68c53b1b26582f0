package org.evertile.world.internal.store;

import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Notes of what changed at which revision, by which a server learns of what another process did. */
enum Notice {
    /** The subject is an account's id. */
    ACCOUNT,
    /** The subject is the key of a chunk whose claims changed. */
    CLAIMS,
    /** Layers or tiles were added. The subject is 0. */
    NAMES;

    /** A server looks every second, and each revision costs a sync, so none falls this far behind. */
    private static final int KEPT_REVISIONS = 100_000;

    void post(Sql sql, Collection<Long> subjects) throws SQLException {
        long revision = Counter.REVISION.next(sql);
        sql.updateEach(
                "INSERT INTO notice VALUES (?, ?, ?)",
                Set.copyOf(subjects),
                subject -> List.of(revision, word(), subject));
    }

    List<Long> since(Sql sql, long revision) throws SQLException {
        return sql.numbers(
                "SELECT DISTINCT subject FROM notice WHERE revision > ? AND kind = ? ORDER BY 1", revision, word());
    }

    static void dropOld(Sql sql) throws SQLException {
        sql.update("DELETE FROM notice WHERE revision <= ?", Counter.REVISION.read(sql) - KEPT_REVISIONS);
    }

    private String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
