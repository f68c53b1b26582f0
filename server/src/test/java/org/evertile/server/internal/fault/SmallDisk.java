package org.evertile.server.internal.fault;

import static org.evertile.server.internal.fault.Command.run;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file system of the test's own: tmpfs, or ext4 on a loop device with {@code -Ddisk=ext4}. Mounting needs root. */
final class SmallDisk implements AutoCloseable {
    private static final String SIZE = "48M";

    final Path root;
    private final Path ballast;

    /** Skips the test where it may not mount. */
    SmallDisk(Path scratch) throws IOException {
        root = Files.createDirectory(scratch.resolve("disk"));
        ballast = root.resolve("ballast");
        try {
            if ("ext4".equals(System.getProperty("disk"))) {
                String image = scratch.resolve("disk.img").toString();
                run("mkfs.ext4", "-q", image, SIZE);
                run("mount", "-o", "loop", image, root.toString());
            } else {
                run("mount", "-t", "tmpfs", "-o", "size=" + SIZE, "tmpfs", root.toString());
            }
        } catch (IOException e) {
            abort("A full disk needs a file system of its own, and none may be mounted here: " + e.getMessage());
        }
    }

    void fill() throws IOException {
        try (OutputStream out = Files.newOutputStream(ballast)) {
            var block = new byte[1024];
            assertThrows(IOException.class, () -> {
                while (true) {
                    out.write(block);
                }
            });
        }
    }

    void free() throws IOException {
        Files.delete(ballast);
    }

    @Override
    public void close() throws IOException {
        run("umount", root.toString());
    }
}
