package org.evertile.world.internal.store;

import org.evertile.world.coordinates.Area;

/** One region's share of a fill. It is kept until a commit finishes it, so it can be finished after a crash. */
public record FillPart(long id, Area area, int layer, int tile) {}
