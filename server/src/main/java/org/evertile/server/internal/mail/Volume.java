package org.evertile.server.internal.mail;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * One mod's table on a {@link Shelf}.
 *
 * @param version grows with each change; the store keeps the highest
 * @param stamps the latest requests from other regions that have changed it. They are stored with it, so that a repeat
 *     is known for one even by the region's successor.
 */
@SuppressWarnings("ArrayRecordComponent") // Nobody writes to the bytes, and volumes are never compared.
public record Volume(String mod, long version, List<Version> stamps, byte[] bytes) {
    /** The name under which a chunk's entities are kept. No mod has it. */
    public static final String ENTITIES = "";

    public static Volume blank(String mod) {
        return new Volume(mod, 0, List.of(), ByteArrays.EMPTY_ARRAY);
    }

    public Volume next(byte[] changed) {
        return new Volume(mod, version + 1, stamps, changed);
    }

    /** With one more stamp, less those that it makes needless, and no more than {@code kept} in all. */
    public Volume stamped(Version stamp, Predicate<Version> needless, int kept) {
        List<Version> latest = Stream.concat(Stream.of(stamp), stamps.stream().filter(needless.negate()))
                .limit(kept)
                .toList();
        return new Volume(mod, version, latest, bytes);
    }
}
