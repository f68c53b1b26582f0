package org.evertile.server.internal.modfolder;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.evertile.server.internal.catalog.Addition;
import org.evertile.server.internal.catalog.Definition;
import org.evertile.server.internal.lua.Declarations;
import org.evertile.server.internal.lua.LuaMod;
import org.evertile.server.internal.settings.BadInputException;
import org.evertile.server.internal.settings.TextFile;

/**
 * One version of one mod, whose top level has run.
 *
 * @param items its files as they were listed
 * @param files their content; a script's as UTF-8, with line feeds
 */
record LoadedMod(LuaMod script, SortedMap<String, Listing.Item> items, SortedMap<String, byte[]> files) {
    /** The name is the key of all that the mod stores, so it must be the same on every system. */
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9_-]{1,64}");

    private static final long MAX_BYTES = 64 << 20;

    /** @throws BadInputException that names the mod, and the file and line if there are any */
    static LoadedMod read(String name, SortedMap<String, Listing.Item> items) {
        if (!NAME.matcher(name).matches()) {
            throw new BadInputException(("\"%s\" cannot be a mod's name. Rename its folder, with up to 64 of A to Z,"
                            + " digits, \"-\" and \"_\"; or start its name with a dot to have it left out.")
                    .formatted(name));
        }
        if (items.values().stream().mapToLong(Listing.Item::size).sum() > MAX_BYTES) {
            throw new BadInputException(
                    name + ": its .lua and .png files are over 64 MB together. Move out those that it does not use.");
        }
        var files = new TreeMap<String, byte[]>();
        items.forEach((path, item) -> {
            try {
                byte[] content = Files.readAllBytes(item.path());
                files.put(
                        path,
                        isScript(path)
                                ? TextFile.decode(name + "/" + path, content).getBytes(StandardCharsets.UTF_8)
                                : content);
            } catch (IOException e) {
                throw new BadInputException("Cannot read " + name + "/" + path + ": " + TextFile.explain(e), e);
            }
        });
        return new LoadedMod(LuaMod.load(name, files), items, files);
    }

    String name() {
        return script.name();
    }

    Map<String, byte[]> sources() {
        return filesWhere(LoadedMod::isScript);
    }

    boolean hasGenerator(String name) {
        return script.declarations().generators().stream()
                .anyMatch(land -> land.name().equals(name));
    }

    Addition addition() {
        Declarations declared = script.declarations();
        return new Addition(
                name(),
                declared.tiles().stream().map(LoadedMod::definition).toList(),
                declared.kinds().stream().map(LoadedMod::definition).toList(),
                declared.generators().stream()
                        .flatMap(land -> land.tiles().stream().map(tile -> new Addition.Need(tile, land.where())))
                        .toList(),
                filesWhere(path -> !isScript(path)));
    }

    private static boolean isScript(String path) {
        return path.endsWith(".lua");
    }

    private Map<String, byte[]> filesWhere(Predicate<String> wanted) {
        var some = new TreeMap<>(files);
        some.keySet().removeIf(wanted.negate());
        return some;
    }

    private static Definition definition(Declarations.Definition declared) {
        Matcher place = Pattern.compile("(.*):(\\d+)").matcher(declared.where());
        return place.matches()
                ? new Definition(declared.name(), place.group(1), Integer.parseInt(place.group(2)), declared.fields())
                : new Definition(declared.name(), declared.where(), 1, declared.fields());
    }
}
