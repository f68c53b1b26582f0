package org.evertile.server.internal.storage;

import java.util.Map;
import java.util.function.LongFunction;
import org.evertile.server.internal.settings.BadInputException;
import org.evertile.world.generation.Generator;
import org.evertile.world.generation.Generators;
import org.evertile.world.internal.store.Store;
import org.evertile.world.internal.store.WorldInfo;

/**
 * The generators that a world can be made with, or opened with. Either method throws {@link IllegalArgumentException},
 * with a message fit to show a user, for one that is not among them.
 */
public interface Lands {
    Lands BUILT_IN = new Lands() {
        @Override
        public Pinned pin(String name, long seed) {
            int version = Generators.newestVersion(name);
            return new Pinned(Generators.create(name, version, seed), version, Map.of());
        }

        @Override
        public Generator open(WorldInfo world, Store store) {
            if (!Generators.names().contains(world.generator())) {
                throw new IllegalArgumentException(("Its generator \"%s\" is not part of this release of Evertile."
                                + " Open it with the program that made it.")
                        .formatted(world.generator()));
            }
            return Generators.create(world.generator(), world.generatorVersion(), world.seed());
        }
    };

    /** A generator, with what a new world must record to get the same land from it for ever. */
    record Pinned(Generator generator, int version, Map<String, byte[]> assets) {}

    Pinned pin(String name, long seed);

    Generator open(WorldInfo world, Store store);

    /** The generator of a new world whose settings name none. */
    default String usual() {
        return "terrain";
    }

    /** One generator from a program that embeds the server, and no other. */
    static Lands given(String name, int version, LongFunction<Generator> fromSeed) {
        return new GivenLand(name, version, fromSeed);
    }

    /**
     * The generator of a stored world. Its failures are {@link GeneratorException}s.
     *
     * @throws BadInputException if it cannot be had
     */
    default Generator of(WorldInfo world, Store store) {
        try {
            return NamedGenerator.of(world.generator(), open(world, store));
        } catch (IllegalArgumentException e) {
            throw new BadInputException("The world cannot be opened. " + e.getMessage(), e);
        }
    }
}
