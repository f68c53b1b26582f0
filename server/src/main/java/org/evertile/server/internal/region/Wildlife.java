package org.evertile.server.internal.region;

import it.unimi.dsi.fastutil.longs.LongIterator;
import java.util.EnumSet;
import java.util.List;
import java.util.SplittableRandom;
import org.evertile.protocol.message.Direction;
import org.evertile.server.internal.catalog.Animal;
import org.evertile.server.internal.rules.Ground;
import org.evertile.server.internal.rules.Rules;
import org.evertile.server.internal.rules.Walk;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.coordinates.Position;
import org.evertile.world.coordinates.TilePos;

/** Puts herds on the land and lets them wander. Animals move only where somebody watches. */
final class Wildlife {
    private static final int HERDS_PER_CHUNK = 2;
    private static final int MAX_HERD_SIZE = 3;
    private static final int HERD_SPREAD_TILES = 4;
    private static final List<Direction> HEADINGS = List.copyOf(EnumSet.complementOf(EnumSet.of(Direction.STAND)));

    private final Tenure tenure;
    private final Land land;
    private final Scene scene;
    private final SplittableRandom random;

    Wildlife(Tenure tenure, Land land, Scene scene) {
        this.tenure = tenure;
        this.land = land;
        this.scene = scene;
        this.random = new SplittableRandom(tenure.pos.key() * 31 + tenure.epoch);
    }

    void populate(Plot plot) {
        plot.animalsRestUntil = 0;
        Area area = plot.pos.area();
        int inner = Grid.CHUNK_SIZE - HERD_SPREAD_TILES;
        for (int herd = 0; herd < HERDS_PER_CHUNK; herd++) {
            var corner = new TilePos(area.x() + random.nextInt(inner), area.y() + random.nextInt(inner));
            List<Animal> natives = tenure.catalog.animals().stream()
                    .filter(species -> suits(species, plot, corner))
                    .toList();
            if (!natives.isEmpty()) {
                addHerd(natives.get(random.nextInt(natives.size())), plot, corner);
            }
        }
    }

    void clear(Plot plot) {
        plot.animals.forEach(scene::remove);
    }

    void step() {
        for (LongIterator chunks = scene.watchedChunks().iterator(); chunks.hasNext(); ) {
            Plot plot = land.plotIfAny(chunks.nextLong());
            if (plot != null && tenure.tick >= plot.animalsRestUntil) {
                stepHerds(plot);
            }
        }
    }

    private void stepHerds(Plot plot) {
        Ground range =
                (x, y) -> Grid.chunkOf(x) != plot.pos.x() || Grid.chunkOf(y) != plot.pos.y() || land.blocks(x, y);
        plot.animalsRestUntil = Long.MAX_VALUE;
        for (Creature animal : plot.animals) {
            step(animal, range);
            plot.animalsRestUntil = Math.min(plot.animalsRestUntil, animal.stride.isStill() ? animal.nextWhimTick : 0);
        }
    }

    private void addHerd(Animal species, Plot plot, TilePos corner) {
        for (int left = 1 + random.nextInt(MAX_HERD_SIZE); left > 0; left--) {
            var tile = new TilePos(
                    corner.x() + random.nextInt(HERD_SPREAD_TILES), corner.y() + random.nextInt(HERD_SPREAD_TILES));
            if (suits(species, plot, tile)) {
                long id = tenure.nextEntityId();
                var animal = new Creature(id, Position.middleOf(tile), species.kind(), species.speed());
                animal.nextWhimTick = tenure.tick + ticksBetween(1, 6);
                plot.animals.add(animal);
                scene.cells().add(animal);
                scene.show(animal, Walk.Step.NONE);
            }
        }
    }

    private boolean suits(Animal species, Plot plot, TilePos tile) {
        return species.habitat().contains(plot.chunk().get(Grid.placeOf(tile.x(), tile.y()), 0))
                && !land.blocks(tile.x(), tile.y());
    }

    private void step(Creature animal, Ground range) {
        if (tenure.tick >= animal.nextWhimTick) {
            followWhim(animal);
        } else if (animal.stride.isStill()) {
            return;
        }
        Walk.Step step = Walk.step(range, animal.x(), animal.y(), animal.stride);
        scene.cells().move(animal, animal.x() + step.dx(), animal.y() + step.dy());
        scene.show(animal, step);
        if (step.isStill()) {
            animal.stride = Walk.Step.NONE;
        }
    }

    private void followWhim(Creature animal) {
        boolean walks = animal.stride.isStill();
        animal.stride =
                walks ? Walk.Step.toward(HEADINGS.get(random.nextInt(HEADINGS.size())), animal.speed) : Walk.Step.NONE;
        animal.nextWhimTick = tenure.tick + (walks ? ticksBetween(1, 4) : ticksBetween(2, 9));
    }

    private int ticksBetween(int leastSeconds, int mostSeconds) {
        return random.nextInt(leastSeconds * Rules.TICKS_PER_SECOND, mostSeconds * Rules.TICKS_PER_SECOND);
    }
}
