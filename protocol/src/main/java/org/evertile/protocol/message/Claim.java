package org.evertile.protocol.message;

import java.util.List;

/**
 * A rectangle of tiles, in world coordinates and inside one chunk, that only some may edit. The builders are entity
 * ids, the owner first. The protected spawn has an empty owner and no builders.
 */
public record Claim(int x, int y, int width, int height, String owner, List<Long> builders) {}
