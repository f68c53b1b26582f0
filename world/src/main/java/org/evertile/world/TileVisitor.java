package org.evertile.world;

/** Receives tiles one by one, with no object for each. */
@FunctionalInterface
public interface TileVisitor {
    /** Called with a tile's world coordinates, its layer and its id. */
    void visit(int x, int y, int layer, int id);
}
