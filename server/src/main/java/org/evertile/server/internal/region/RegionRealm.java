package org.evertile.server.internal.region;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.evertile.server.internal.catalog.Catalog;
import org.evertile.server.internal.mail.GatewayId;
import org.evertile.server.internal.mail.Shelf;
import org.evertile.server.internal.mail.ToGateway;
import org.evertile.server.internal.mail.ToOffice;
import org.evertile.server.internal.mail.ToStorage;
import org.evertile.server.internal.mod.Audience;
import org.evertile.server.internal.mod.EntityHandle;
import org.evertile.server.internal.mod.Mods;
import org.evertile.server.internal.mod.Paths;
import org.evertile.server.internal.mod.PlayerHandle;
import org.evertile.server.internal.mod.Realm;
import org.evertile.server.internal.mod.Table;
import org.evertile.server.internal.rules.Plurals;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.server.internal.rules.Rules;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.coordinates.Position;
import org.evertile.world.coordinates.TilePos;
import org.jspecify.annotations.Nullable;

/** A region as one script finds it. Arguments are checked here, so that no mistake of a mod reaches the other parts. */
final class RegionRealm implements Realm {
    private static final int MAX_CHUNKS = 1024;
    private static final int MAX_WATCHED_TILES_ACROSS = 512;
    private static final int MAX_ENTITIES = 4096;
    private static final int MAX_NAME_LENGTH = 40;

    /** So a script can address everyone 64 times a second. */
    private static final int WEIGHT_OF_ALL = 512;

    private record Writing(Area area) {}

    private final Guest guest;
    private final Facilities region;
    private final Tenure tenure;

    RegionRealm(Guest guest, Facilities region) {
        this.guest = guest;
        this.region = region;
        this.tenure = region.tenure();
    }

    static void requireTile(Catalog catalog, int tile) {
        if (tile < 0 || tile >= catalog.schema().palette().size()) {
            throw new RefusedException("no tile has the id " + tile + ".");
        }
    }

    @Override
    public Catalog catalog() {
        return tenure.catalog;
    }

    @Override
    public long tick() {
        return tenure.tick;
    }

    @Override
    public void whenReady(Runnable task) {
        guest.requireCalled();
        List<BooleanSupplier> wants = List.copyOf(guest.wants.values());
        // Each is asked, even after one that is missing, since asking is what keeps a thing at hand.
        region.agenda()
                .when(
                        guest,
                        () -> wants.stream()
                                        .filter(want -> !want.getAsBoolean())
                                        .count()
                                == 0,
                        task);
    }

    @Override
    public Ongoing after(long ticks, Runnable task) {
        guest.requireCalled();
        return region.agenda().after(guest, ticks, task);
    }

    @Override
    public Ongoing every(long ticks, Runnable task) {
        guest.requireCalled();
        return region.agenda().every(guest, ticks, task);
    }

    @Override
    public boolean need(Area area) {
        requireSmall(area);
        return want(area, () -> region.land().need(area));
    }

    @Override
    public boolean needToWrite(Area area) {
        requireSmall(area);
        return want(
                new Writing(area),
                () -> region.land().need(area) && region.canvas().hasRoom());
    }

    @Override
    public boolean needTile(String name) {
        if (!tenure.catalog.defines(name)) {
            throw new RefusedException("no tile is called \"" + name + "\".");
        }
        BooleanSupplier hasId = () -> tenure.catalog.schema().palette().contains(name);
        return want(name, () -> {
            if (!hasId.getAsBoolean() && tenure.isDue(Rules.TICKS_PER_SECOND / 4, 0)) {
                tenure.post.send(new ToStorage.Name(name));
            }
            return hasId.getAsBoolean();
        });
    }

    @Override
    public int tile(int x, int y, int layer) {
        requireLand(x, y);
        return region.canvas().tile(x, y, checked(layer));
    }

    @Override
    public char[] read(Area area, int layer) {
        requireLand(area);
        return region.canvas().read(area, checked(layer));
    }

    @Override
    public void fill(Area area, int layer, int tile) {
        requireLand(area);
        requireTile(tenure.catalog, tile);
        region.canvas().fill(area, checked(layer), tile);
    }

    @Override
    public boolean blocks(int x, int y) {
        requireLand(x, y);
        return region.canvas().blocks(x, y);
    }

    @Override
    public @Nullable List<TilePos> path(TilePos from, TilePos to) {
        requireLand(Paths.searchArea(from, to));
        return Paths.find(region.canvas(), from, to);
    }

    @Override
    public Ongoing watch(Area area, Consumer<List<Change>> listener) {
        guest.requireCalled();
        if (Math.max(area.width(), area.height()) > MAX_WATCHED_TILES_ACROSS) {
            throw new RefusedException("a watched area can be " + MAX_WATCHED_TILES_ACROSS + " tiles across at most.");
        }
        var parts = new ArrayList<Ongoing>();
        for (ChunkPos chunk : area.chunks()) {
            var lookout = new Lookout(region.land(), Objects.requireNonNull(area.intersection(chunk.area())));
            parts.add(region.agenda().whenever(guest, lookout::hasNews, () -> lookout.report(listener)));
        }
        return () -> parts.forEach(Ongoing::cancel);
    }

    @Override
    public boolean need(Table table) {
        Shelf shelf = shelfOf(table);
        return want(table, () -> region.shelves().need(shelf) != null);
    }

    @Override
    public byte[] read(Table table) {
        Shelves.Stock stock = region.shelves().need(shelfOf(table));
        if (stock == null || stock.isDamaged) {
            throw new RefusedException(
                    stock == null ? "that table is not at hand. Wait for it first." : Updates.DAMAGED);
        }
        return stock.volume(guest.mod.name()).bytes();
    }

    @Override
    public void update(Table table, Function<byte[], byte @Nullable []> change, Consumer<@Nullable String> done) {
        region.updates().add(shelfOf(table), new Updates.Update(guest, change, done));
    }

    @Override
    public Audience everyone() {
        return new Addressee(
                guest,
                region,
                WEIGHT_OF_ALL,
                order -> tenure.post.send(GatewayId.EVERY, new ToGateway.DirectAll(order)));
    }

    @Override
    public Audience playerCalled(String name) {
        Objects.requireNonNull(name);
        return new Addressee(guest, region, 1, order -> tenure.post.send(new ToOffice.Direct(name, order)));
    }

    @Override
    public @Nullable PlayerHandle player(long id) {
        guest.requireCalled();
        Player player = region.players().get(id);
        return player != null && PlayerGrip.isKnown(player) ? new PlayerGrip(guest, region, player.identity) : null;
    }

    @Override
    public List<PlayerHandle> playersIn(Area area) {
        return handlesIn(area, this::player);
    }

    @Override
    public @Nullable EntityHandle entity(long id) {
        guest.requireCalled();
        Figure figure = region.herds().withId(id);
        return figure != null && figure.departure == null && figure.mod.equals(guest.mod.name())
                ? new FigureGrip(guest, region, id)
                : null;
    }

    @Override
    public List<EntityHandle> entitiesIn(Area area) {
        return handlesIn(area, this::entity);
    }

    @Override
    public EntityHandle spawn(String kind, TilePos at, String name, byte[] data) {
        guest.requireCalled();
        if (!isOwn(kind)) {
            throw new RefusedException("the mod has no kind of entity called \"" + kind + "\".");
        } else if (name.codePointCount(0, name.length()) > MAX_NAME_LENGTH) {
            throw new RefusedException("an entity's name can have " + MAX_NAME_LENGTH + " characters at most.");
        } else if (region.herds().all().size() + region.migrations().count() >= MAX_ENTITIES) {
            throw new RefusedException(
                    "this region has " + MAX_ENTITIES + " of the mods' entities already. Remove some.");
        }
        var figure = new Figure(
                tenure.nextEntityId(),
                Position.middleOf(at),
                tenure.catalog.kindId(kind),
                guest.mod.name(),
                kind,
                name,
                FigureGrip.checked(data));
        if (tenure.pos.containsTile(at.x(), at.y()) && region.herds().need(figure.home)) {
            region.herds().add(figure);
        } else {
            region.migrations().makeElsewhere(figure);
        }
        return new FigureGrip(guest, region, figure.id());
    }

    @Override
    public void log(String line) {
        tenure.mods.log().said(guest.mod, Addressee.shortened(line), tenure.tick);
    }

    private boolean want(Object what, BooleanSupplier isAtHand) {
        guest.requireCalled();
        if (isAtHand.getAsBoolean()) {
            return true;
        } else if (guest.wants.size() >= MAX_CHUNKS) {
            throw new RefusedException("too much has been asked for at once. Wait for some of it first.");
        }
        guest.wants.put(what, isAtHand);
        return false;
    }

    private <H> List<H> handlesIn(Area area, LongFunction<@Nullable H> handleOn) {
        guest.requireCalled();
        var handles = new ArrayList<H>();
        region.scene().cells().forEachIn(area, entity -> {
            H handle = handleOn.apply(entity.id());
            if (handle != null) {
                handles.add(handle);
            }
        });
        return handles;
    }

    private boolean isOwn(String kind) {
        Mods.Breed breed = tenure.mods.breed(kind);
        return breed != null && breed.mod().name().equals(guest.mod.name());
    }

    private Shelf shelfOf(Table table) {
        guest.requireCalled();
        ChunkPos chunk = table.chunk();
        if (chunk != null && !chunk.isInWorld()) {
            throw new RefusedException("that chunk is past the edge of the world.");
        }
        return chunk == null ? Shelf.WORLD : Shelf.of(chunk);
    }

    private int checked(int layer) {
        if (layer < 0 || layer >= tenure.catalog.layerCount()) {
            throw new RefusedException("there is no layer " + layer + ".");
        }
        return layer;
    }

    private void requireLand(int x, int y) {
        guest.requireCalled();
        if (region.land().chunkAt(x, y) == null) {
            throw new RefusedException("the land at " + x + "," + y + " is not at hand. Wait for it first.");
        }
    }

    private void requireLand(Area area) {
        requireSmall(area);
        for (ChunkPos chunk : area.chunks()) {
            requireLand(
                    Math.max(area.x(), chunk.x() * Grid.CHUNK_SIZE), Math.max(area.y(), chunk.y() * Grid.CHUNK_SIZE));
        }
    }

    private static void requireSmall(Area area) {
        long chunks = (Grid.chunkOf(area.maxX()) - Grid.chunkOf(area.x()) + 1L)
                * (Grid.chunkOf(area.maxY()) - Grid.chunkOf(area.y()) + 1L);
        if (area.tileCount() > MAX_TILES || chunks > MAX_CHUNKS) {
            throw new RefusedException("one call can take %s in %s. Split that area up."
                    .formatted(Plurals.of(MAX_TILES, "tile"), Plurals.of(MAX_CHUNKS, "chunk")));
        }
    }
}
