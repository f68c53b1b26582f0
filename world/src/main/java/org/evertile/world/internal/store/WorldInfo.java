package org.evertile.world.internal.store;

import org.evertile.world.tile.Schema;

/** What is needed to generate a world's untouched chunks and to read its stored ones. */
public record WorldInfo(String generator, int generatorVersion, long seed, Schema schema) {}
