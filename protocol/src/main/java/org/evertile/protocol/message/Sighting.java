package org.evertile.protocol.message;

/** An entity that comes into a cell. The kind is an {@link EntityKind#id}; animals have no name. */
public record Sighting(Course course, int kind, String name) {}
