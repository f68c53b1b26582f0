package org.evertile.protocol.message;

/** An entity that comes into a cell. The kind is an index into the definitions; animals have no name. */
public record Sighting(Course course, int kind, String name) {}
