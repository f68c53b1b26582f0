package org.evertile.server.internal.lua;

import org.evertile.server.internal.catalog.Catalog;

/** A world's tiles, with their definitions. */
public interface Land extends Tiles {
    Catalog catalog();

    /** The id of a defined tile. A flipped one may have to be given one. */
    int idOf(String tile);
}
