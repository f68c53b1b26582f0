package org.evertile.server.internal.story;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.evertile.server.internal.mail.ForMods;
import org.evertile.server.internal.mod.EntityHandle;
import org.evertile.server.internal.mod.Event;
import org.evertile.server.internal.mod.Mod;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.server.internal.rules.Rules;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.Position;
import org.evertile.world.coordinates.TilePos;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModEntitiesTest extends ModStory {
    private static final Area EVERYWHERE = new Area(-10_000, -10_000, 20_000, 20_000);
    private static final byte[] DATA = {1, 2, 3};

    @BeforeEach
    void loadKinds() {
        load(mod.takingErrands().kind(new Mod.Kind("guard", 48, 0, true)).kind(new Mod.Kind("spark", 48, 0, false)));
    }

    @Test
    void anEntityWalksOverChunkAndRegionBordersAndIsSeenOnceAllTheWay() {
        var ann = game.join("ann", 505, 60);
        var bob = game.join("bob", 520, 60);
        var handle = new ArrayList<EntityHandle>();
        mod.run(ann, realm -> {
            handle.add(realm.spawn("guard", new TilePos(506, 62), "Gus", DATA));
            handle.get(0).walk(List.of(new TilePos(506, 66), new TilePos(516, 66)));
        });

        for (int tick = 0; tick < 80; tick++) {
            game.tick();
            assertEquals(1, seen(bob, "guard").size());
        }

        assertEquals(List.of(middleOf(516, 66)), seen(ann, "guard"));
        ann.assertEqualToServer();
        mod.run(ann, realm -> {
            assertFalse(handle.get(0).isHere());
            assertThrows(RefusedException.class, handle.get(0)::data);
        });
        mod.run(bob, realm -> {
            EntityHandle arrived = realm.entity(handle.get(0).id());
            assertArrayEquals(DATA, arrived.data());
            assertEquals("Gus", arrived.name());
            arrived.remove();
            assertFalse(arrived.isHere());
        });
        assertEquals(List.of(), seen(ann, "guard"));
    }

    @Test
    void aSavedKindComesBackWithItsChunkAndATransientOneDoesNot() {
        var ann = game.join("ann", 0, 0);
        mod.run(
                ann,
                realm ->
                        Stream.of("guard", "spark").forEach(kind -> realm.spawn(kind, new TilePos(3000, 3), "", DATA)));
        var bob = game.join("bob", 3000, 0);
        game.settle();
        assertEquals(1, seen(bob, "spark").size());

        List.of(ann, bob).forEach(Visitor::drop);
        game.untilIdle();
        var cyd = game.join("cyd", 3000, 0);
        game.settle();

        assertEquals(List.of(middleOf(3000, 3)), seen(cyd, "guard"));
        assertEquals(List.of(), seen(cyd, "spark"));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5})
    void aCrashAtAnyPointOfACrossingLeavesOneEntity(int ticks) {
        var ann = game.join("ann", 510, 30);
        var sent = new boolean[1];
        mod.run(ann, realm -> {
            EntityHandle guard = realm.spawn("guard", new TilePos(511, 32), "", DATA);
            realm.after(30, () -> {
                guard.teleport(new TilePos(514, 32));
                sent[0] = true;
            });
        });
        game.until(() -> sent[0]);
        game.tick(ticks);

        crashAndRestart();
        load(mod);
        var bob = game.join("bob", 510, 30);
        game.tick(40);

        assertEquals(List.of(middleOf(514, 32)), seen(bob, "guard"));
    }

    @Test
    void anEntityThinksWhileItIsSeenGivesUpAtAWallAndOutlastsAReload() {
        var thoughts = new ArrayList<Boolean>();
        var ann = game.join("ann", 5, 5);
        game.fill(new Area(12, 0, 1, 20), "object", "wall");
        mod.run(ann, realm -> realm.spawn("guard", new TilePos(8, 8), "", DATA).walk(List.of(new TilePos(20, 8))));

        load(new JavaMod("tester")
                .kind(new Mod.Kind("guard", 48, 5, true))
                .on(
                        Event.Think.class,
                        (think, realm) -> thoughts.add(think.entity().isWalking())));
        game.tick(50);

        assertEquals(10, thoughts.size(), 1);
        assertFalse(thoughts.get(thoughts.size() - 1));
        assertEquals(new TilePos(11, 8), seen(ann, "guard").get(0).tile());
        ann.drop();
        game.untilIdle();
    }

    @Test
    void aModSeesAndMakesOnlyItsOwnKindsAndNotWithoutEnd() {
        var other = new JavaMod("other").takingErrands();
        load(mod, other);
        var ann = game.join("ann", 5, 5);

        String said = mod.run(ann, realm -> {
            while (true) {
                realm.spawn("spark", new TilePos(8, 8), "", DATA);
            }
        });
        other.run(ann, realm -> {
            assertEquals(List.of(), realm.entitiesIn(EVERYWHERE));
            assertThrows(RefusedException.class, () -> realm.spawn("guard", new TilePos(8, 8), "", DATA));
        });

        assertSays("That command failed", said);
        assertEquals(
                List.of("The mod tester failed: this region has 4096 of the mods' entities already. Remove some."),
                takeLog());
    }

    @Test
    void anotherModWithAKindOfTheSameNameInheritsNothing() {
        mod.run(game.join("ann", 5, 5), realm -> realm.spawn("guard", new TilePos(8, 8), "", DATA));
        stopAndRestart();
        var heir = new JavaMod("heir").takingErrands().kind(new Mod.Kind("guard", 48, 0, true));
        load(heir);
        var bob = game.join("bob", 5, 5);

        assertEquals(
                "0",
                heir.run(
                        bob,
                        realm -> realm.everyone()
                                .tell("" + realm.entitiesIn(EVERYWHERE).size())));
        load(mod);
        assertEquals(
                "1",
                mod.run(
                        bob,
                        realm -> realm.everyone()
                                .tell("" + realm.entitiesIn(EVERYWHERE).size())));
    }

    @Test
    void anEntityCrossesOnceThoughItsChunkUnloadsInTicksThatAreLeftOut() {
        var ann = game.join("ann", 5, 5);
        var answers = new ArrayList<Runnable>();
        game.way = destination -> ModMailTest.tampering(destination, ForMods.Migrated.class, answers::add);
        mod.run(ann, realm -> realm.spawn("guard", new TilePos(8, 8), "", DATA).teleport(new TilePos(3000, 3)));
        ann.drop();
        game.settle();

        for (int i = 0; i < Rules.TICKS_PER_SECOND; i++) {
            game.engine.tick(game.engine.status().tick() + 301, game.nowMillis);
        }
        game.way = UnaryOperator.identity();
        answers.forEach(Runnable::run);
        var bob = game.join("bob", 5, 5);
        var cyd = game.join("cyd", 3000, 0);
        game.tick(40);

        assertEquals(List.of(), seen(bob, "guard"));
        assertEquals(List.of(middleOf(3000, 3)), seen(cyd, "guard"));
    }

    private List<Position> seen(Visitor visitor, String kind) {
        return visitor.replica.entities().stream()
                .filter(entity -> entity.kind() == game.world.catalog().kindId(kind))
                .map(entity -> new Position(entity.x(), entity.y()))
                .toList();
    }
}
