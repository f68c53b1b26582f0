package org.evertile.server.internal.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Objects;
import java.util.function.Supplier;

/** sqlite-jdbc unpacks its native code for each process and deletes it at exit, so each kill would leave a copy. */
final class SqliteLibrary {
    private static final String FOLDER_PROPERTY = "org.sqlite.tmpdir";

    private SqliteLibrary() {}

    /** Runs what first opens a database, and deletes the copy at once: a library that is loaded needs no file. */
    static <T> T leavingNoCopy(Supplier<T> opening) {
        if (System.getProperty(FOLDER_PROPERTY) != null) {
            return opening.get();
        }
        File folder;
        try {
            folder = Files.createTempDirectory("evertile").toFile();
        } catch (IOException readOnly) {
            // The library may be installed, as it is in the image. If not, sqlite-jdbc says so.
            return opening.get();
        }
        // Windows keeps a loaded library from being deleted.
        folder.deleteOnExit();
        System.setProperty(FOLDER_PROPERTY, folder.getPath());
        try {
            return opening.get();
        } finally {
            System.clearProperty(FOLDER_PROPERTY);
            for (File file : Objects.requireNonNullElse(folder.listFiles(), new File[0])) {
                file.delete();
            }
            folder.delete();
        }
    }
}
