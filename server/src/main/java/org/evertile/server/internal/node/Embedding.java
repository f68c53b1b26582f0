package org.evertile.server.internal.node;

import java.util.List;
import java.util.stream.Stream;
import org.evertile.server.internal.mod.Mod;
import org.evertile.server.internal.mod.Mods;
import org.evertile.server.internal.modfolder.LoadedMods;
import org.evertile.server.internal.storage.Lands;
import org.evertile.server.internal.storage.OpenWorld;
import org.jspecify.annotations.Nullable;

/**
 * What a program that starts the server from code brings to it.
 *
 * @param mods are asked before those in the folder
 * @param lands null for the built-in generators and the folder's
 */
record Embedding(List<Mod> mods, @Nullable Lands lands) {
    Mods modsWith(LoadedMods loaded) {
        return Mods.of(Stream.concat(mods.stream(), loaded.scripts().stream()).toList());
    }

    OpenWorld.Extras extrasWith(LoadedMods loaded) {
        OpenWorld.Extras extras = loaded.extras();
        return lands == null ? extras : new OpenWorld.Extras(extras.additions(), lands);
    }
}
