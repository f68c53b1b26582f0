/** Reads the mods in a folder, and reads them again whenever one is saved. */
@NullMarked
package org.evertile.server.internal.modfolder;

import org.jspecify.annotations.NullMarked;
