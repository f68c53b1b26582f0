package org.evertile.server.internal.mail;

import java.util.List;
import org.evertile.world.coordinates.Position;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.internal.store.Stroke;
import org.jspecify.annotations.Nullable;

/**
 * What regions tell each other on behalf of mods. Any of it may be lost with a node, so whoever asks repeats the
 * question until it is answered, and a {@code ticket} tells a repeat from a new request.
 */
@SuppressWarnings("ArrayRecordComponent") // Nobody writes to the bytes, and messages are never compared.
public sealed interface ForMods extends ToRegion {
    /** Starts {@link RegionPos#MODS}, which nothing else may have a reason to. */
    record Wake() implements ForMods {}

    /** The region is wanted elsewhere: start nothing new, so that what is under way can end before it winds up. */
    record Drain() implements ForMods, Homebound {}

    /** A mod's writes to the receiver's land. A sender has one under way to each receiver. */
    record Paint(RegionPos from, Version ticket, List<Stroke> strokes) implements ForMods {}

    /** They are on disk. */
    record Painted(RegionPos by, Version ticket) implements ForMods {}

    /** Asks for a {@link Copy} now, unless {@code known} is the latest, and after each change for a few seconds. */
    record Follow(RegionPos from, Shelf shelf, @Nullable Version known) implements ForMods {}

    record Copy(Shelf shelf, Version version, List<Volume> volumes, boolean damaged) implements ForMods {}

    /** Asks for a turn at changing a table. One who {@code insists} goes before the owner's own changes too. */
    record Borrow(RegionPos from, Version ticket, Shelf shelf, String mod, boolean insists) implements ForMods {}

    /** {@code bytes} is null if the table is damaged. */
    record Lend(Version ticket, Shelf shelf, String mod, Version base, byte @Nullable [] bytes) implements ForMods {}

    /** Ends a turn. The bytes, if any, are taken if the table is still at {@code base}. */
    record Return(Borrow loan, Version base, byte @Nullable [] bytes) implements ForMods {}

    /** What was taken is on disk. */
    record Settled(Version ticket, Shelf shelf, String mod, boolean taken) implements ForMods {}

    /** An entity for the receiver, with the way that it has yet to walk. */
    record Migrate(
            RegionPos from,
            Version ticket,
            long id,
            String mod,
            String kind,
            String name,
            Position position,
            byte[] data,
            List<TilePos> way)
            implements ForMods {}

    /** The entity is on the receiver's disk. */
    record Migrated(Version ticket) implements ForMods {}

    /** Storage's answer to {@link ToStorage.Fetch}. A damaged shelf comes empty, and must never be saved. */
    record Fetched(Shelf shelf, List<Volume> volumes, boolean damaged) implements ForMods, Homebound {}
}
