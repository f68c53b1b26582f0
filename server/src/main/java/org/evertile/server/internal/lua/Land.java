package org.evertile.server.internal.lua;

import org.evertile.server.internal.catalog.Catalog;

/** A world's tiles, with their definitions. */
public interface Land extends Tiles {
    Catalog catalog();

    /** Whether a defined tile has an id in the catalog. A flipped one may have to be given one, as land is fetched. */
    boolean needTile(String name);
}
