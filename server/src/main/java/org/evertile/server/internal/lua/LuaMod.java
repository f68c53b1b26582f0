package org.evertile.server.internal.lua;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import java.util.Map;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.server.internal.settings.BadInputException;
import org.evertile.world.generation.Generator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A mod in Lua, whose top level is known to run. Immutable, and with nothing to close. */
public final class LuaMod {
    private static final Logger LOG = LoggerFactory.getLogger(LuaMod.class);
    private static final ObjectReader READER =
            new ObjectMapper().readerFor(Declarations.class).with(DeserializationFeature.USE_LONG_FOR_INTS);

    private final ModFiles files;
    private final Declarations declarations;

    private LuaMod(ModFiles files, Declarations declarations) {
        this.files = files;
        this.declarations = declarations;
    }

    /**
     * Runs {@code init.lua} to learn what it declares, which may take a second.
     *
     * @param files by their path in the mod's folder, with {@code /} between its parts; only {@code .lua} files count
     * @throws BadInputException with a message that begins with the mod, the file and the line
     */
    public static LuaMod load(String name, Map<String, byte[]> files) {
        var source = new ModFiles(name, files);
        try (Sandbox sandbox = source.open(Functions.printing(line -> LOG.info("{}: {}", name, line)))) {
            return new LuaMod(source, READER.readValue(source.finish(sandbox, "declarations")));
        } catch (RefusedException e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException("The declarations of " + name + " cannot be read.", e);
        }
    }

    public String name() {
        return files.name();
    }

    public Declarations declarations() {
        return declarations;
    }

    /** One that it has declared. If the script fails on a chunk, that throws a {@link RefusedException} with its line. */
    public Generator generator(String name, long seed) {
        Declarations.Landscape landscape = declarations.generators().stream()
                .filter(declared -> declared.name().equals(name))
                .findFirst()
                .orElseThrow();
        return new LuaGenerator(files, landscape, seed);
    }
}
