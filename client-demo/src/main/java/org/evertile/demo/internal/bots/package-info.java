/** The {@code bots} command: a load test that speaks the real protocol. {@code LoadTest} is the outline. */
@NullMarked
package org.evertile.demo.internal.bots;

import org.jspecify.annotations.NullMarked;
