package org.evertile.world.internal.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;

/** The folder that holds a SQLite world, and what must be true of it before anything is written there. */
record WorldFolder(Path path) {
    static WorldFolder at(String location) {
        if (location.isBlank()) {
            throw new StoreException("The world's location is empty. Give a folder, such as ./data.");
        }
        try {
            return new WorldFolder(Path.of(location).toAbsolutePath().normalize());
        } catch (InvalidPathException e) {
            throw new StoreException(
                    "\"%s\" cannot name a folder here: %s. Choose another name, or run in a UTF-8 locale."
                            .formatted(location, e.getReason()),
                    e);
        }
    }

    Path database() {
        return path.resolve("world.db");
    }

    Path log() {
        return path.resolve("world.db-wal");
    }

    Path logIndex() {
        return path.resolve("world.db-shm");
    }

    Path unfinishedCopy() {
        return path.resolve("world.db.copying");
    }

    Path lock() {
        return path.resolve("world.lock");
    }

    /** Makes the folder if it is missing, and refuses one in which a save would fail later. */
    void prepare() {
        Path nearest = path;
        while (!Files.exists(nearest, LinkOption.NOFOLLOW_LINKS) && nearest.getParent() != null) {
            nearest = nearest.getParent();
        }
        if (!Files.isDirectory(nearest)) {
            throw new StoreException("Cannot keep a world in %s: %s is %s, not a folder. Name a folder."
                    .formatted(path, nearest, Files.exists(nearest) ? "a file" : "a broken link"));
        }
        for (Path needed : List.of(nearest, database(), log(), logIndex(), lock())) {
            requireAccess(needed);
        }
        // SQLite would apply a stray log to a new database, and corrupt it.
        if (Files.exists(log()) && !Files.exists(database())) {
            throw new StoreException("%s is missing, though its log is there. Put it back, or delete %s to start anew."
                    .formatted(database(), log()));
        }
        try {
            if (!nearest.equals(path)) {
                Files.createDirectories(path);
            }
        } catch (IOException e) {
            throw new StoreException(
                    "Cannot make the folder %s as %s (%s). Choose another.".formatted(path, user(), e.getMessage()), e);
        }
    }

    /** Whoever restored a backup here must not be given an empty world instead. */
    void requireNoUnfinishedCopy() {
        if (Files.exists(unfinishedCopy())) {
            throw new StoreException("A copy into %s has not finished. Copy again, or delete %s to start a new world."
                    .formatted(path, unfinishedCopy()));
        }
    }

    void requireWorld() {
        if (Files.notExists(database())) {
            requireNoUnfinishedCopy();
            throw new StoreException("There is no world in %s. Name the folder that holds world.db.".formatted(path));
        }
    }

    /** A new file outlasts a power cut only once its folder is synced, and a new folder once the one above it is. */
    void sync() {
        for (Path folder = path; folder != null; folder = folder.getParent()) {
            try (FileChannel entries = FileChannel.open(folder)) {
                entries.force(true);
            } catch (IOException ignored) {
                // Windows and some file systems cannot sync a folder, and one that we may not read is not new.
            }
        }
    }

    private void requireAccess(Path file) {
        boolean usable = Files.isReadable(file)
                && Files.isWritable(file)
                && (!Files.isDirectory(file) || Files.isExecutable(file));
        if (!usable && Files.exists(file)) {
            throw new StoreException(("Cannot keep a world in %s: %s may not read and write %s."
                            + " Change its owner or permissions, or choose another folder.")
                    .formatted(path, user(), file));
        }
    }

    /** In a container the id matters most, and often has no name. */
    private static String user() {
        String name = "user " + System.getProperty("user.name");
        try {
            return name + " (uid " + Files.getAttribute(Path.of("/proc/self"), "unix:uid") + ")";
        } catch (IOException | UnsupportedOperationException notLinux) {
            return name;
        }
    }
}
