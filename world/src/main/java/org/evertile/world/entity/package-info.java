/** Entities, and the sparse matrix of cells that finds them without keeping them alive. */
@NullMarked
package org.evertile.world.entity;

import org.jspecify.annotations.NullMarked;
