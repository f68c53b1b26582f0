package org.evertile.world.internal.store;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

class SqliteStoreTest extends StoreContract {
    private final Path temp;

    SqliteStoreTest(@TempDir Path temp) {
        this.temp = temp;
    }

    @Override
    String newWorld() {
        return temp.resolve("world").toString();
    }
}
