package org.evertile.server.internal.region;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import java.util.stream.LongStream;
import org.evertile.server.internal.mail.ForMods;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.mail.Shelf;
import org.evertile.server.internal.mod.Event;
import org.evertile.server.internal.mod.Hook;
import org.evertile.server.internal.mod.Mods;

/** All that a region does for mods, put together. Until the world has had any, its steps are skipped. */
final class Modding {
    final Hooks hooks;

    private final Tenure tenure;
    private final Land land;
    private final Agenda agenda;
    private final Canvas canvas;
    private final Shelves shelves;
    private final Lending lending;
    private final Updates updates;
    private final Herds herds;
    private final Migrations migrations;
    private final Drover drover;
    private final Facilities facilities;
    private final Scripts scripts;

    /** {@code players} are those in the region, by entity. */
    Modding(Tenure tenure, Land land, Scene scene, Journal journal, Errands errands, Long2ObjectMap<Player> players) {
        this.tenure = tenure;
        this.land = land;
        agenda = new Agenda(tenure);
        canvas = new Canvas(tenure, land, journal, errands);
        shelves = new Shelves(tenure, journal);
        lending = new Lending(tenure, shelves, journal);
        updates = new Updates(tenure, shelves, lending, agenda);
        herds = new Herds(tenure, land, scene, shelves);
        migrations = new Migrations(tenure, herds, journal);
        drover = new Drover(tenure, land, scene, herds, migrations);
        facilities = new Facilities(
                tenure, land, scene, journal, agenda, canvas, shelves, updates, herds, migrations, players);
        scripts = new Scripts(tenure, agenda, guest -> new RegionRealm(guest, facilities));
        hooks = new Hooks(facilities, scripts);
    }

    void reload(Mods mods) {
        if (mods == tenure.mods) {
            return;
        }
        scripts.retire();
        tenure.mods = mods;
        tenure.isModded |= !mods.isEmpty();
        herds.all().forEach(herds::touch);
        land.plots().stream().filter(Plot::isLoaded).forEach(this::loaded);
    }

    void loaded(Plot plot) {
        if (tenure.mods.haveKinds()) {
            herds.summon(plot.pos);
        }
    }

    void unloaded(Plot plot) {
        herds.dismiss(plot.pos);
    }

    void apply(ForMods message) {
        tenure.isModded = true;
        if (!tenure.canSave && (message instanceof ForMods.Return || message instanceof ForMods.Migrate)) {
            // They are repeated, and each would leave one more answer waiting for the disk.
            return;
        }
        if (message instanceof ForMods.Drain) {
            tenure.isDraining = true;
        } else if (message instanceof ForMods.Paint paint) {
            canvas.paint(paint);
        } else if (message instanceof ForMods.Painted painted) {
            canvas.painted(painted);
        } else if (message instanceof ForMods.Follow follow) {
            shelves.follow(follow);
        } else if (message instanceof ForMods.Copy copy) {
            shelves.copy(copy);
        } else if (message instanceof ForMods.Borrow borrow) {
            lending.borrow(borrow);
        } else if (message instanceof ForMods.Lend lend) {
            updates.lent(lend);
        } else if (message instanceof ForMods.Return given) {
            lending.giveBack(given);
        } else if (message instanceof ForMods.Settled settled) {
            updates.settled(settled);
        } else if (message instanceof ForMods.Migrate migrant) {
            migrations.arrive(migrant);
        } else if (message instanceof ForMods.Migrated migrated) {
            migrations.taken(migrated.ticket());
        } else if (message instanceof ForMods.Fetched fetched) {
            take(fetched);
        }
    }

    /** Before the players' inputs and steps. */
    void beginStep() {
        if (!tenure.isModded) {
            return;
        }
        herds.load();
        migrations.admit();
        lending.step();
        if (!tenure.isDraining) {
            if (tenure.pos.equals(RegionPos.MODS)) {
                scripts.keepStarted();
            }
            drover.thinkers().forEach(this::haveThink);
        }
        agenda.run();
        scripts.closeRetirees();
    }

    /** After the last call of a script, and before the region publishes and commits. */
    void endStep() {
        if (!tenure.isModded) {
            return;
        }
        drover.step();
        herds.save();
        shelves.publish();
        canvas.send();
        updates.repeat();
        migrations.offer();
    }

    LongStream entities() {
        return herds.all().stream().filter(figure -> figure.departure == null).mapToLong(Figure::id);
    }

    /** Whether other regions have all that scripts have sent them. */
    boolean isDelivered() {
        return canvas.isSaved() && updates.isEmpty() && migrations.isSaved();
    }

    /** A region that is winding up hears from no other, so it cannot wait for them. */
    boolean isSaved() {
        return !tenure.isModded || (tenure.fetches == 0 && (tenure.isWindingUp || isDelivered()));
    }

    /** Saves where the entities stand, and sends the last writes without waiting to hear of them. */
    void windUp() {
        scripts.close();
        herds.all().forEach(herds::touch);
        herds.save();
        canvas.sendLast();
    }

    boolean isIdle() {
        boolean runsMods = tenure.pos.equals(RegionPos.MODS) && tenure.mods.hear(Hook.START);
        return !runsMods && agenda.isEmpty() && shelves.isEmpty() && lending.isEmpty();
    }

    void close() {
        scripts.close();
    }

    private void take(ForMods.Fetched fetched) {
        tenure.fetches--;
        if (fetched.shelf().kind() == Shelf.Kind.PLAYER) {
            hooks.take(fetched);
        } else {
            shelves.fetched(fetched);
        }
    }

    private void haveThink(Figure figure) {
        long id = figure.id();
        figure.isThinking = true;
        agenda.soon(() -> think(id));
    }

    private void think(long id) {
        Figure figure = herds.withId(id);
        if (figure == null || figure.departure != null) {
            return;
        }
        figure.isThinking = false;
        Mods.Breed breed = figure.breedIn(tenure.mods);
        if (breed != null) {
            scripts.tell(breed.mod(), guest -> new Event.Think(new FigureGrip(guest, facilities, id)));
        }
    }
}
