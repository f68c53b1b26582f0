/** Runs the regions and the roster in step, and carries their mail. */
@NullMarked
package org.evertile.server.internal.engine;

import org.jspecify.annotations.NullMarked;
