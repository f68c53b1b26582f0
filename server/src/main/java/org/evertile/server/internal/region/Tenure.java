package org.evertile.server.internal.region;

import org.evertile.server.internal.catalog.Catalog;
import org.evertile.server.internal.mail.Post;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.mail.Shelf;
import org.evertile.server.internal.mail.ToStorage;
import org.evertile.server.internal.mail.Version;
import org.evertile.server.internal.mod.Mods;
import org.evertile.server.internal.rules.EntityIds;
import org.evertile.server.internal.rules.Spawn;

/** What all parts of a region share for as long as it runs: its place, its epoch, its time and its way out. */
final class Tenure {
    final RegionPos pos;
    final long epoch;
    final Spawn spawn;
    final Post post;

    Catalog catalog;
    Mods mods = Mods.NONE;
    long tick;
    long timeMillis;
    boolean canSave = true;
    boolean isWindingUp;

    /** Whether the region has ever had mods, or mail from them. Until then, nothing is spent on them. */
    boolean isModded;

    /** Whether mods only finish their updates. All else of theirs waits, in vain. */
    boolean isDraining;

    /** The shelves that storage has yet to send. */
    int fetches;

    private long counter;
    private long born;

    Tenure(RegionPos pos, long epoch, Catalog catalog, Spawn spawn, Post post) {
        this.spawn = spawn;
        this.pos = pos;
        this.epoch = epoch;
        this.catalog = catalog;
        this.post = post;
    }

    /** A number that no earlier call gave. With the epoch, it is unique in the world's whole life. */
    long nextCounter() {
        return ++counter;
    }

    Version nextTicket() {
        return new Version(epoch, nextCounter());
    }

    long nextEntityId() {
        return EntityIds.ofAnimal(epoch, born++);
    }

    void fetch(Shelf shelf) {
        fetches++;
        post.send(new ToStorage.Fetch(pos, shelf));
    }

    /** True once in every {@code period} ticks. The offset spreads like chores over those ticks. */
    boolean isDue(int period, long offset) {
        return (tick + offset) % period == 0;
    }
}
