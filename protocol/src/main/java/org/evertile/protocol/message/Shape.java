package org.evertile.protocol.message;

/** How a tile's picture depends on its neighbours, in wire order. */
public enum Shape {
    PLAIN,
    BLEND,
    CONNECT
}
