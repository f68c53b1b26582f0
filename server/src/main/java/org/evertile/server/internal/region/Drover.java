package org.evertile.server.internal.region;

import java.util.ArrayList;
import java.util.List;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.mod.Mods;
import org.evertile.server.internal.rules.Rules;
import org.evertile.server.internal.rules.Walk;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Position;

/** Walks the mods' entities, and has them think. */
final class Drover {
    private final Tenure tenure;
    private final Land land;
    private final Scene scene;
    private final Herds herds;
    private final Migrations migrations;

    Drover(Tenure tenure, Land land, Scene scene, Herds herds, Migrations migrations) {
        this.tenure = tenure;
        this.land = land;
        this.scene = scene;
        this.herds = herds;
        this.migrations = migrations;
    }

    /** The entities whose time it is. Like animals, they think only where somebody watches, or no chunk would unload. */
    List<Figure> thinkers() {
        var due = new ArrayList<Figure>();
        for (Figure figure : herds.all()) {
            Mods.Breed breed = figure.breedIn(tenure.mods);
            if (breed != null
                    && breed.kind().thinkTicks() > 0
                    && tenure.isDue(breed.kind().thinkTicks(), figure.id() >> 1)
                    && !figure.isThinking
                    && scene.watchedChunks().contains(figure.home.key())) {
                due.add(figure);
            }
        }
        return due;
    }

    void step() {
        for (Figure figure : herds.all()) {
            Walk.Step step = figure.departure == null ? advance(figure) : Walk.Step.NONE;
            if (figure.departure != null) {
                migrations.seeOff(figure, figure.departure);
            }
            if (figure.seemsToMove && step.isStill()) {
                herds.touch(figure);
            }
            figure.seemsToMove = !step.isStill();
            scene.show(figure, step);
        }
    }

    private Walk.Step advance(Figure figure) {
        Position bound = figure.bound;
        if (bound != null) {
            herds.need(figure.home);
            if (go(figure, bound)) {
                figure.bound = null;
                herds.touch(figure);
            }
            return Walk.Step.NONE;
        }
        Mods.Breed breed = figure.isWalking() ? figure.breedIn(tenure.mods) : null;
        if (breed == null || !land.need(Rules.around(figure.position().tile(), 2))) {
            return Walk.Step.NONE;
        }
        Walk.Step step = figure.stride(land, breed.kind().speed());
        boolean went = go(figure, new Position(figure.x() + step.dx(), figure.y() + step.dy()));
        return went && figure.departure == null ? step : Walk.Step.NONE;
    }

    /** Returns false if the entity must wait for the herd there. */
    private boolean go(Figure figure, Position to) {
        ChunkPos chunk = ChunkPos.of(to.tile());
        if (!RegionPos.of(chunk).equals(tenure.pos)) {
            figure.departure = new Figure.Departure(tenure.nextTicket(), to);
        } else if (chunk.equals(figure.home) || herds.need(chunk)) {
            herds.move(figure, to);
        } else {
            return false;
        }
        return true;
    }
}
