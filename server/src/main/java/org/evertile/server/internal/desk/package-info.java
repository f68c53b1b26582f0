/** Work on areas of the world that spans regions: reads, fills and rollbacks. */
@NullMarked
package org.evertile.server.internal.desk;

import org.jspecify.annotations.NullMarked;
