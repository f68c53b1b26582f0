package org.evertile.protocol.message;

/** A layer of the world. An opacity of 255 is opaque. */
public record LayerType(String name, int opacity, Draw draw) {}
