package org.evertile.world.internal.terrain;

/** The layers that the terrain writes, bottom up. */
enum Layer {
    GROUND,
    FLOOR,
    OBJECT,
    ROOF
}
