package org.evertile.server.internal.lua;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.evertile.server.internal.mod.Hook;
import org.evertile.server.internal.mod.Mod;
import org.evertile.server.internal.mod.Realm;
import org.evertile.server.internal.mod.Script;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.server.internal.rules.Rules;
import org.evertile.server.internal.settings.BadInputException;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.generation.Generator;
import org.evertile.world.internal.store.Role;

/** A mod in Lua, whose top level is known to run. Any thread may use it, and there is nothing to close. */
public final class LuaMod implements Mod {
    private static final ObjectReader READER =
            new ObjectMapper().readerFor(Declarations.class).with(DeserializationFeature.USE_LONG_FOR_INTS);

    private final ModFiles files;
    private final Declarations declarations;
    private final Set<Hook> hooks;
    private final Probation probation = new Probation();

    private LuaMod(ModFiles files, Declarations declarations) {
        this.files = files;
        this.declarations = declarations;
        hooks = hooksOf(declarations);
    }

    /**
     * Runs {@code init.lua} to learn what it declares.
     *
     * @param files by their path in the mod's folder, with {@code /} between its parts; only {@code .lua} files count
     * @throws BadInputException with a message that begins with the mod, the file and the line
     */
    public static LuaMod load(String name, Map<String, byte[]> files) {
        var source = new ModFiles(name, files);
        try (Sandbox sandbox = source.open()) {
            return new LuaMod(source, READER.readValue(source.finish(sandbox, ModFiles.LOADING_TIME, "declarations")));
        } catch (RefusedException e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException("The declarations of " + name + " cannot be read.", e);
        }
    }

    @Override
    public String name() {
        return files.name();
    }

    @Override
    public Set<Hook> hooks() {
        return hooks;
    }

    @Override
    public List<ChatCommand> commands() {
        return declarations.commands().stream()
                .map(command -> new ChatCommand(
                        ("/" + command.name() + " " + command.usage()).strip(),
                        command.summary(),
                        Role.valueOf(command.role().toUpperCase(Locale.ROOT))))
                .toList();
    }

    @Override
    public List<Kind> kinds() {
        return declarations.kinds().stream().map(LuaMod::kindOf).toList();
    }

    @Override
    public Script open(Realm realm) {
        return new LuaScript(files, declarations, realm, probation);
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

    private static Set<Hook> hooksOf(Declarations declared) {
        Set<Hook> hooks = declared.hasChores() ? EnumSet.of(Hook.START) : EnumSet.noneOf(Hook.class);
        declared.hooks().forEach((name, functions) -> {
            if (!functions.isEmpty()) {
                hooks.add(Hook.valueOf(name.toUpperCase(Locale.ROOT)));
            }
        });
        return Set.copyOf(hooks);
    }

    /** The catalog refuses a mod with a wrong speed. */
    private static Kind kindOf(Declarations.Definition kind) {
        double tilesPerSecond = kind.fields().get("speed") instanceof Number speed ? speed.doubleValue() : 1;
        long perTick = Math.round(tilesPerSecond * Grid.UNITS_PER_TILE / Rules.TICKS_PER_SECOND);
        int speed = (int) Math.max(1, Math.min(Kind.MAX_SPEED, perTick));
        return new Kind(kind.name(), speed, kind.behaviour() == null ? 0 : Behaviours.THINK_TICKS, true);
    }
}
