package org.evertile.server.internal.region;

/**
 * What one region, or all of them together, hold in memory.
 *
 * @param lingeringBytes the memory in chunks that nobody watches
 * @param backlog the edits that wait for the disk
 */
public record Census(int entities, int cells, int chunks, long chunkBytes, long lingeringBytes, int backlog) {
    public static final Census NOTHING = new Census(0, 0, 0, 0, 0, 0);

    public Census plus(Census other) {
        return new Census(
                entities + other.entities,
                cells + other.cells,
                chunks + other.chunks,
                chunkBytes + other.chunkBytes,
                lingeringBytes + other.lingeringBytes,
                backlog + other.backlog);
    }
}
