package org.evertile.server.internal.desk;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import org.evertile.server.internal.catalog.Catalog;
import org.evertile.server.internal.mail.GatewayId;
import org.evertile.server.internal.mail.Lost;
import org.evertile.server.internal.mail.PlayerQuery;
import org.evertile.server.internal.mail.Post;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.mail.ToDesk;
import org.evertile.server.internal.mail.ToRegion;
import org.evertile.server.internal.mail.ToRoster;
import org.evertile.server.internal.rules.Areas;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.server.internal.rules.Rules;
import org.evertile.server.internal.storage.OpenWorld;
import org.evertile.world.coordinates.Area;
import org.evertile.world.internal.store.Part;
import org.evertile.world.internal.store.Selection;
import org.evertile.world.internal.store.StoreException;
import org.evertile.world.internal.store.Stroke;

/**
 * Reads, fills and rolls back areas, by asking each region for its part. Thread-safe, but a method may block on the
 * store. A future fails, with a {@link RefusedException}, only if some of the land is damaged.
 */
public final class Desk {
    /** The author of what is done with the admin token. */
    public static final long ADMIN = 0;

    private static final int MAX_UNDER_WAY = 16;
    private static final int DOUBT_TICKS = 10 * Rules.TICKS_PER_SECOND;

    /** An operation that is on disk, and how many tiles it set. */
    public record Done(long operation, long tiles) {}

    private final OpenWorld world;
    private final Post post;
    private final Consumer<Catalog> redefine;
    private final Tickets tickets;
    private final AtomicInteger underWay = new AtomicInteger();

    /** Whether other nodes have desks too, and may be sending the same parts. */
    private final boolean isShared;

    private long lastSentOperation;

    /** Set when the store may hold an intent that nobody has sent out: storing it seemed to fail, or its node died. */
    private volatile boolean inDoubt;

    /** Finishes the operations that a crash cut short, before any player can edit. */
    public Desk(OpenWorld world, int node, Post post, Consumer<Catalog> redefine) {
        this.world = world;
        this.post = post;
        this.redefine = redefine;
        this.tickets = new Tickets(node);
        this.isShared = node != GatewayId.LONE;
        resume();
    }

    public Catalog catalog() {
        return world.catalog();
    }

    /** Only the tick's thread may call it. */
    public void deliver(ToDesk answer) {
        tickets.deliver(answer);
    }

    public void mend(Lost lost) {
        tickets.mend(lost);
    }

    public void doubt() {
        inDoubt = true;
    }

    /** A node that has been replaced can still store an intent, after all have heard that it is gone. */
    public boolean isInDoubt(long tick) {
        return inDoubt || (isShared && tick % DOUBT_TICKS == 0);
    }

    /** Sends out what is stored and was never sent. Left until the next start, it would overwrite what is built meanwhile. */
    public synchronized void resume() {
        inDoubt = false;
        long sentThrough = isShared ? 0 : lastSentOperation;
        try {
            send(world.store().operations().unfinished().stream()
                    .filter(part -> part.operation() > sentThrough)
                    .toList());
        } catch (StoreException e) {
            inDoubt = true;
            throw e;
        }
    }

    /** The ids in the area, row by row. */
    public CompletableFuture<char[]> read(Area area, int layer) {
        requireRoom();
        List<CompletableFuture<ToDesk>> parts = RegionPos.split(area).stream()
                .map(part -> ask(RegionPos.of(part), ticket -> new ToRegion.Read(ticket, part, layer)))
                .toList();
        return all(parts).thenApply(answers -> assemble(area, answers));
    }

    public CompletableFuture<ToDesk.Players> players(PlayerQuery query) {
        requireRoom();
        return all(List.of(tickets.issue(RegionPos.ROSTER, ticket -> post.send(new ToRoster.Search(ticket, query)))))
                .thenApply(answers -> (ToDesk.Players) answers.get(0));
    }

    public CompletableFuture<Done> fill(Area area, int layer, String tile, long nowMillis) {
        int id = idOf(tile);
        List<Stroke> strokes = RegionPos.split(area).stream()
                .map(part -> new Stroke(part, layer, id, Stroke.ANYTHING))
                .toList();
        return begin(ADMIN, nowMillis, "fill " + Areas.format(area) + " with " + tile, false, strokes);
    }

    /** One operation of strokes that each lie in one region. */
    public CompletableFuture<Done> write(List<Stroke> strokes, String description, long nowMillis) {
        return begin(ADMIN, nowMillis, description, false, strokes);
    }

    /** The id of a defined tile. A flipped one may have to be given one. */
    public int idOf(String tile) {
        return world.idOf(tile, redefine);
    }

    /** What a rollback would do now. It changes nothing. */
    public Rollback preview(Selection... selections) {
        return Rollback.plan(world.store().history(), selections);
    }

    public CompletableFuture<Done> carryOut(Rollback plan, long author, long nowMillis, String description) {
        List<Stroke> strokes = plan.strokes();
        if (strokes.isEmpty()) {
            throw new RefusedException("There is nothing to roll back.");
        }
        return begin(author, nowMillis, description, true, strokes);
    }

    /** The intent is stored first, so an operation is never left half done. */
    private synchronized CompletableFuture<Done> begin(
            long author, long nowMillis, String description, boolean restores, List<Stroke> strokes) {
        requireRoom();
        Map<RegionPos, List<Stroke>> byRegion = strokes.stream()
                .collect(Collectors.groupingBy(
                        stroke -> RegionPos.of(stroke.area()), LinkedHashMap::new, Collectors.toList()));
        if (inDoubt) {
            resume();
        }
        List<Part> parts;
        try {
            parts = world.store()
                    .operations()
                    .begin(author, nowMillis, description, restores, List.copyOf(byRegion.values()));
        } catch (StoreException e) {
            inDoubt = true;
            throw e;
        }
        long operation = parts.get(0).operation();
        return all(send(parts))
                .thenApply(answers -> new Done(
                        operation,
                        answers.stream()
                                .mapToLong(answer -> ((ToDesk.Written) answer).tiles())
                                .sum()));
    }

    private List<CompletableFuture<ToDesk>> send(List<Part> parts) {
        var answers = new ArrayList<CompletableFuture<ToDesk>>();
        for (Part part : parts) {
            lastSentOperation = Math.max(lastSentOperation, part.operation());
            answers.add(ask(
                    RegionPos.of(part.strokes().get(0).area()), ticket -> new ToRegion.Write(ticket, part, isShared)));
        }
        return answers;
    }

    private CompletableFuture<ToDesk> ask(RegionPos region, LongFunction<ToRegion> request) {
        return tickets.issue(region, ticket -> post.send(region, request.apply(ticket)));
    }

    private CompletableFuture<List<ToDesk>> all(List<CompletableFuture<ToDesk>> parts) {
        underWay.incrementAndGet();
        return CompletableFuture.allOf(parts.toArray(CompletableFuture[]::new)).thenApply(none -> {
            underWay.decrementAndGet();
            List<ToDesk> answers = parts.stream().map(CompletableFuture::join).toList();
            for (ToDesk answer : answers) {
                if (answer instanceof ToDesk.Failed failed) {
                    throw new RefusedException(failed.reason());
                }
            }
            return answers;
        });
    }

    private void requireRoom() {
        if (underWay.get() >= MAX_UNDER_WAY) {
            throw new RejectedExecutionException();
        }
    }

    private static char[] assemble(Area area, List<ToDesk> answers) {
        var ids = new char[area.width() * area.height()];
        for (ToDesk answer : answers) {
            var tiles = (ToDesk.Tiles) answer;
            Area part = tiles.area();
            int corner = (part.y() - area.y()) * area.width() + (part.x() - area.x());
            for (int row = 0; row < part.height(); row++) {
                System.arraycopy(tiles.ids(), row * part.width(), ids, corner + row * area.width(), part.width());
            }
        }
        return ids;
    }
}
