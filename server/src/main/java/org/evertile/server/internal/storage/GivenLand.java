package org.evertile.server.internal.storage;

import java.util.Map;
import java.util.function.LongFunction;
import org.evertile.world.generation.Generator;
import org.evertile.world.generation.Generators;
import org.evertile.world.internal.store.Store;
import org.evertile.world.internal.store.WorldInfo;

/** Its code cannot be stored, so a world is held to its name and version. */
record GivenLand(String name, int version, LongFunction<Generator> fromSeed) implements Lands {
    GivenLand {
        if (name.isBlank() || Generators.names().contains(name)) {
            throw new IllegalArgumentException(
                    "\"%s\" cannot name a generator of your own. Choose a name other than %s."
                            .formatted(name, String.join(", ", Generators.names())));
        }
    }

    @Override
    public Pinned pin(String wanted, long seed) {
        if (!wanted.equals(name)) {
            throw new IllegalArgumentException(
                    "This program's generator is \"%s\", not \"%s\". Leave the setting out.".formatted(name, wanted));
        }
        return new Pinned(fromSeed.apply(seed), version, Map.of());
    }

    @Override
    public Generator open(WorldInfo world, Store store) {
        if (!world.generator().equals(name) || world.generatorVersion() != version) {
            throw new IllegalArgumentException(
                    ("It was made with version %s of the generator \"%s\", and this is version %s"
                                    + " of \"%s\". Use the same one, or start a new world.")
                            .formatted(world.generatorVersion(), world.generator(), version, name));
        }
        return fromSeed.apply(world.seed());
    }

    @Override
    public String usual() {
        return name;
    }
}
