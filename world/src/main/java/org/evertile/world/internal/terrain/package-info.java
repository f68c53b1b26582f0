/**
 * Version 1 of the {@code terrain} generator. Worlds depend on every number here: a change that moves one tile must be
 * a new version. Only arithmetic that Java defines exactly is used, so no {@code Math.sin}, {@code pow} or {@code exp}.
 */
@NullMarked
package org.evertile.world.internal.terrain;

import org.jspecify.annotations.NullMarked;
