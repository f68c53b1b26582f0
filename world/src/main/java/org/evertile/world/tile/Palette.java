package org.evertile.world.tile;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A world's table of tile names and their ids. Immutable; a palette made by {@link #with} keeps every id. */
public final class Palette {
    /** The id of the tile named {@code "empty"}, which every palette has. */
    public static final int EMPTY = 0;

    private static final String EMPTY_NAME = "empty";
    private static final int MAX_SIZE = 1 << Character.SIZE;
    private static final int UNKNOWN = -1;

    private final List<String> names;
    private final Object2IntOpenHashMap<String> ids;

    private Palette(List<String> namesFromId1) {
        names = List.copyOf(namesFromId1);
        if (names.size() >= MAX_SIZE) {
            throw new IllegalArgumentException(
                    "A world can have " + (MAX_SIZE - 1) + " tile names, not " + names.size() + ". Use fewer.");
        }
        ids = new Object2IntOpenHashMap<>(names.size() + 1);
        ids.defaultReturnValue(UNKNOWN);
        ids.put(EMPTY_NAME, EMPTY);
        for (String name : names) {
            if (name.isEmpty()) {
                throw new IllegalArgumentException("Tile " + ids.size() + " has no name. Give it one.");
            }
            if (ids.put(name, ids.size()) != UNKNOWN) {
                throw new IllegalArgumentException("The tile name \"" + name + "\" is taken. Choose another.");
            }
        }
    }

    /**
     * Numbers the names from 1.
     *
     * @throws IllegalArgumentException if a name is repeated or is {@code "empty"}, or if there are over 65,535
     */
    public static Palette of(List<String> namesFromId1) {
        return new Palette(namesFromId1);
    }

    /** This palette if it has the name, or else a longer one that ends with it. */
    public Palette with(String name) {
        return contains(name) ? this : withAll(List.of(name));
    }

    /** As {@link #with}, for many names at once. */
    public Palette withAll(List<String> wanted) {
        var longer = new ArrayList<>(names);
        wanted.stream().filter(name -> !contains(name)).distinct().forEach(longer::add);
        return longer.size() == names.size() ? this : new Palette(longer);
    }

    /**
     * The id of a name.
     *
     * @throws IllegalArgumentException if the palette lacks it
     */
    public int id(String name) {
        int id = ids.getInt(name);
        if (id == UNKNOWN) {
            throw new IllegalArgumentException("There is no tile named \"" + name + "\". Check its spelling.");
        }
        return id;
    }

    /** Whether the name has an id. */
    public boolean contains(String name) {
        return ids.containsKey(name);
    }

    /**
     * The name of an id.
     *
     * @throws IllegalArgumentException if the palette lacks it
     */
    public String name(int id) {
        if (id < 0 || id >= size()) {
            throw new IllegalArgumentException(
                    "There is no tile with id " + id + ". The ids are 0 to " + names.size() + ".");
        }
        return id == EMPTY ? EMPTY_NAME : names.get(id - 1);
    }

    /** The number of ids, the empty tile's included. */
    public int size() {
        return names.size() + 1;
    }

    /** The names, from id 1. */
    public List<String> names() {
        return names;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Palette palette && names.equals(palette.names);
    }

    @Override
    public int hashCode() {
        return names.hashCode();
    }

    @Override
    public String toString() {
        return "Palette" + names;
    }
}
