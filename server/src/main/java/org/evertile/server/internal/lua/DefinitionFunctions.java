package org.evertile.server.internal.lua;

import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.evertile.server.internal.catalog.Catalog;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.server.internal.settings.Spelling;
import org.evertile.world.tile.Palette;
import org.evertile.world.tile.TileName;

/** What definitions.lua asks of Java. */
final class DefinitionFunctions implements Functions {
    private final Land land;

    DefinitionFunctions(Land land) {
        this.land = land;
    }

    @Override
    public Map<String, ToIntFunction<Stack>> all() {
        return Map.of(
                "nameOf", stack -> stack.push(palette().name(stack.integer(1))),
                "idOf", stack -> stack.push(idOf(stack.text(1))),
                "layerOf", stack -> stack.push(layerOf(stack.text(1))),
                "layerCount", stack -> stack.push(layers().size()),
                "describeLayer", stack -> stack.push(layers().get(stack.integer(1))),
                "describeTile", this::describeTile,
                "definedAfter", this::definedAfter);
    }

    /** A tile that has lost its definition can still be read, and so can be written too. */
    private int idOf(String tile) {
        Catalog catalog = land.catalog();
        if (palette().contains(tile)) {
            return palette().id(tile);
        }
        if (!catalog.defines(tile)) {
            throw new RefusedException(
                    "no tile is called \"" + tile + "\". " + Spelling.advice(tile, catalog.definedNames()));
        }
        return land.idOf(tile);
    }

    private int layerOf(String name) {
        if (!layers().contains(name)) {
            throw new RefusedException("no layer is called \"" + name + "\". " + Spelling.advice(name, layers()));
        }
        return layers().indexOf(name);
    }

    private int describeTile(Stack stack) {
        String name = stack.text(1);
        if (!land.catalog().defines(name)) {
            return 0;
        }
        // An imported tile has no id until it is placed. Asking about it must not give it one for good.
        Catalog catalog = land.catalog().with(name);
        int id = catalog.schema().palette().id(name);
        return id == Palette.EMPTY
                ? 0
                : stack.push(
                        layers().get(catalog.layerOf(id)), catalog.solid(id), catalog.bridge(id), catalog.diggable(id));
    }

    /** The next id of a tile that is defined and not flipped. */
    private int definedAfter(Stack stack) {
        for (int id = stack.integer(1) + 1; id < palette().size(); id++) {
            String name = palette().name(id);
            if (land.catalog().defines(name) && TileName.parse(name).flips() == 0) {
                return stack.push(id);
            }
        }
        return 0;
    }

    private Palette palette() {
        return land.catalog().schema().palette();
    }

    private List<String> layers() {
        return land.catalog().schema().layers();
    }
}
