/** The server's settings, and the reading of files that people write. See docs/settings.md. */
@NullMarked
package org.evertile.server.internal.settings;

import org.jspecify.annotations.NullMarked;
