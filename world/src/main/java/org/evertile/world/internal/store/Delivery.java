package org.evertile.world.internal.store;

import java.util.List;
import java.util.Map;

/**
 * Land that arrives from outside, with all that it needs.
 *
 * @param assets by name; one that is stored already stays as it is
 * @param chunks as they are after the edits; without any edits, they are where the history starts
 * @param edits the store makes them one new operation, which has the description
 */
public record Delivery(
        WorldInfo info, Map<String, byte[]> assets, List<StoredChunk> chunks, List<Edit> edits, String description) {}
