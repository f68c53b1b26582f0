package org.evertile.server.internal.catalog;

import java.util.List;
import java.util.Map;

/**
 * What one mod adds to a catalog, not yet checked.
 *
 * @param images its PNG files, by their paths from its folder, with "/" between the parts
 */
public record Addition(String mod, List<Definition> tiles, List<Definition> kinds, Map<String, byte[]> images) {}
