package org.evertile.server.internal.region;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.stream.Stream;
import org.evertile.server.internal.mail.ToRegion;
import org.evertile.server.internal.mail.Traveller;
import org.evertile.server.internal.mail.Volume;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.internal.store.Role;
import org.jspecify.annotations.Nullable;

/** What a region knows of a player for the mods' sake. */
final class Visit {
    enum Stage {
        /** The mods have yet to be asked, and nobody sees the player. */
        JOINING,
        PLAYING,
        /** A mod has vetoed the join, and the gateway has yet to say that the player has gone. */
        TURNED_AWAY
    }

    Stage stage;
    Role role;

    /** Null until storage has sent them. */
    @Nullable
    List<Volume> tables;

    boolean areTablesAsked;
    boolean areTablesDamaged;

    /** Whether any has changed since the login, here or in another region. */
    boolean haveTablesChanged;

    /** Inputs that wait for the mods, and those behind them. They are unconfirmed, so a hand-over may drop them. */
    final Queue<ToRegion.Act> held = new ArrayDeque<>(0);

    /** The tick in which the gateway said that the player has gone, or -1. */
    long leftTick = -1;

    /** Where a mod has sent the player, until their next step. */
    @Nullable
    TilePos bound;

    /** The tile that the player could not enter because the mods could not be asked. */
    @Nullable
    TilePos knocking;

    /** The tile of which the mods were last asked, while their answer holds. */
    @Nullable
    TilePos judged;

    boolean mayEnterJudged;
    long judgedUntil;

    Visit(Traveller.Luggage luggage) {
        stage = luggage.hasJoined() ? Stage.PLAYING : Stage.JOINING;
        role = luggage.role();
        tables = luggage.tables();
        haveTablesChanged = luggage.haveTablesChanged();
    }

    boolean isWaiting() {
        return stage == Stage.JOINING
                || (stage == Stage.PLAYING && (!held.isEmpty() || leftTick >= 0 || knocking != null));
    }

    Traveller.Luggage pack() {
        return new Traveller.Luggage(role, stage == Stage.PLAYING, areTablesDamaged ? null : tables, haveTablesChanged);
    }

    Volume table(String mod) {
        if (areTablesDamaged) {
            throw new RefusedException(Updates.DAMAGED);
        }
        return Objects.requireNonNull(tables).stream()
                .filter(table -> table.mod().equals(mod))
                .findFirst()
                .orElseGet(() -> Volume.blank(mod));
    }

    void put(Volume changed) {
        Stream<Volume> others = Objects.requireNonNull(tables).stream()
                .filter(table -> !table.mod().equals(changed.mod()));
        tables = Stream.concat(others, Stream.of(changed)).toList();
        haveTablesChanged = true;
    }
}
