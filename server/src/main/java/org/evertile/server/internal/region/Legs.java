package org.evertile.server.internal.region;

import org.evertile.protocol.message.ClientMessage;
import org.evertile.server.internal.mod.Hook;
import org.evertile.server.internal.rules.Ground;
import org.evertile.server.internal.rules.Rules;
import org.evertile.server.internal.rules.Walk;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.coordinates.Position;
import org.evertile.world.coordinates.TilePos;

/** Moves players: by their steps, by jumps, and as far as the mods let them. */
final class Legs {
    private final Tenure tenure;
    private final Land land;
    private final Scene scene;
    private final Hooks hooks;
    private final Footing footing;

    Legs(Tenure tenure, Land land, Scene scene, Hooks hooks) {
        this.tenure = tenure;
        this.land = land;
        this.scene = scene;
        this.hooks = hooks;
        this.footing = new Footing(tenure, land);
    }

    Walk.Step walk(Player player) {
        Walk.Step step = nextStep(player);
        scene.cells().move(player, player.x() + step.dx(), player.y() + step.dy());
        return step;
    }

    /** One who cannot go on until the mods have been asked is left {@linkplain Visit#knocking knocking}. */
    Walk.Step walkAmongMods(Player player) {
        goWhereSent(player);
        if (tenure.isDue(Footing.CHECK_TICKS, player.account)) {
            hooks.prepare(player);
        }
        Walk.Step step = nextStep(player);
        boolean went = stepTo(player, player.x() + step.dx(), player.y() + step.dy());
        return goWhereSent(player) || !went ? Walk.Step.NONE : step;
    }

    void turn(Player player, ClientMessage.Move move) {
        Position from = player.position();
        Position end = player.gait.turn(move, groundFor(player), from);
        player.owesMoved = true;
        if (!tenure.mods.hear(Hook.ENTER)) {
            scene.cells().move(player, end.x(), end.y());
            return;
        }
        // Steps that are made up for, or taken back, can span a whole tile.
        long across = end.x() - from.x();
        long down = end.y() - from.y();
        long steps = (Math.max(Math.abs(across), Math.abs(down)) + Rules.PLAYER_SPEED - 1) / Rules.PLAYER_SPEED;
        for (long i = 1; i <= steps && player.visit.bound == null; i++) {
            if (!stepTo(player, from.x() + across * i / steps, from.y() + down * i / steps)) {
                return;
            }
        }
    }

    /** The mods must be {@linkplain Hooks#isReady ready}. */
    void answerKnock(Player player) {
        TilePos tile = player.visit.knocking;
        player.visit.knocking = null;
        if (tile != null && Rules.around(player.position().tile(), 1).contains(tile.x(), tile.y())) {
            hooks.judgeEntry(player, tile);
        }
    }

    /** Returns false if no mod has sent the player anywhere. */
    boolean goWhereSent(Player player) {
        TilePos bound = player.visit.bound;
        if (bound != null) {
            player.visit.bound = null;
            jump(player, bound);
        }
        return bound != null;
    }

    void keepFooting(Player player) {
        TilePos refuge = footing.check(player.position(), groundFor(player));
        if (refuge != null) {
            jump(player, refuge);
        }
    }

    void jump(Player player, TilePos tile) {
        Position middle = Position.middleOf(tile);
        scene.cells().move(player, middle.x(), middle.y());
        player.gait.forgetTrail();
        player.jumped = true;
        player.owesMoved = true;
    }

    boolean isInside(Player player) {
        return tenure.pos.containsTile(Grid.tileOf(player.x()), Grid.tileOf(player.y()));
    }

    private Walk.Step nextStep(Player player) {
        if (tenure.isDue(Footing.CHECK_TICKS, player.account) && isInside(player)) {
            keepFooting(player);
        }
        return player.gait.step(groundFor(player), player.x(), player.y());
    }

    /** Returns false if the player is kept back. */
    private boolean stepTo(Player player, long x, long y) {
        boolean changesTile = Grid.tileOf(x) != Grid.tileOf(player.x()) || Grid.tileOf(y) != Grid.tileOf(player.y());
        if (changesTile && tenure.mods.hear(Hook.ENTER) && !mayEnter(player, new Position(x, y).tile())) {
            player.gait.forgetTrail();
            player.owesMoved = true;
            return false;
        }
        scene.cells().move(player, x, y);
        return true;
    }

    private boolean mayEnter(Player player, TilePos tile) {
        Visit visit = player.visit;
        if (!tile.equals(visit.judged) || tenure.tick > visit.judgedUntil) {
            if (!hooks.isReady(player)) {
                visit.knocking = tile;
                return false;
            }
            hooks.judgeEntry(player, tile);
        }
        if (visit.mayEnterJudged) {
            visit.judged = null;
        }
        return visit.mayEnterJudged;
    }

    private Ground groundFor(Player player) {
        return player.isGhost ? Ground.OPEN : land;
    }
}
