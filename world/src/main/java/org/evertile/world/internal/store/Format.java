package org.evertile.world.internal.store;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;

/** The tables of a world, in SQL that both kinds of database take. docs/storage.md describes them. */
final class Format {
    static final int VERSION = 1;

    /** An INTEGER has 64 bits. */
    private static final String WORLD_TABLES = """
            CREATE TABLE world (
                id INTEGER PRIMARY KEY CHECK (id = 1),
                generator TEXT NOT NULL, generator_version INTEGER NOT NULL, seed INTEGER NOT NULL);
            CREATE TABLE layer (id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE);
            CREATE TABLE tile (id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE);
            CREATE TABLE asset (name TEXT PRIMARY KEY, checksum INTEGER NOT NULL, content BLOB NOT NULL);
            CREATE TABLE counter (name TEXT PRIMARY KEY, latest INTEGER NOT NULL);
            CREATE TABLE chunk (
                key INTEGER PRIMARY KEY, epoch INTEGER NOT NULL, through_edit INTEGER NOT NULL,
                checksum INTEGER NOT NULL, content BLOB);
            CREATE TABLE checkpoint (
                key INTEGER PRIMARY KEY, through_edit INTEGER NOT NULL, checksum INTEGER NOT NULL, content BLOB);
            CREATE TABLE damaged_chunk (
                id INTEGER PRIMARY KEY, key INTEGER NOT NULL, through_edit INTEGER NOT NULL,
                checksum INTEGER NOT NULL, content BLOB);
            CREATE TABLE chain (key INTEGER PRIMARY KEY, last_edit INTEGER NOT NULL, checksum INTEGER NOT NULL);
            CREATE TABLE edit (
                id INTEGER PRIMARY KEY, previous INTEGER NOT NULL,
                epoch INTEGER NOT NULL, counter INTEGER NOT NULL, time_ms INTEGER NOT NULL, author INTEGER NOT NULL,
                request INTEGER NOT NULL, operation INTEGER NOT NULL, restores INTEGER NOT NULL,
                x INTEGER NOT NULL, y INTEGER NOT NULL, width INTEGER NOT NULL, height INTEGER NOT NULL,
                layer INTEGER NOT NULL, tile_after INTEGER NOT NULL, tiles_before BLOB NOT NULL,
                checksum INTEGER NOT NULL,
                UNIQUE (epoch, counter));
            CREATE TABLE operation (
                id INTEGER PRIMARY KEY, author INTEGER NOT NULL, time_ms INTEGER NOT NULL,
                description TEXT NOT NULL, restores INTEGER NOT NULL);
            CREATE TABLE part (
                id INTEGER PRIMARY KEY, operation INTEGER NOT NULL, checksum INTEGER NOT NULL, strokes BLOB NOT NULL);
            CREATE TABLE account (
                id INTEGER PRIMARY KEY, name_key TEXT NOT NULL UNIQUE, name TEXT NOT NULL, role TEXT NOT NULL,
                password_hash TEXT, token_hashes BLOB NOT NULL, x INTEGER, y INTEGER, home_x INTEGER, home_y INTEGER,
                ban_until_ms INTEGER, ban_reason TEXT, ban_by TEXT, ban_address TEXT,
                mute_until_ms INTEGER, mute_reason TEXT, mute_by TEXT,
                created_ms INTEGER NOT NULL, seen_ms INTEGER NOT NULL);
            CREATE INDEX account_by_ban_address ON account (ban_address) WHERE ban_address IS NOT NULL;
            CREATE TABLE claim (
                cell_x INTEGER NOT NULL, cell_y INTEGER NOT NULL, owner INTEGER NOT NULL, PRIMARY KEY (cell_x, cell_y));
            CREATE INDEX claim_by_owner ON claim (owner);
            CREATE TABLE friendship (owner INTEGER NOT NULL, friend INTEGER NOT NULL, PRIMARY KEY (owner, friend));
            CREATE INDEX friendship_by_friend ON friendship (friend);
            CREATE TABLE notice (
                revision INTEGER NOT NULL, kind TEXT NOT NULL, subject INTEGER NOT NULL,
                PRIMARY KEY (revision, kind, subject));
            CREATE TABLE mod_table (
                scope TEXT NOT NULL, subject INTEGER NOT NULL, mod TEXT NOT NULL, version INTEGER NOT NULL,
                checksum INTEGER NOT NULL, content BLOB NOT NULL, PRIMARY KEY (scope, subject, mod));
            """;

    /** These tell of the nodes that run now. They are no part of the world, and a copy has them empty. */
    private static final String CLUSTER_TABLES = """
            CREATE TABLE cluster (id TEXT PRIMARY KEY, origin_ms INTEGER NOT NULL);
            CREATE TABLE node (id INTEGER PRIMARY KEY, description TEXT NOT NULL, beat_ms INTEGER NOT NULL);
            CREATE TABLE fence (region INTEGER PRIMARY KEY, epoch INTEGER NOT NULL, node INTEGER NOT NULL);
            CREATE TABLE lease (name TEXT PRIMARY KEY, node INTEGER NOT NULL, until_ms INTEGER NOT NULL);
            """;

    static final String TABLES = WORLD_TABLES + CLUSTER_TABLES;

    private Format() {}

    static List<String> worldTableNames() {
        return namesIn(WORLD_TABLES);
    }

    static List<String> clusterTableNames() {
        return namesIn(CLUSTER_TABLES);
    }

    private static List<String> namesIn(String tables) {
        return Pattern.compile("CREATE TABLE (\\w+)")
                .matcher(tables)
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    static void requireKnown(long version, String place) {
        if (version > VERSION) {
            throw new StoreException(("%s was saved by a newer Evertile, in format %s; this one reads up to"
                            + " format %s. Upgrade Evertile to open it.")
                    .formatted(place, version, VERSION));
        }
    }

    static long checksum(byte[] bytes, long... numbers) {
        var header = ByteBuffer.allocate(numbers.length * Long.BYTES);
        for (long number : numbers) {
            header.putLong(number);
        }
        var crc = new CRC32C();
        crc.update(header.array());
        crc.update(bytes);
        return crc.getValue();
    }
}
