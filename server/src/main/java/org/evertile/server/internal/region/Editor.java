package org.evertile.server.internal.region;

import java.util.ArrayList;
import java.util.List;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.Refusal;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.catalog.Catalog;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.mail.ToRegion;
import org.evertile.server.internal.rules.Rules;
import org.evertile.server.internal.rules.Walk;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.coordinates.Position;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.entity.Entity;
import org.evertile.world.tile.Palette;

/** Decides on players' edits. */
final class Editor {
    private final Tenure tenure;
    private final Land land;
    private final Scene scene;
    private final Journal journal;
    private final Errands errands;

    Editor(Tenure tenure, Land land, Scene scene, Journal journal, Errands errands) {
        this.tenure = tenure;
        this.land = land;
        this.scene = scene;
        this.journal = journal;
        this.errands = errands;
    }

    void dig(Player player, ToRegion.Act act, ClientMessage.Dig dig) {
        var at = new TilePos(dig.x(), dig.y());
        propose(
                player,
                new ToRegion.Change(
                        player.identity, act.moderator(), dig.seq(), act.request(), at, dig.layer(), Palette.EMPTY));
    }

    void place(Player player, ToRegion.Act act, ClientMessage.Place place) {
        List<Integer> hotbar = tenure.catalog.hotbar();
        if (place.slot() >= hotbar.size()) {
            tenure.post.answer(
                    player.identity.seat(),
                    new ServerMessage.Refused(place.seq(), Refusal.NOT_ALLOWED, "There is nothing in that slot."));
            return;
        }
        int tile = hotbar.get(place.slot());
        var at = new TilePos(place.x(), place.y());
        propose(
                player,
                new ToRegion.Change(
                        player.identity,
                        act.moderator(),
                        place.seq(),
                        act.request(),
                        at,
                        tenure.catalog.layerOf(tile),
                        tile));
    }

    void change(ToRegion.Change change) {
        if (!tenure.canSave || errands.isFull()) {
            refuseForStorage(change);
            return;
        }
        var area = new Area(change.at().x(), change.at().y(), 1, 1);
        errands.add(List.of(area), () -> decide(change, area));
    }

    /** The player's region judges the reach; the tile's region judges the rest. */
    private void propose(Player player, ToRegion.Change change) {
        TilePos at = change.at();
        if (!Rules.around(player.position().tile(), Rules.REACH).contains(at.x(), at.y())) {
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
        String trespass =
                change.moderator() ? null : plot.deeds.objection(change.author().entity(), change.at());
        if (plot.isUnreadable()) {
            refuse(change, Refusal.CANNOT_SAVE, "This land could not be read from storage, so it cannot be changed.");
        } else if (journal.isFull()) {
            refuseForStorage(change);
        } else if (trespass != null) {
            refuse(change, Refusal.CLAIMED, trespass);
        } else if (digs && (before == Palette.EMPTY || !tenure.catalog.diggable(before))) {
            refuse(change, Refusal.NOTHING_TO_DIG, "There is nothing to dig there.");
        } else if (!digs && !givesWay(before, change.tile())) {
            refuse(change, Refusal.TAKEN, "Something is there already. Dig it away first.");
        } else if (!digs && tenure.catalog.solid(change.tile()) && isOccupied(change.at())) {
            refuse(change, Refusal.SOMEONE_THERE, "Someone is standing there.");
        } else {
            journal.write(
                    Journal.Cause.player(change.author().account(), change.request()),
                    area,
                    change.layer(),
                    change.tile());
            journal.whenDurable(() -> tenure.post.answer(change.author().seat(), new ServerMessage.Done(change.seq())));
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

    private void refuseForStorage(ToRegion.Change change) {
        refuse(change, Refusal.CANNOT_SAVE, "The server cannot save just now. Try again soon.");
    }

    private void refuse(ToRegion.Change change, Refusal reason, String text) {
        tenure.post.answer(change.author().seat(), new ServerMessage.Refused(change.seq(), reason, text));
    }
}
