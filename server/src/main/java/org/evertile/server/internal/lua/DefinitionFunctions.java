package org.evertile.server.internal.lua;

import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.evertile.server.internal.catalog.Catalog;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.server.internal.settings.Spelling;
import org.evertile.world.coordinates.Area;
import org.evertile.world.internal.tiled.MapObject;
import org.evertile.world.tile.Palette;
import org.evertile.world.tile.TileName;

/** What definitions.lua and objects.lua ask of Java. */
final class DefinitionFunctions implements Functions {
    /** The guard cannot interrupt Java. */
    private static final int OBJECTS_AT_ONCE = 128;

    private final Land land;

    DefinitionFunctions(Land land) {
        this.land = land;
    }

    @Override
    public Map<String, ToIntFunction<Stack>> all() {
        return Map.of(
                "nameOf",
                this::nameOf,
                "idOf",
                this::idOf,
                "layerOf",
                stack -> stack.push(layerOf(stack.text(1))),
                "layerCount",
                stack -> stack.push(layers().size()),
                "describeLayer",
                stack -> stack.push(layers().get(stack.integer(1))),
                "describeTile",
                this::describeTile,
                "definedAfter",
                this::definedAfter,
                "describeObjects",
                this::describeObjects);
    }

    /** Nothing, for an id that another node has given out a moment ago. */
    private int nameOf(Stack stack) {
        int id = stack.integer(1);
        return id < palette().size() ? stack.push(palette().name(id)) : 0;
    }

    /** Nothing, if it must wait. A tile that has lost its definition can still be read, and so can be written too. */
    private int idOf(Stack stack) {
        String tile = stack.text(1);
        Catalog catalog = land.catalog();
        if (!palette().contains(tile) && !catalog.defines(tile)) {
            throw new RefusedException(
                    "no tile is called \"" + tile + "\". " + Spelling.advice(tile, catalog.definedNames()));
        }
        return palette().contains(tile) || land.needTile(tile)
                ? stack.push(palette().id(tile))
                : 0;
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
                        layers().get(catalog.layerOf(id)),
                        catalog.solid(id),
                        catalog.bridge(id),
                        catalog.diggable(id),
                        catalog.usable(id));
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

    /** Some of those from an index on, which are of a class if one is given, and the next index if there are more. */
    private int describeObjects(Stack stack) {
        List<MapObject> all = land.catalog().objects();
        String type = stack.size() < 2 ? null : stack.text(2);
        int start = Math.min(stack.integer(1), all.size());
        int end = Math.min(start + OBJECTS_AT_ONCE, all.size());
        List<?> some = all.subList(start, end).stream()
                .filter(object -> type == null || object.type().equals(type))
                .map(DefinitionFunctions::fieldsOf)
                .toList();
        return stack.push(some, end < all.size() ? end : null);
    }

    private static Map<String, Object> fieldsOf(MapObject object) {
        Area area = object.area();
        return Map.of(
                "name", object.name(),
                "class", object.type(),
                "layer", object.layer(),
                "at", List.of(object.tile().x(), object.tile().y()),
                "area", List.of(area.x(), area.y(), area.width(), area.height()),
                "properties", object.properties());
    }

    private Palette palette() {
        return land.catalog().schema().palette();
    }

    private List<String> layers() {
        return land.catalog().schema().layers();
    }
}
