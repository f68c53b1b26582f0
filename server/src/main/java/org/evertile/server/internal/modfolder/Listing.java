package org.evertile.server.internal.modfolder;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.text.Normalizer;
import java.util.Collections;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.evertile.server.internal.settings.BadInputException;
import org.evertile.server.internal.settings.TextFile;
import org.jspecify.annotations.Nullable;

/**
 * The scripts and images in a folder of mods at one moment, without their content. Two are equal if nothing was saved
 * between them.
 *
 * @param mods each mod's files by their paths from its folder, with "/" between the parts
 */
record Listing(SortedMap<String, SortedMap<String, Listing.Item>> mods) {
    static final String INIT = "init.lua";

    /** What editors, archivers and version control leave lying about. */
    private static final Pattern LITTER = Pattern.compile("(?s)[.#].*|.*~|__MACOSX|node_modules");

    private static final Pattern WANTED = Pattern.compile("(?s).*\\.(lua|(?i:png))");

    /** The key tells a file from one that was moved into its place with the same size and time. */
    record Item(
            Path path, long size, FileTime saved, @Nullable Object key) {}

    /** Has every subfolder, mod or not. */
    static Listing of(Path folder) {
        if (!Files.isDirectory(folder)) {
            throw new BadInputException(
                    "There is no folder " + folder + " to take mods from. Check --mods, or mods.folder.");
        }
        var mods = new TreeMap<String, SortedMap<String, Item>>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            for (Path entry : entries) {
                if (!isLitter(entry) && Files.isDirectory(entry)) {
                    mods.put(String.valueOf(entry.getFileName()), filesIn(entry));
                }
            }
        } catch (IOException e) {
            Object place = e instanceof FileSystemException failed ? failed.getFile() : folder;
            throw new BadInputException("Cannot read " + place + ": " + TextFile.explain(e), e);
        }
        return new Listing(mods);
    }

    /** Whether a file that the earlier one has is gone or emptied, as it is in the middle of some editors' saves. */
    boolean hasLostFrom(Listing earlier) {
        return earlier.mods.entrySet().stream().anyMatch(mod -> {
            SortedMap<String, Item> now = mods.getOrDefault(mod.getKey(), Collections.emptySortedMap());
            return mod.getValue().entrySet().stream()
                    .anyMatch(file -> hasContent(file.getValue()) && !hasContent(now.get(file.getKey())));
        });
    }

    private static boolean hasContent(@Nullable Item item) {
        return item != null && item.size > 0;
    }

    private static SortedMap<String, Item> filesIn(Path mod) throws IOException {
        var files = new TreeMap<String, Item>();
        Files.walkFileTree(mod, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path inner, BasicFileAttributes attributes) {
                return isLitter(inner) ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes its) {
                // macOS may store "é" as two characters, where a script has one.
                String name =
                        Normalizer.normalize(mod.relativize(file).toString().replace('\\', '/'), Normalizer.Form.NFC);
                // A broken link is listed, so that reading it gives an error.
                if (!isLitter(file) && !its.isOther() && WANTED.matcher(name).matches()) {
                    files.put(name, new Item(file, its.size(), its.lastModifiedTime(), its.fileKey()));
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException e) throws IOException {
                if (isLitter(file) || e instanceof NoSuchFileException || e instanceof FileSystemLoopException) {
                    return FileVisitResult.CONTINUE;
                }
                throw e;
            }
        });
        return files;
    }

    private static boolean isLitter(Path path) {
        return LITTER.matcher(String.valueOf(path.getFileName())).matches();
    }
}
