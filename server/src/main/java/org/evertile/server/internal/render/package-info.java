/** Pictures of the world: PNG files of any area, and the squares of the admin page's map. */
@NullMarked
package org.evertile.server.internal.render;

import org.jspecify.annotations.NullMarked;
