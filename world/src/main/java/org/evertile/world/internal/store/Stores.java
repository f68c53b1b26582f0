package org.evertile.world.internal.store;

/** Opens the right kind of store for a location. Each way throws {@link StoreException} with nothing changed. */
public final class Stores {
    private Stores() {}

    /**
     * Opens a world, making it if there is none, and takes its lock. Opening an existing world, reading from it and
     * closing it leaves its content as it was.
     */
    public static Store open(String location) {
        return new JdbcStore(database(location, Access.OWNER));
    }

    /** As {@link #open}, for a node of a cluster. Nodes share the lock, which keeps out a lone server and an import. */
    public static Store openShared(String location) {
        if (!isUrl(location)) {
            throw new StoreException(
                    ("A cluster needs its world in PostgreSQL, and %s is a folder. Give every node the same"
                                    + " jdbc:postgresql: URL with --world; `evertile copy` moves a world there.")
                            .formatted(location));
        }
        return new JdbcStore(database(location, Access.NODE));
    }

    /** Opens a world that exists, without its lock, to change accounts whether or not a server is running. */
    public static Store openBeside(String location) {
        return new JdbcStore(database(location, Access.BESIDE));
    }

    /** Opens a world that exists, without its lock, only to read it as it is at this moment. */
    public static Store snapshot(String location) {
        return new JdbcStore(database(location, Access.SNAPSHOT));
    }

    /** The location without any password. */
    public static String describe(String location) {
        return isUrl(location) ? PostgresUrl.describe(location) : location;
    }

    static Database database(String location, Access access) {
        return isUrl(location)
                ? new PostgresDatabase(new PostgresSchema(location), access)
                : SqliteDatabase.open(WorldFolder.at(location), access);
    }

    static Draft draft(String location) {
        return isUrl(location)
                ? new PostgresDraft(new PostgresSchema(location))
                : SqliteDraft.forCopy(WorldFolder.at(location));
    }

    /** Other tools' URLs count, so that one given by mistake is refused and does not become a folder's name. */
    private static boolean isUrl(String location) {
        return location.matches("(?is)\\s*(jdbc:|postgres(ql)?:/).*");
    }
}
