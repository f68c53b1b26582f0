package org.evertile.world.internal.store;

import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedPostgres.class)
class PostgresStoreTest extends StoreContract {
    private final LocalPostgres postgres;

    PostgresStoreTest(LocalPostgres postgres) {
        this.postgres = postgres;
    }

    @Override
    String newWorld() {
        return postgres.newWorld();
    }
}
