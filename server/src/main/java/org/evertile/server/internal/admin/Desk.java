package org.evertile.server.internal.admin;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.evertile.server.internal.catalog.Catalog;
import org.evertile.server.internal.engine.Engine;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.mail.ToDesk;
import org.evertile.server.internal.mail.ToRegion;
import org.evertile.server.internal.storage.OpenWorld;
import org.evertile.world.coordinates.Area;
import org.evertile.world.internal.store.FillPart;
import org.evertile.world.tile.Palette;

/** Reads and fills areas for an administrator, by asking each region for its part. Its methods block. */
public final class Desk {
    private final OpenWorld world;
    private final Engine engine;
    private final Tickets tickets;

    public Desk(OpenWorld world, Engine engine, Tickets tickets) {
        this.world = world;
        this.engine = engine;
        this.tickets = tickets;
    }

    /** Finishes the fills that a crash cut short. Call it before any player can edit. */
    public void resumeFills() {
        send(Tickets.NOBODY, world.store().unfinishedFills());
    }

    Catalog catalog() {
        return world.catalog();
    }

    /** The names of the tiles, row by row. */
    List<String> read(Area area, int layer) {
        List<Area> parts = byRegion(area);
        List<ToDesk> answers = tickets.await(
                parts.size(),
                ticket -> parts.forEach(
                        part -> engine.post().send(ownerOf(part), new ToRegion.Read(ticket, part, layer))),
                "The area could not be read in time. Try again, or ask for a smaller one.");
        Palette palette = catalog().schema().palette();
        var names = new String[area.width() * area.height()];
        for (ToDesk answer : answers) {
            var tiles = (ToDesk.Tiles) answer;
            Area part = tiles.area();
            int corner = (part.y() - area.y()) * area.width() + (part.x() - area.x());
            for (int i = 0; i < tiles.ids().length; i++) {
                names[corner + i / part.width() * area.width() + i % part.width()] = palette.name(tiles.ids()[i]);
            }
        }
        return Arrays.asList(names);
    }

    /** Returns once the fill is on disk. The intent is stored first, so a fill is never left half done. */
    void fill(Area area, int layer, String tile) {

        List<FillPart> parts = world.store().beginFill(byRegion(area), layer, world.idOf(tile, engine::redefine));
        tickets.await(
                parts.size(),
                ticket -> send(ticket, parts),
                "The fill is not on disk yet. It will be finished as soon as the server can save.");
    }

    private void send(long ticket, List<FillPart> parts) {
        parts.forEach(part -> engine.post().send(ownerOf(part.area()), new ToRegion.Fill(ticket, part)));
    }

    private static List<Area> byRegion(Area area) {
        return RegionPos.covering(area).stream()
                .map(region -> Objects.requireNonNull(area.intersection(region.area())))
                .toList();
    }

    private static RegionPos ownerOf(Area part) {
        return RegionPos.ofTile(part.x(), part.y());
    }
}
