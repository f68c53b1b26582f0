package org.evertile.protocol.message;

/** Sets {@code count} tiles of a chunk's layer, from {@code place} on, row by row. */
public record Run(int layer, int place, int count, int tile) {}
