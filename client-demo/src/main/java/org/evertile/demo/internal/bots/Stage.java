package org.evertile.demo.internal.bots;

import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicReference;
import org.evertile.protocol.message.ClientMessage.Join;
import org.evertile.protocol.message.Operator;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.coordinates.TilePos;
import org.jspecify.annotations.Nullable;

/** Who each bot is, where it starts and where it may roam. Thread-safe. */
final class Stage {
    private static final int CROWD_SIDE = 64;
    private static final int TILES_PER_SPREAD_BOT = 1024;
    private static final int TILES_BETWEEN_EXPLORERS = 1024;
    /** Four regions meet here, so every scene around it straddles their borders. */
    private static final TilePos ORIGIN = new TilePos(0, 0);

    private final Plan plan;
    private final AtomicReference<@Nullable TilePos> firstGuest = new AtomicReference<>();
    // A name belongs to whoever first took it, so each run needs its own.
    private final String run = Integer.toString(new SplittableRandom().nextInt(Integer.MAX_VALUE), Character.MAX_RADIX);

    Stage(Plan plan) {
        this.plan = plan;
    }

    Join joinOf(int bot, SplittableRandom random) {
        String token = plan.adminToken();
        return new Join(
                run + "-" + bot, "", List.of(), token == null ? null : new Operator(token, true, startOf(bot, random)));
    }

    /** Guests cannot choose where they start, so their scene lies around where the first of them did. */
    Area rangeOfBotAt(TilePos start) {
        if (plan.asOperators()) {
            return squareAround(ORIGIN);
        }
        return squareAround(Objects.requireNonNullElse(firstGuest.compareAndExchange(null, start), start));
    }

    private TilePos startOf(int bot, SplittableRandom random) {
        if (plan.scene() == Scene.EXPLORE) {
            // Staggered, or they would all need new chunks in the same tick.
            return new TilePos(
                    random.nextInt(Grid.CHUNK_SIZE), bot * TILES_BETWEEN_EXPLORERS + random.nextInt(Grid.CHUNK_SIZE));
        }
        Area square = squareAround(ORIGIN);
        return new TilePos(square.x() + random.nextInt(square.width()), square.y() + random.nextInt(square.height()));
    }

    private Area squareAround(TilePos centre) {
        int side = plan.scene() == Scene.CROWD
                ? CROWD_SIDE
                : (int) Math.sqrt((double) plan.count() * TILES_PER_SPREAD_BOT);
        return new Area(centre.x() - side / 2, centre.y() - side / 2, side, side);
    }
}
