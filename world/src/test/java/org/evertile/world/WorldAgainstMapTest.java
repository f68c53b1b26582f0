package org.evertile.world;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.TilePos;

/** Does the same to a world and to a plain map of tiles, and expects the same of both after every step. */
class WorldAgainstMapTest {
    private static final int FIELD = 192;

    enum Kind {
        SET,
        FILL,
        REPLACE,
        PASTE_COPY,
        PASTE_VIEW,
        COMPARE,
        WALK,
        HOLD,
        UNLOAD
    }

    /** The areas are relative to the field's corner, and of one size. */
    record Step(Kind kind, Area area, Area other, int layer, int id, int otherId) {}

    record Spot(TilePos tile, int layer) {}

    private final Map<Spot, Integer> edits = new HashMap<>();
    private final Set<ChunkPos> changed = new HashSet<>();
    private final List<Hold> holds = new ArrayList<>();
    private World world;

    @Property(tries = 60, seed = "1", shrinking = ShrinkingMode.OFF)
    void aWorldBehavesLikeAMapAtZeroAndAtEveryEdgeUnderAnyBudget(
            @ForAll("corners") TilePos corner, @ForAll("budgets") long budget, @ForAll("steps") List<Step> steps) {
        world = World.builder(new Quarry()).memoryBudgetBytes(budget).build();
        edits.clear();
        holds.clear();

        for (Step step : steps) {
            changed.clear();
            take(step, within(corner, step.area()), within(corner, step.other()));
            assertEquals(changed, world.pollChanged(), step::toString);
        }

        holds.forEach(Hold::close);
        assertTrue(budget > 0 || world.loadedChunks() <= 1, "only the chunk last in use may pass the budget");
        world.unloadUnheld();
        for (ChunkPos chunk : new Area(corner.x(), corner.y(), FIELD, FIELD).chunks()) {
            for (Spot spot : spots(chunk.area())) {
                assertEquals(
                        expected(spot), world.get(spot.tile().x(), spot.tile().y(), spot.layer()));
            }
        }
    }

    private void take(Step step, Area area, Area other) {
        switch (step.kind()) {
            case SET -> {
                var spot = new Spot(new TilePos(area.x(), area.y()), step.layer());
                assertEquals(expected(spot), world.set(area.x(), area.y(), step.layer(), step.id()));
                write(spot, step.id());
            }
            case FILL -> {
                world.fill(area, step.layer(), step.id());
                spots(area, step.layer()).forEach(spot -> write(spot, step.id()));
            }
            case REPLACE -> {
                List<Spot> found = spots(area, step.layer());
                found.removeIf(spot -> expected(spot) != step.id());
                assertEquals(found.size(), world.replace(area, step.layer(), step.id(), step.otherId()));
                found.forEach(spot -> write(spot, step.otherId()));
            }
            case PASTE_COPY -> paste(world.copy(area), other);
            case PASTE_VIEW -> paste(world.view(area), other);
            case COMPARE -> compare(area, other);
            case WALK -> walk(area);
            case HOLD -> holds.add(world.hold(area));
            case UNLOAD -> world.unloadUnheld();
        }
    }

    private void paste(View source, Area target) {
        List<Integer> ids = spots(source.area()).stream().map(this::expected).toList();
        List<Spot> spots = spots(target);
        for (int i = 0; i < ids.size(); i++) {
            write(spots.get(i), ids.get(i));
        }
        world.paste(source, target.x(), target.y());
    }

    private void compare(Area area, Area other) {
        var wanted = new HashSet<Difference>();
        List<Spot> ours = spots(area);
        List<Spot> theirs = spots(other);
        for (int i = 0; i < ours.size(); i++) {
            Spot spot = ours.get(i);
            if (expected(spot) != expected(theirs.get(i))) {
                wanted.add(new Difference(
                        spot.tile().x(), spot.tile().y(), spot.layer(), name(spot), name(theirs.get(i))));
            }
        }
        assertEquals(wanted.isEmpty(), world.view(area).sameTilesAs(world.view(other)));
        world.view(area).diff(world.view(other), difference -> assertTrue(wanted.remove(difference)));
        assertEquals(Set.of(), wanted);
    }

    private void walk(Area area) {
        var seen = new HashMap<Spot, Integer>();
        world.view(area).forEachTile((x, y, layer, id) -> assertNull(seen.put(new Spot(new TilePos(x, y), layer), id)));
        for (Spot spot : spots(area)) {
            assertEquals(expected(spot) == 0 ? null : Integer.valueOf(expected(spot)), seen.remove(spot));
        }
        assertEquals(Map.of(), seen);
    }

    private void write(Spot spot, int id) {
        if (expected(spot) != id) {
            edits.put(spot, id);
            changed.add(ChunkPos.of(spot.tile()));
        }
    }

    private int expected(Spot spot) {
        String generated =
                spot.layer() == 0 ? Quarry.groundAt(spot.tile().x(), spot.tile().y()) : "empty";
        return edits.getOrDefault(spot, Quarry.TILES.indexOf(generated) + 1);
    }

    private String name(Spot spot) {
        return world.schema().palette().name(expected(spot));
    }

    private static List<Spot> spots(Area area) {
        List<Spot> spots = spots(area, 0);
        spots.addAll(spots(area, 1));
        return spots;
    }

    private static List<Spot> spots(Area area, int layer) {
        var spots = new ArrayList<Spot>();
        for (int i = 0; i < area.tileCount(); i++) {
            spots.add(new Spot(new TilePos(area.x() + i % area.width(), area.y() + i / area.width()), layer));
        }
        return spots;
    }

    private static Area within(TilePos corner, Area area) {
        return new Area(corner.x() + area.x(), corner.y() + area.y(), area.width(), area.height());
    }

    @Provide
    Arbitrary<TilePos> corners() {
        Arbitrary<Integer> starts = Arbitraries.of(-128, Integer.MIN_VALUE, Integer.MAX_VALUE - FIELD + 1);
        return Combinators.combine(starts, starts).as(TilePos::new);
    }

    @Provide
    Arbitrary<Long> budgets() {
        return Arbitraries.of(0L, 40_000L, Long.MAX_VALUE);
    }

    @Provide
    Arbitrary<List<Step>> steps() {
        Arbitrary<Integer> sizes = Arbitraries.of(1, 2, 17, 63, 64, 65, 130);
        Arbitrary<Integer> offsets = Arbitraries.of(0, 1, 15, 30, 63, 64, 65, 100, 128, FIELD);
        Arbitrary<Integer> ids = Arbitraries.of(0, 1, 2, 3);
        return Combinators.combine(
                        Arbitraries.of(Kind.class),
                        sizes,
                        sizes,
                        offsets.list().ofSize(4),
                        Arbitraries.of(0, 1),
                        ids,
                        ids)
                .as((kind, width, height, at, layer, id, otherId) -> new Step(
                        kind,
                        inField(at.get(0), at.get(1), width, height),
                        inField(at.get(2), at.get(3), width, height),
                        layer,
                        id,
                        otherId))
                .list()
                .ofSize(20);
    }

    private static Area inField(int x, int y, int width, int height) {
        return new Area(Math.min(x, FIELD - width), Math.min(y, FIELD - height), width, height);
    }
}
