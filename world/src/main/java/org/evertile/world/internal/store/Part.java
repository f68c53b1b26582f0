package org.evertile.world.internal.store;

import java.util.List;

/** One region's share of an operation. It is kept until a commit finishes it, so it can be finished after a crash. */
public record Part(long id, long operation, long author, boolean restores, List<Stroke> strokes) {}
