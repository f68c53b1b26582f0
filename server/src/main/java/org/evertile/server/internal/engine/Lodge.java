package org.evertile.server.internal.engine;

import java.util.List;
import java.util.function.LongFunction;
import org.evertile.server.internal.mail.Post;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.mail.ToOffice;
import org.evertile.server.internal.mail.ToRoster;
import org.evertile.server.internal.mail.ToStorage;
import org.evertile.server.internal.mod.Mods;
import org.evertile.server.internal.office.Office;
import org.evertile.server.internal.roster.Online;
import org.evertile.server.internal.roster.Roster;
import org.jspecify.annotations.Nullable;

/** The roster, while this node has it, and the office, which reads who is online from it. */
final class Lodge {
    private final LongFunction<Roster> rosters;
    private final Online online;
    private final Office office;
    private final Post storage;
    private @Nullable Roster roster;
    private long epoch;
    private boolean isWindingUp;
    private boolean awaitsCommit;

    Lodge(LongFunction<Roster> rosters, Online online, Office office, Post storage) {
        this.rosters = rosters;
        this.online = online;
        this.office = office;
        this.storage = storage;
    }

    void open(long granted) {
        roster = rosters.apply(granted);
        epoch = granted;
    }

    void deliver(ToRoster message) {
        if (roster != null) {
            roster.deliver(message);
        }
    }

    void deliver(ToOffice message) {
        office.deliver(message);
    }

    void step(long tick, long timeMillis) {
        if (roster != null) {
            roster.step(tick, timeMillis);
        }
        office.step(tick, timeMillis);
        if (isWindingUp) {
            isWindingUp = false;
            roster = null;
            online.clear();
            // Once this is through, so are the positions that the next roster will read.
            awaitsCommit = true;
            storage.send(new ToStorage.Commit(RegionPos.ROSTER, epoch, List.of(), List.of(), List.of(), List.of()));
        }
    }

    void redefine(Mods mods) {
        office.redefine(mods);
    }

    void windUp() {
        isWindingUp = true;
    }

    void committed() {
        awaitsCommit = false;
    }

    boolean isWoundUp() {
        return roster == null && !awaitsCommit;
    }
}
