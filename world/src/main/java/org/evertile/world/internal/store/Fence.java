package org.evertile.world.internal.store;

/** A node's right to write for a region. It ends with its release, the region's next claim, or the node's eviction. */
public record Fence(long region, long epoch) {}
