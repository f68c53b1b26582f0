package org.evertile.server.internal.region;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.evertile.server.internal.mail.Version;
import org.evertile.server.internal.mod.Mods;
import org.evertile.server.internal.rules.Ground;
import org.evertile.server.internal.rules.Plurals;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.server.internal.rules.Walk;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Position;
import org.evertile.world.coordinates.TilePos;
import org.jspecify.annotations.Nullable;

/** An entity of a mod's kind. */
final class Figure extends Body {
    private static final int MAX_WAY = 65_536;

    /** An entity that is on its way to another region. It stands here, and is stored here, until that has it. */
    record Departure(Version ticket, Position to) {}

    final String mod;
    final String kindName;
    byte[] data;

    /** The herd that owns it. */
    ChunkPos home;

    /** Where a mod has sent it, until the next step. */
    @Nullable
    Position bound;

    @Nullable
    Departure departure;

    boolean isThinking;

    /** Whether its kind was a saved one when that was last known. */
    boolean wasSaved;

    /** Whether watchers take it to be moving. */
    boolean seemsToMove;

    /** The corners that it has yet to reach. */
    private final Deque<TilePos> way = new ArrayDeque<>(0);

    Figure(long id, Position position, int kind, String mod, String kindName, String name, byte[] data) {
        super(id, position, kind, name);
        this.mod = mod;
        this.kindName = kindName;
        this.data = data;
        this.home = ChunkPos.of(position.tile());
    }

    /** Null while its mod is gone, even if another has a kind of that name. */
    Mods.@Nullable Breed breedIn(Mods mods) {
        Mods.Breed breed = mods.breed(kindName);
        return breed != null && breed.mod().name().equals(mod) ? breed : null;
    }

    /** Keeps only the corners, so that a straight stretch is one course and costs watchers nothing. */
    void follow(List<TilePos> tiles) {
        if (tiles.size() > MAX_WAY) {
            throw new RefusedException("a way can have " + Plurals.of(MAX_WAY, "tile") + " at most.");
        }
        List<TilePos> all = List.copyOf(tiles);
        way.clear();
        for (int i = 0; i < all.size(); i++) {
            if (i == 0 || i == all.size() - 1 || !isStraight(all.get(i - 1), all.get(i), all.get(i + 1))) {
                way.add(all.get(i));
            }
        }
    }

    List<TilePos> way() {
        return List.copyOf(way);
    }

    boolean isWalking() {
        return !way.isEmpty();
    }

    /** The next step along its way, which it gives up if the step would bring it no nearer. */
    Walk.Step stride(Ground ground, int speed) {
        while (!way.isEmpty() && Position.middleOf(way.element()).equals(position())) {
            way.remove();
        }
        if (way.isEmpty()) {
            return Walk.Step.NONE;
        }
        Position goal = Position.middleOf(way.element());
        double left = distance(goal.x() - x(), goal.y() - y());
        double share = Math.min(1, speed / left);
        int dx = (int) Math.round((goal.x() - x()) * share);
        int dy = (int) Math.round((goal.y() - y()) * share);
        Walk.Step step = Walk.step(ground, x(), y(), new Walk.Step(dx, dy, dx, dy));
        if (distance(goal.x() - x() - step.dx(), goal.y() - y() - step.dy()) >= left) {
            way.clear();
            return Walk.Step.NONE;
        }
        return step;
    }

    private static double distance(long dx, long dy) {
        return Math.sqrt((double) dx * dx + (double) dy * dy);
    }

    private static boolean isStraight(TilePos before, TilePos at, TilePos after) {
        return (long) at.x() - before.x() == (long) after.x() - at.x()
                && (long) at.y() - before.y() == (long) after.y() - at.y();
    }
}
