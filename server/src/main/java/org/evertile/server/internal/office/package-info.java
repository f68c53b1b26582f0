/** The slow work that players ask for, and housekeeping, kept off the tick and within bounds. */
@NullMarked
package org.evertile.server.internal.office;

import org.jspecify.annotations.NullMarked;
