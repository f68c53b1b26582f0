package org.evertile.protocol.message;

/** A kind of entity. Id 0 is the player; the others need not be consecutive. */
public record EntityKind(int id, String name, Look look) {}
