package org.evertile.server.internal.modfolder;

import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.evertile.server.internal.lua.Declarations;
import org.evertile.server.internal.lua.LuaMod;
import org.evertile.server.internal.settings.BadInputException;
import org.evertile.server.internal.storage.OpenWorld;
import org.evertile.world.generation.Generators;
import org.evertile.world.internal.pack.Documents;

/** One version of each mod, in the order of their names. Immutable. */
public final class LoadedMods {
    static final LoadedMods NONE = new LoadedMods(new TreeMap<>());

    private final SortedMap<String, LoadedMod> byName;

    /** @throws BadInputException if two claim one name for a command or a generator */
    LoadedMods(SortedMap<String, LoadedMod> byName) {
        this.byName = Collections.unmodifiableSortedMap(byName);
        var places = new HashMap<String, String>();
        Generators.names().forEach(name -> places.put("the generator \"" + name + "\"", "Evertile"));
        for (LuaMod script : scripts()) {
            Declarations declared = script.declarations();
            declared.commands().forEach(command -> claim(places, "the command /" + command.name(), command.where()));
            declared.generators().forEach(land -> claim(places, "the generator \"" + land.name() + "\"", land.where()));
        }
    }

    public List<LuaMod> scripts() {
        return byName.values().stream().map(LoadedMod::script).toList();
    }

    public OpenWorld.Extras extras() {
        List<LoadedMod> all = List.copyOf(byName.values());
        return new OpenWorld.Extras(all.stream().map(LoadedMod::addition).toList(), new ModLands(all));
    }

    /** Stands for the names and the content of all their scripts and images, whatever the scripts' encoding. */
    public String digest() {
        var all = new StringBuilder();
        for (LoadedMod mod : byName.values()) {
            mod.files()
                    .forEach((path, content) ->
                            all.append(mod.name() + "/" + path + " " + Documents.hash(content) + "\n"));
        }
        return Documents.hash(all.toString().getBytes(StandardCharsets.UTF_8));
    }

    SortedMap<String, LoadedMod> byName() {
        return byName;
    }

    private static void claim(Map<String, String> places, String what, String place) {
        String earlier = places.putIfAbsent(what, place);
        if (earlier != null) {
            throw new BadInputException(
                    "%s: %s is defined already, by %s. Choose another name.".formatted(place, what, earlier));
        }
    }
}
