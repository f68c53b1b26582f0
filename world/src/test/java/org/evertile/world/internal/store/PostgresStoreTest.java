package org.evertile.world.internal.store;

import java.sql.SQLException;

class PostgresStoreTest extends StoreContract {
    @org.junit.jupiter.api.AutoClose
    private static final LocalPostgres POSTGRES = new LocalPostgres();

    private final String url = POSTGRES.newWorld();

    @Override
    Store open() {
        return Stores.open(url);
    }

    @Override
    void execute(String sql) throws SQLException {
        LocalPostgres.execute(url, sql);
    }
}
