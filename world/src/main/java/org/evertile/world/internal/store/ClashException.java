package org.evertile.world.internal.store;

/**
 * A world's description contradicts the stored one, and nothing was saved. Among nodes this means that another was first:
 * read the description again, and build on that.
 */
public final class ClashException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    ClashException(String what, Object stored, Object wanted) {
        super("The world's %s is \"%s\", and cannot become \"%s\".".formatted(what, stored, wanted));
    }
}
