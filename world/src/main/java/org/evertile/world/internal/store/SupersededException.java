package org.evertile.world.internal.store;

import java.util.List;

/** Nothing of a batch was stored, because some of its fences have ended. They never hold again. */
public final class SupersededException extends StoreException {
    private static final long serialVersionUID = 1;

    private final transient List<Fence> stale;

    SupersededException(List<Fence> stale) {
        super("Cannot save: this node no longer has " + stale.size() + " of the regions that it saves for.");
        this.stale = List.copyOf(stale);
    }

    /** The rest of the batch may be committed without what these guard. */
    public List<Fence> stale() {
        return stale;
    }
}
