package org.evertile.server.internal.cli;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.UUID;
import org.evertile.server.internal.settings.BadInputException;

/** The files that {@code render} and {@code export} write. */
final class OutputFiles {
    interface Content {
        void writeTo(Path draft) throws IOException;
    }

    private OutputFiles() {}

    static void requireFolderOf(Path file) {
        Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
        if (!Files.isDirectory(folder)) {
            throw new BadInputException("There is no folder " + folder + " to write to. Make it, or choose another.");
        }
    }

    /** A file gets its name only once it is whole and on the disk. */
    static void replace(Path file, Content content) throws IOException {
        Path draft = file.resolveSibling(".draft-" + UUID.randomUUID());
        draft.toFile().deleteOnExit();
        try {
            content.writeTo(draft);
            try (FileChannel written = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                written.force(false);
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
