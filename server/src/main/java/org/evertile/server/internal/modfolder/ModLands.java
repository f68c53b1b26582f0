package org.evertile.server.internal.modfolder;

import java.util.HashMap;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.evertile.server.internal.lua.Declarations;
import org.evertile.server.internal.lua.LuaMod;
import org.evertile.server.internal.settings.Spelling;
import org.evertile.server.internal.storage.Lands;
import org.evertile.world.generation.Generator;
import org.evertile.world.generation.Generators;
import org.evertile.world.internal.store.Store;
import org.evertile.world.internal.store.WorldInfo;

/**
 * The built-in generators and those of mods. A world that is made with a mod's keeps a copy of that mod's scripts, and
 * from then on generates with the copy.
 */
record ModLands(List<LoadedMod> mods) implements Lands {
    /** Among the world's assets, followed by the mod's name and the file's path. */
    private static final String FOLDER = "generator/";

    /** Of what Lua gives a generator, such as its noise. */
    private static final int VERSION = 1;

    @Override
    public Pinned pin(String name, long seed) {
        if (Generators.names().contains(name)) {
            return BUILT_IN.pin(name, seed);
        }
        LoadedMod mod = mods.stream()
                .filter(each -> each.hasGenerator(name))
                .findFirst()
                .orElseThrow(() -> unknown(name));
        var assets = new HashMap<String, byte[]>();
        mod.sources().forEach((path, source) -> assets.put(FOLDER + mod.name() + "/" + path, source));
        return new Pinned(mod.script().generator(name, seed), VERSION, assets);
    }

    @Override
    public Generator open(WorldInfo world, Store store) {
        SortedMap<String, byte[]> assets = store.assets(FOLDER);
        if (assets.isEmpty()) {
            return BUILT_IN.open(world, store);
        }
        if (world.generatorVersion() != VERSION) {
            throw new IllegalArgumentException(
                    "Its generator was stored by a newer release of Evertile. Use that one.");
        }
        String mod =
                assets.firstKey().substring(FOLDER.length(), assets.firstKey().indexOf('/', FOLDER.length()));
        var sources = new HashMap<String, byte[]>();
        assets.forEach((name, source) -> sources.put(name.substring((FOLDER + mod + "/").length()), source));
        return LuaMod.load(mod, sources).generator(world.generator(), world.seed());
    }

    private IllegalArgumentException unknown(String name) {
        Stream<String> ofMods = mods.stream()
                .flatMap(mod -> mod.script().declarations().generators().stream())
                .map(Declarations.Landscape::name);
        List<String> known = Stream.concat(Generators.names().stream(), ofMods).toList();
        return new IllegalArgumentException("there is no generator \"%s\", built in or in a mod under --mods. %s"
                .formatted(name, Spelling.advice(name, known)));
    }
}
