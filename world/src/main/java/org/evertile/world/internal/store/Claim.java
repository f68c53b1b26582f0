package org.evertile.world.internal.store;

import java.util.List;

/** A cell of land, on which only its owner and the owner's friends may build. */
public record Claim(int cellX, int cellY, long owner, String ownerName, List<Long> friends) {}
