/** The admin port's routes. */
@NullMarked
package org.evertile.server.internal.admin;

import org.jspecify.annotations.NullMarked;
