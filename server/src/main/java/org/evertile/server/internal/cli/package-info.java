/** The command line. */
@NullMarked
package org.evertile.server.internal.cli;

import org.jspecify.annotations.NullMarked;
