package org.evertile.server.internal.region;

import java.util.LinkedHashMap;
import java.util.Map;
import org.evertile.server.internal.mail.ForMods;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.mail.Version;
import org.evertile.server.internal.rules.Rules;
import org.evertile.world.coordinates.ChunkPos;
import org.jspecify.annotations.Nullable;

/**
 * Passes entities between regions exactly once, through a crash of either side too. The sender saves that an entity is
 * leaving, and then offers it until it is taken. The receiver saves the entity with the offer's ticket, and then says so.
 */
final class Migrations {
    static final int MAX_UNDER_WAY = 64;

    private static final int REPEAT_TICKS = Rules.TICKS_PER_SECOND;

    private static final class Offer {
        final ForMods.Migrate message;

        /** Null for one that is being made elsewhere, and has never been here. */
        final @Nullable Figure leaver;

        boolean isDurable;
        long dueTick;

        Offer(ForMods.Migrate message, @Nullable Figure leaver) {
            this.message = message;
            this.leaver = leaver;
        }
    }

    private final Tenure tenure;
    private final Herds herds;
    private final Journal journal;
    private final Map<Version, Offer> offers = new LinkedHashMap<>();
    private final Map<Version, ForMods.Migrate> arrivals = new LinkedHashMap<>();

    Migrations(Tenure tenure, Herds herds, Journal journal) {
        this.tenure = tenure;
        this.herds = herds;
        this.journal = journal;
    }

    /** Called in each tick for an entity that has a departure, be it new or just loaded. */
    void seeOff(Figure figure, Figure.Departure departure) {
        herds.need(figure.home);
        if (!offers.containsKey(departure.ticket())) {
            var offer = new Offer(messageFor(figure, departure), figure);
            offers.put(departure.ticket(), offer);
            herds.touch(figure);
            journal.whenDurable(() -> offer.isDurable = true);
        }
    }

    /** For a new entity whose chunk is not at hand. It never joins a herd here. */
    void makeElsewhere(Figure figure) {
        var offer = new Offer(messageFor(figure, new Figure.Departure(tenure.nextTicket(), figure.position())), null);
        offer.isDurable = true;
        offers.put(offer.message.ticket(), offer);
    }

    void arrive(ForMods.Migrate migrant) {
        arrivals.put(migrant.ticket(), migrant);
    }

    void taken(Version ticket) {
        Offer offer = offers.remove(ticket);
        // Its chunk may have been unloaded, after ticks that a node left out. It is then offered again, and known for a
        // repeat.
        if (offer != null && offer.leaver != null && herds.withId(offer.leaver.id()) == offer.leaver) {
            herds.remove(offer.leaver);
        }
    }

    void admit() {
        arrivals.values().removeIf(this::tryToAdmit);
    }

    void offer() {
        offers.values().stream().limit(MAX_UNDER_WAY).forEach(offer -> {
            if (offer.isDurable && tenure.tick >= offer.dueTick) {
                offer.dueTick = tenure.tick + REPEAT_TICKS;
                tenure.post.send(RegionPos.of(offer.message.position()), offer.message);
            }
        });
    }

    int count() {
        return offers.size();
    }

    /** A leaver is on disk here, and is offered again when its chunk next loads. */
    boolean isSaved() {
        return offers.values().stream().allMatch(offer -> offer.leaver != null);
    }

    private boolean tryToAdmit(ForMods.Migrate migrant) {
        ChunkPos chunk = ChunkPos.of(migrant.position().tile());
        if (!herds.need(chunk)) {
            return false;
        }
        if (herds.stamp(chunk, migrant.ticket())) {
            herds.add(figureOf(migrant));
        }
        journal.whenDurable(() -> tenure.post.send(migrant.from(), new ForMods.Migrated(migrant.ticket())));
        return true;
    }

    private Figure figureOf(ForMods.Migrate migrant) {
        Figure earlier = herds.withId(migrant.id());
        if (earlier != null && earlier.departure != null) {
            // One who is back must have been taken wherever this region last sent them.
            taken(earlier.departure.ticket());
        }
        long id = herds.withId(migrant.id()) == null ? migrant.id() : tenure.nextEntityId();
        String kind = migrant.kind();
        var figure = new Figure(
                id,
                migrant.position(),
                tenure.catalog.kindId(kind),
                migrant.mod(),
                kind,
                migrant.name(),
                migrant.data());
        figure.wasSaved = true;
        figure.follow(migrant.way());
        return figure;
    }

    private ForMods.Migrate messageFor(Figure figure, Figure.Departure departure) {
        return new ForMods.Migrate(
                tenure.pos,
                departure.ticket(),
                figure.id(),
                figure.mod,
                figure.kindName,
                figure.name,
                departure.to(),
                figure.data,
                figure.way());
    }
}
