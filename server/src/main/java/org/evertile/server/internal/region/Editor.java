package org.evertile.server.internal.region;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.Refusal;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.catalog.Catalog;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.mail.ToDesk;
import org.evertile.server.internal.mail.ToGateway;
import org.evertile.server.internal.mail.ToRegion;
import org.evertile.server.internal.mail.Traveller;
import org.evertile.server.internal.rules.Rules;
import org.evertile.server.internal.rules.Walk;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.coordinates.Position;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.entity.Entity;
import org.evertile.world.internal.store.FillPart;
import org.evertile.world.tile.Palette;
import org.jspecify.annotations.Nullable;

/** Decides on edits and answers reads, in the order that they came, each once the land that it concerns is loaded. */
final class Editor {
    private static final long ADMIN = 0;

    private record Errand(Area area, Runnable work) {}

    private final Tenure tenure;
    private final Land land;
    private final Scene scene;
    private final Journal journal;
    private final Queue<Errand> errands = new ArrayDeque<>();

    Editor(Tenure tenure, Land land, Scene scene, Journal journal) {
        this.tenure = tenure;
        this.land = land;
        this.scene = scene;
        this.journal = journal;
    }

    void dig(Player player, ClientMessage.Dig dig) {
        var at = new TilePos(dig.x(), dig.y());
        propose(player, new ToRegion.Change(player.identity, dig.seq(), at, dig.layer(), Palette.EMPTY));
    }

    void place(Player player, ClientMessage.Place place) {
        List<Integer> hotbar = tenure.catalog.hotbar();
        if (place.slot() >= hotbar.size()) {
            refuse(player.identity, place.seq(), Refusal.NOT_ALLOWED, "There is nothing in that slot.");
            return;
        }
        int tile = hotbar.get(place.slot());
        var at = new TilePos(place.x(), place.y());
        propose(player, new ToRegion.Change(player.identity, place.seq(), at, tenure.catalog.layerOf(tile), tile));
    }

    void change(ToRegion.Change change) {
        var area = new Area(change.at().x(), change.at().y(), 1, 1);
        errands.add(new Errand(area, () -> decide(change, area)));
    }

    void fill(ToRegion.Fill fill) {
        FillPart part = fill.part();
        errands.add(new Errand(part.area(), () -> {
            String damage = damageIn(part.area());
            journal.write(ADMIN, part.area(), part.layer(), part.tile());
            ToDesk answer = damage == null
                    ? new ToDesk.Filled(fill.ticket())
                    : new ToDesk.Failed(fill.ticket(), damage + " The rest was filled.");
            journal.finishFillPart(part.id());
            journal.whenDurable(() -> tenure.post.send(answer));
        }));
    }

    void read(ToRegion.Read read) {
        errands.add(new Errand(read.area(), () -> {
            String damage = damageIn(read.area());
            tenure.post.send(
                    damage == null
                            ? new ToDesk.Tiles(read.ticket(), read.area(), land.read(read.area(), read.layer()))
                            : new ToDesk.Failed(read.ticket(), damage));
        }));
    }

    void runErrands() {
        for (Errand next = errands.peek(); next != null && land.need(next.area()); next = errands.peek()) {
            errands.remove().work().run();
        }
        // Those behind the first must not wait for their land one after another.
        errands.forEach(errand -> land.need(errand.area()));
    }

    boolean isIdle() {
        return errands.isEmpty();
    }

    void refuse(Traveller.Identity player, int seq, Refusal reason, String text) {
        answer(player, new ServerMessage.Refused(seq, reason, text));
    }

    void confirm(Traveller.Identity player, int seq) {
        answer(player, new ServerMessage.Done(seq));
    }

    /** The player's region judges the reach; the tile's region judges the rest. */
    private void propose(Player player, ToRegion.Change change) {
        TilePos from = player.position().tile();
        TilePos at = change.at();
        if (Math.abs((long) at.x() - from.x()) > Rules.REACH || Math.abs((long) at.y() - from.y()) > Rules.REACH) {
            refuse(change, Refusal.TOO_FAR, "That is too far away.");
        } else if (tenure.pos.containsTile(at.x(), at.y())) {
            change(change);
        } else {
            tenure.post.send(RegionPos.ofTile(at.x(), at.y()), change);
        }
    }

    private void decide(ToRegion.Change change, Area area) {
        Plot plot = land.plot(ChunkPos.of(change.at()));
        int before = plot.chunk().get(Grid.placeOf(area.x(), area.y()), change.layer());
        boolean digs = change.tile() == Palette.EMPTY;
        if (plot.isUnreadable()) {
            refuse(change, Refusal.CANNOT_SAVE, "This land could not be read from storage, so it cannot be changed.");
        } else if (journal.isFull()) {
            refuse(change, Refusal.CANNOT_SAVE, "The server cannot save just now. Try again soon.");
        } else if (digs && (before == Palette.EMPTY || !tenure.catalog.diggable(before))) {
            refuse(change, Refusal.NOTHING_TO_DIG, "There is nothing to dig there.");
        } else if (!digs && !givesWay(before, change.tile())) {
            refuse(change, Refusal.TAKEN, "Something is there already. Dig it away first.");
        } else if (!digs && tenure.catalog.solid(change.tile()) && isOccupied(change.at())) {
            refuse(change, Refusal.SOMEONE_THERE, "Someone is standing there.");
        } else {
            journal.write(change.author().account(), area, change.layer(), change.tile());
            journal.whenDurable(() -> confirm(change.author(), change.seq()));
        }
    }

    // Flowers and floors give way, or a wall drawn across a meadow would be full of gaps.
    private boolean givesWay(int before, int tile) {
        Catalog catalog = tenure.catalog;
        return before == Palette.EMPTY || (before != tile && catalog.diggable(before) && !catalog.solid(before));
    }

    // This cannot see a neighbour's player who leans over the border. Their own region moves them aside.
    private boolean isOccupied(TilePos tile) {
        var near = new ArrayList<Entity>();
        scene.cells().forEachWithin(Position.middleOf(tile), 2L * Grid.UNITS_PER_TILE, near::add);
        return near.stream().anyMatch(entity -> Walk.covers(entity.x(), entity.y(), tile));
    }

    private @Nullable String damageIn(Area area) {
        for (ChunkPos pos : area.chunks()) {
            if (land.plot(pos).isUnreadable()) {
                return "Chunk %d,%d could not be read from storage. The server's log says why."
                        .formatted(pos.x(), pos.y());
            }
        }
        return null;
    }

    private void refuse(ToRegion.Change change, Refusal reason, String text) {
        refuse(change.author(), change.seq(), reason, text);
    }

    private void answer(Traveller.Identity player, ServerMessage message) {
        tenure.post.send(
                player.seat().gateway(), new ToGateway.Answer(player.seat().session(), message));
    }
}
