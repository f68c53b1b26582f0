package org.evertile.world.internal.store;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.evertile.world.coordinates.ChunkPos;
import org.jspecify.annotations.Nullable;

/** Walks a chunk's history from newer edits to older ones, a page at a time, and notices any that is missing. */
final class Chain {
    private static final String PAGE = """
            WITH RECURSIVE link (id, depth) AS (
                SELECT CAST(? AS BIGINT), 1
                UNION ALL
                SELECT previous, depth + 1 FROM link JOIN edit USING (id)
                WHERE previous < edit.id AND previous > ? AND depth < 512)
            SELECT edit.* FROM link JOIN edit USING (id) ORDER BY depth""";

    private static final int STRETCH_EDITS = 512;

    private final Sql sql;
    private final ChunkPos pos;
    private final long afterEdit;
    private long wanted;
    private Iterator<Link> page = Collections.emptyIterator();

    /** The edits after one, up to and including another. */
    Chain(Sql sql, ChunkPos pos, long afterEdit, long throughEdit) {
        this.sql = sql;
        this.pos = pos;
        this.afterEdit = afterEdit;
        wanted = throughEdit;
    }

    /** The id of the chunk's last edit, even if that has been pruned, or 0. */
    static long lastEdit(Sql sql, ChunkPos pos) throws SQLException {
        long key = ChunkKeys.of(pos);
        Sql.Row<Long> verified = row -> {
            if (row.getLong(2) != checksum(key, row.getLong(1))) {
                throw new Damage("the end of its history fails its checksum");
            }
            return row.getLong(1);
        };
        return sql.first("SELECT last_edit, checksum FROM chain WHERE key = ?", verified, key)
                .orElse(0L);
    }

    /** Without it, a chain that ended too early would look whole. */
    static long checksum(long key, long lastEdit) {
        return Format.checksum(new byte[0], key, lastEdit);
    }

    /** The id of the chunk's last edit that has been pruned, or 0. */
    static long lastPruned(Sql sql, ChunkPos pos) throws SQLException {
        return sql.number("SELECT coalesce((SELECT through_edit FROM checkpoint WHERE key = ?), 0)", ChunkKeys.of(pos));
    }

    /** All that is kept of a chunk's history. */
    static Chain kept(Sql sql, ChunkPos pos) throws SQLException {
        return new Chain(sql, pos, lastPruned(sql, pos), lastEdit(sql, pos));
    }

    /** The next older edit, or null at the end. */
    @Nullable
    Link next() throws SQLException {
        if (wanted == afterEdit) {
            return null;
        }
        if (!page.hasNext()) {
            page = sql.query(PAGE, Link::from, wanted, afterEdit).iterator();
        }
        Link link = page.hasNext() ? page.next() : null;
        if (link == null
                || wanted < afterEdit
                || link.id() != wanted
                || !link.edit().chunk().equals(pos)) {
            throw new Damage("a part of its history is missing");
        }
        wanted = link.previous();
        return link;
    }

    /** The same edits as chains that each fit in memory, oldest first. */
    List<Chain> inStretches() throws SQLException {
        var stretches = new ArrayList<Chain>();
        while (wanted != afterEdit) {
            long through = wanted;
            for (int left = STRETCH_EDITS; left > 0 && wanted != afterEdit; left--) {
                next();
            }
            stretches.add(new Chain(sql, pos, wanted, through));
        }
        Collections.reverse(stretches);
        return stretches;
    }

    List<Link> oldestFirst() throws SQLException {
        var links = new ArrayList<Link>();
        for (Link link = next(); link != null; link = next()) {
            links.add(link);
        }
        Collections.reverse(links);
        return links;
    }
}
