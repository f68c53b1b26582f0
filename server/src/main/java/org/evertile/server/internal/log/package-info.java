/** How the log is written. */
@NullMarked
package org.evertile.server.internal.log;

import org.jspecify.annotations.NullMarked;
