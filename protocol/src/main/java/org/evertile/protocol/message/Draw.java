package org.evertile.protocol.message;

/** Where a layer is drawn in relation to entities, in wire order. */
public enum Draw {
    BELOW,
    UPRIGHT,
    ABOVE
}
