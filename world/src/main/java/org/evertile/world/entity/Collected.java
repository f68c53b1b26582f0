package org.evertile.world.entity;

/** An entity that its owner forgot without removing it, and the cell in which it last stood. */
public record Collected(long entityId, int cellX, int cellY) {}
