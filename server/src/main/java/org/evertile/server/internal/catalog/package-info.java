/** What tiles, layers and entities are and how they look, from a definitions file. See docs/tiles.md. */
@NullMarked
package org.evertile.server.internal.catalog;

import org.jspecify.annotations.NullMarked;
