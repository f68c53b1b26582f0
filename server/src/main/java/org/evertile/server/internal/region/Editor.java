package org.evertile.server.internal.region;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.Refusal;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.catalog.Catalog;
import org.evertile.server.internal.mail.Intent;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.mail.Seat;
import org.evertile.server.internal.mail.ToGateway;
import org.evertile.server.internal.mail.ToRegion;
import org.evertile.server.internal.mod.Hook;
import org.evertile.server.internal.rules.Walk;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.coordinates.Position;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.entity.Entity;
import org.evertile.world.tile.Palette;
import org.jspecify.annotations.Nullable;

/** Decides on players' edits. */
final class Editor {
    static final String TOO_FAR = "That is too far away.";

    private record Objection(Refusal reason, String text) {}

    private static final Objection CANNOT_SAVE =
            new Objection(Refusal.CANNOT_SAVE, "The server cannot save just now. Try again soon.");

    private final Tenure tenure;
    private final Land land;
    private final Scene scene;
    private final Journal journal;
    private final Errands errands;
    private final Inquest inquest;
    private final Hooks hooks;

    Editor(Tenure tenure, Land land, Scene scene, Journal journal, Errands errands, Inquest inquest, Hooks hooks) {
        this.tenure = tenure;
        this.land = land;
        this.scene = scene;
        this.journal = journal;
        this.errands = errands;
        this.inquest = inquest;
        this.hooks = hooks;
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
        int tile = act.intent() instanceof Intent.Build own
                ? own.tile()
                : place.slot() < hotbar.size() ? hotbar.get(place.slot()) : Palette.EMPTY;
        if (tile == Palette.EMPTY) {
            tenure.post.answer(
                    player.identity.seat(),
                    new ServerMessage.Refused(place.seq(), Refusal.NOT_ALLOWED, "There is nothing in that slot."));
            return;
        }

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
        if (inquest.bars(change)) {
            return;
        }
        if (!tenure.canSave || errands.isFull()) {
            refuse(change, CANNOT_SAVE);
            return;
        }
        var area = new Area(change.at().x(), change.at().y(), 1, 1);
        errands.add(List.of(area), () -> decide(change, area));
    }

    /** The player's region judges the reach, and asks the mods; the tile's region judges the rest. */
    private void propose(Player player, ToRegion.Change change) {
        TilePos at = change.at();
        boolean isHeard = tenure.mods.hear(change.tile() == Palette.EMPTY ? Hook.DIG : Hook.PLACE);
        Objection objection = !player.reaches(at)
                ? new Objection(Refusal.TOO_FAR, TOO_FAR)
                : isHeard ? askMods(player, change) : null;
        if (objection != null) {
            refuse(change, objection);
        } else if (!tenure.pos.containsTile(at.x(), at.y())) {
            tenure.post.send(RegionPos.ofTile(at.x(), at.y()), change);
        } else {
            change(change);
            if (isHeard) {
                // At once, or the mods would hear of a second dig of the same tile, and reward both.
                errands.run();
            }
        }
    }

    /** They are not asked about an edit that this region can see to be hopeless. */
    private @Nullable Objection askMods(Player player, ToRegion.Change change) {
        Objection hopeless = !tenure.canSave || errands.isFull() ? CANNOT_SAVE : objectionTo(change);
        if (hopeless != null) {
            return hopeless;
        }
        String veto = hooks.edit(player, change.at(), change.layer(), change.tile());
        return veto == null ? null : new Objection(Refusal.VETOED, veto);
    }

    private void decide(ToRegion.Change change, Area area) {
        Objection objection = objectionTo(change);
        if (objection != null) {
            refuse(change, objection);
            return;
        }
        announce(change);
        journal.write(
                Journal.Cause.player(change.author().account(), change.request()), area, change.layer(), change.tile());
        journal.whenDurable(() -> tenure.post.answer(change.author().seat(), new ServerMessage.Done(change.seq())));
    }

    /** Called before the tile changes. The news goes by way of the gateway, which knows where the player is by then. */
    private void announce(ToRegion.Change change) {
        boolean digs = change.tile() == Palette.EMPTY;
        if (tenure.mods.hear(digs ? Hook.DUG : Hook.PLACED)) {
            Seat seat = change.author().seat();
            var edited = new Intent.Edited(digs, change.at(), change.layer(), digs ? tileUnder(change) : change.tile());
            journal.whenDurable(() -> tenure.post.send(seat.gateway(), new ToGateway.Intend(seat.session(), edited)));
        }
    }

    private int tileUnder(ToRegion.Change change) {
        TilePos at = change.at();
        return Objects.requireNonNull(land.chunkAt(at.x(), at.y())).get(Grid.placeOf(at.x(), at.y()), change.layer());
    }

    /** The tile must be at hand. Of a neighbour's, only what is on it is known. */
    private @Nullable Objection objectionTo(ToRegion.Change change) {
        TilePos at = change.at();
        Plot plot = land.plotIfAny(ChunkPos.of(at).key());
        int before = tileUnder(change);
        boolean digs = change.tile() == Palette.EMPTY;
        String trespass = plot == null || change.moderator()
                ? null
                : plot.deeds.objection(change.author().entity(), at);
        if (plot != null && plot.isUnreadable()) {
            return new Objection(
                    Refusal.CANNOT_SAVE, "This land could not be read from storage, so it cannot be changed.");
        } else if (journal.isFull()) {
            return CANNOT_SAVE;
        } else if (trespass != null) {
            return new Objection(Refusal.CLAIMED, trespass);
        } else if (digs && (before == Palette.EMPTY || !tenure.catalog.diggable(before))) {
            return new Objection(Refusal.NOTHING_TO_DIG, "There is nothing to dig there.");
        } else if (!digs && !givesWay(before, change.tile())) {
            return new Objection(Refusal.TAKEN, "Something is there already. Dig it away first.");
        } else if (!digs && tenure.catalog.solid(change.tile()) && isOccupied(at)) {
            return new Objection(Refusal.SOMEONE_THERE, "Someone is standing there.");
        }
        return null;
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

    private void refuse(ToRegion.Change change, Objection objection) {
        tenure.post.answer(
                change.author().seat(), new ServerMessage.Refused(change.seq(), objection.reason(), objection.text()));
    }
}
