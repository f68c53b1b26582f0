package org.evertile.server.internal.story;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.evertile.protocol.message.Direction;
import org.evertile.server.internal.mod.Event;
import org.evertile.server.internal.mod.ModFailure;
import org.evertile.server.internal.mod.Realm;
import org.evertile.server.internal.mod.Table;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.tile.Palette;
import org.junit.jupiter.api.Test;

class ModFailuresTest extends ModStory {
    private static final long SLOW_NANOS = 6_000_000;

    @Test
    void aHookThatThrowsVetoesNothingAndDoesNotFloodTheLog() {
        load(mod.on(Event.Use.class, (use, realm) -> {
            throw new IllegalStateException("oops");
        }));
        var ann = game.join("ann", 0, 0);

        int last = IntStream.range(0, 12).map(i -> ann.use(1, 1)).max().orElseThrow();
        game.tick(220);
        assertTrue(ann.isAcknowledged(last));
        assertEquals(Collections.nCopies(5, "The mod tester failed. oops"), takeLog());

        ann.use(1, 1);
        game.settle();
        assertEquals(List.of("The mod tester failed. (7 earlier lines left out) oops"), takeLog());
    }

    @Test
    void aStoppedScriptLosesItsTimersAndStartsAgainLater() {
        var beats = new ArrayList<Integer>();
        load(mod.on(Event.Start.class, (start, realm) -> {
            int script = mod.opened;
            realm.every(10, () -> beats.add(script));
            realm.after(script == 1 ? 15 : Long.MAX_VALUE, () -> {
                throw ModFailure.stop("init.lua:3: it ran too long");
            });
        }));

        game.until(() -> beats.size() == 3);

        assertEquals(List.of(1, 2, 2), beats);
        assertEquals(1, mod.closed);
        assertEquals(List.of("The mod tester was stopped: init.lua:3: it ran too long"), takeLog());
    }

    @Test
    void wrongArgumentsAreRefusedAndChangeNothing() {
        load(mod.takingErrands());
        var ann = game.join("ann", 5, 5);
        var kept = new ArrayList<Realm>();

        mod.run(ann, realm -> {
            Stream.<Runnable>of(
                            () -> realm.fill(tile(5, 6), 40, 1),
                            () -> realm.fill(tile(5, 6), OBJECT, 60_000),
                            () -> realm.fill(new Area(5, 6, 1000, 1), OBJECT, 1),
                            () -> realm.need(new Area(0, 0, Integer.MAX_VALUE, Integer.MAX_VALUE)),
                            () -> realm.need(new Area(0, 0, 1_000_000, 1)),
                            () -> realm.need(new Table(new ChunkPos(Integer.MAX_VALUE, 0))),
                            () -> realm.needTile("no such tile"),
                            () -> realm.watch(new Area(0, 0, 513, 1), changes -> {}),
                            () -> realm.everyone().tell("x".repeat(5000)),
                            () -> realm.everyone().setHotbar(List.of(Palette.EMPTY)),
                            () -> realm.everyone().setHotbar(List.of(-1)))
                    .forEach(mistake -> assertThrows(RefusedException.class, mistake::run));
            kept.add(realm);
        });

        assertThrows(RefusedException.class, () -> kept.get(0).fill(tile(5, 6), OBJECT, 1));
        assertEquals("empty", ann.sees(5, 6));
    }

    @Test
    void slowHooksAndTimersAreSpreadOverTicksAndAllGetTheirTurn() {
        var callsByTick = new HashMap<Long, Integer>();
        Consumer<Realm> dawdle = realm -> {
            nanos += SLOW_NANOS;
            callsByTick.merge(realm.tick(), 1, Integer::sum);
        };
        load(mod.on(Event.Join.class, (join, realm) -> realm.every(1, () -> dawdle.accept(realm)))
                .on(Event.Use.class, (use, realm) -> dawdle.accept(realm))
                .on(Event.Enter.class, (enter, realm) -> dawdle.accept(realm)));
        List<Visitor> crowd =
                IntStream.range(0, 12).mapToObj(i -> game.join("p" + i, 0, i)).toList();

        for (Visitor each : crowd) {
            IntStream.range(0, 3).forEach(i -> each.use(1, 5));
            each.move(Direction.EAST);
        }
        game.tick(100);

        assertEquals(4, Collections.max(callsByTick.values()));
        for (Visitor each : crowd) {
            assertTrue(each.isAcknowledged(3));
            assertTrue(each.position().tile().x() > 5, () -> each.position().toString());
        }
    }

    @Test
    void aRegionOpensNoScriptForAModThatHasNothingToDoThere() {
        load(mod.on(Event.Use.class, (use, realm) -> {}));
        var ann = game.join("ann", 0, 0);

        ann.build(2, 2, "wall");
        ann.walk(Direction.WEST, 10);
        assertEquals(0, mod.opened);

        ann.use(-1, 0);
        ann.drop();
        game.until(() -> mod.closed == 1);
    }
}
