/** The simulation: a square of the world with one writer, which takes messages, steps and emits messages. */
@NullMarked
package org.evertile.server.internal.region;

import org.jspecify.annotations.NullMarked;
