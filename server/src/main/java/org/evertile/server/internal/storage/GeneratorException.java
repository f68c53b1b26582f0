package org.evertile.server.internal.storage;

import java.util.Objects;
import org.evertile.server.internal.settings.BadInputException;
import org.evertile.world.coordinates.ChunkPos;

/** A generator could not make a chunk. What it left in the chunk is not land, and must never be stored. */
public final class GeneratorException extends BadInputException {
    private static final long serialVersionUID = 1;

    GeneratorException(String generator, ChunkPos pos, RuntimeException cause) {
        super(
                "The generator \"%s\" failed on chunk %s,%s: %s"
                        .formatted(generator, pos.x(), pos.y(), Objects.requireNonNullElse(cause.getMessage(), cause)),
                cause);
    }
}
