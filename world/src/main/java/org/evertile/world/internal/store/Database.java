package org.evertile.world.internal.store;

import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** All that differs between kinds of database: how to reach one, begin a transaction, and explain a failure. */
interface Database extends AutoCloseable {
    /** Where the world is, fit to show. */
    String place();

    Access access();

    /** A connection for one short read of one moment, which closing gives back. Null if there is no pool. */
    default @Nullable Sql borrowToRead() throws SQLException {
        return null;
    }

    Sql connectToRead() throws SQLException;

    Sql connectToWrite() throws SQLException;

    /** A connection on which each statement is a transaction. */
    Sql connectToBeat() throws SQLException;

    /** An expression for the milliseconds since 1970. */
    String clock();

    /** Tells these tables from those of a dump that was restored elsewhere. */
    default String instance(Sql sql) throws SQLException {
        return "";
    }

    /** Begins a transaction in which all reads see one moment. */
    void beginRead(Sql sql) throws SQLException;

    /** Begins a transaction that has the write lock, for which it waits briefly. */
    void beginWrite(Sql sql) throws SQLException;

    /** Throws if what is written now would not be found by the next server to open the world. */
    default void requireInPlace() throws SQLException {}

    /** Throws if the disk is known to be full. */
    default void requireRoom() throws SQLException {}

    /** The cause and the way out, to follow "Cannot save in …: ". */
    String explain(SQLException failure);

    /** Called once the connections that read are closed, and before the one that writes is. */
    default void stopReading() {}

    @Override
    void close();
}
