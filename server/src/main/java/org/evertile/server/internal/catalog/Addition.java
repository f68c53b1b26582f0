package org.evertile.server.internal.catalog;

import java.util.List;
import java.util.Map;

/**
 * What one mod adds to a catalog, not yet checked.
 *
 * @param needs the tiles that it counts on somebody defining
 * @param images its PNG files, by their paths from its folder, with "/" between the parts
 */
public record Addition(
        String mod, List<Definition> tiles, List<Definition> kinds, List<Need> needs, Map<String, byte[]> images) {
    /** The place is a file and a line. */
    public record Need(String tile, String place) {}
}
