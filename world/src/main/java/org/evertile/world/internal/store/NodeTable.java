package org.evertile.world.internal.store;

import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.UUID;

/** The register of nodes, and their leases. All but a heartbeat takes the write lock, and so is in order with commits. */
final class NodeTable implements Nodes {
    private static final String ACQUIRE = """
            INSERT INTO lease VALUES (?, ?, %1$s + ?)
            ON CONFLICT (name) DO UPDATE SET node = excluded.node, until_ms = excluded.until_ms
            WHERE lease.node = excluded.node OR lease.until_ms <= %1$s""";

    private final Database database;
    private final Transactions reader;
    private final Transactions pulse;
    private final Writer writer;

    NodeTable(Database database, Transactions reader, Transactions pulse, Writer writer) {
        this.database = database;
        this.reader = reader;
        this.pulse = pulse;
        this.writer = writer;
    }

    @Override
    public Enrolment enrol(String description) {
        writer.beginRun(Runs::share);
        return writer.run("join the cluster", sql -> {
            if (!sql.exists("SELECT 1 FROM node")) {
                sql.update("DELETE FROM cluster");
                sql.update(
                        "INSERT INTO cluster VALUES (?, %s)".formatted(database.clock()),
                        UUID.randomUUID().toString());
            }
            int node = Math.toIntExact(Counter.NODE.next(sql));
            sql.update("INSERT INTO node VALUES (?, ?, %s)".formatted(database.clock()), node, description);
            String instance = database.instance(sql);
            return sql.first(
                            "SELECT id, origin_ms FROM cluster",
                            row -> new Enrolment(node, row.getString(1) + instance, row.getLong(2)))
                    .orElseThrow(() -> new Damage("the row of its cluster is missing"));
        });
    }

    @Override
    public boolean beat(int node) {
        String beat = "UPDATE node SET beat_ms = %s WHERE id = ?".formatted(database.clock());
        return pulse.run("save a heartbeat", sql -> sql.update(beat, node) > 0);
    }

    @Override
    public List<Member> members() {
        String members = "SELECT id, description, %s - beat_ms FROM node ORDER BY id".formatted(database.clock());
        return reader.run(
                "list the nodes",
                sql -> sql.query(members, row -> new Member(row.getInt(1), row.getString(2), row.getLong(3))));
    }

    @Override
    public boolean evict(int by, int node) {
        return writer.run("evict a node", sql -> {
            if (!isMember(sql, by)) {
                return false;
            }
            sql.update("DELETE FROM node WHERE id = ?", node);
            FenceTable.forget(sql, node);
            return true;
        });
    }

    @Override
    public List<Fence> claim(int node, List<Long> regions) {
        return writer.run(
                "claim regions", sql -> isMember(sql, node) ? FenceTable.raise(sql, node, regions) : List.<Fence>of());
    }

    @Override
    public void release(List<Fence> fences) {
        writer.perform("release regions", sql -> FenceTable.remove(sql, fences));
    }

    @Override
    public boolean acquireLease(String name, int node, Duration timeToLive) {
        String acquire = ACQUIRE.formatted(database.clock());
        return writer.run(
                "take a lease",
                sql -> isMember(sql, node) && sql.update(acquire, name, node, timeToLive.toMillis()) > 0);
    }

    @Override
    public boolean releaseLease(String name, int node) {
        return writer.run(
                "release a lease", sql -> sql.update("DELETE FROM lease WHERE name = ? AND node = ?", name, node) > 0);
    }

    @Override
    public long nowMillis() {
        return reader.run("read the clock", sql -> sql.number("SELECT " + database.clock()));
    }

    private static boolean isMember(Sql sql, int node) throws SQLException {
        return sql.exists("SELECT 1 FROM node WHERE id = ?", node);
    }
}
