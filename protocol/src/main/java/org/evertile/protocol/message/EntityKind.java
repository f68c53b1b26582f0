package org.evertile.protocol.message;

/** A kind of entity. Kind 0 is the player. */
public record EntityKind(String name, Look look) {}
