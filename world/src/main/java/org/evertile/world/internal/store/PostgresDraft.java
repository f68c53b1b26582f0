package org.evertile.world.internal.store;

import java.sql.SQLException;

/** A draft that is one transaction, which makes the tables too. */
final class PostgresDraft implements Draft {
    private final PostgresSchema schema;
    private final Sql sql;

    PostgresDraft(PostgresSchema schema) {
        this.schema = schema;
        try {
            sql = schema.connect().prepare(connection -> {
                requireVacant(connection);
                schema.lock(connection, Access.OWNER);
                requireVacant(connection);
                connection.bePatient();
                schema.createTables(connection);
            });
        } catch (SQLException e) {
            throw schema.cannotOpen(e);
        }
    }

    private void requireVacant(Sql connection) throws SQLException {
        if (schema.holdsWorld(connection)) {
            throw Draft.occupied(schema.place());
        }
    }

    @Override
    public Sql sql() {
        return sql;
    }

    @Override
    public void settle() {
        // Reads come from the server as it is.
    }

    @Override
    public void publish() throws SQLException {
        sql.commit();
    }

    @Override
    public StoreException failure(SQLException cause) {
        return new StoreException("Cannot write to " + schema.place() + ": " + PostgresSchema.explain(cause), cause);
    }

    @Override
    public void close() {
        sql.close();
    }
}
