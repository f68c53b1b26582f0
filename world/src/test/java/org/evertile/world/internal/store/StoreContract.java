package org.evertile.world.internal.store;

import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

/** What every kind of store promises. A subclass says where to make one. */
abstract class StoreContract {
    /** A location that holds no world yet. */
    abstract String newWorld();

    @Nested
    class OfChunks extends ChunkContract {
        OfChunks() {
            super(newWorld());
        }
    }

    @Nested
    class OfHistory extends HistoryContract {
        OfHistory() {
            super(newWorld());
        }
    }

    @Nested
    class OfAccounts extends AccountContract {
        OfAccounts() {
            super(newWorld());
        }
    }

    @Nested
    class OfTables extends TableContract {
        OfTables() {
            super(newWorld());
        }
    }

    @Nested
    class OfNodes extends NodeContract {
        OfNodes() {
            super(newWorld());
        }
    }

    @Test
    void onlyAServerMakesAWorld() {
        String nowhere = newWorld();
        StoreStory.assertRefused(() -> Stores.openBeside(nowhere), "There is no world");
        StoreStory.assertRefused(() -> Stores.snapshot(nowhere), "There is no world");
    }
}
