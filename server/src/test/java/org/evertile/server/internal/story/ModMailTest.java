package org.evertile.server.internal.story;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.evertile.server.internal.mail.ForMods;
import org.evertile.server.internal.mail.Post;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.mod.EntityHandle;
import org.evertile.server.internal.mod.Event;
import org.evertile.server.internal.mod.Mod;
import org.evertile.server.internal.mod.Realm;
import org.evertile.server.internal.mod.Table;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.TilePos;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Mods at work on both sides of a border, while the mail is unreliable or the regions move. */
class ModMailTest extends ModStory {
    private static final Table EASTERN = new Table(new ChunkPos(8, 0));
    private static final List<RegionPos> REGIONS = List.of(new RegionPos(0, 0), new RegionPos(1, 0), RegionPos.MODS);
    private static final int USES = 30;

    private final List<String> events = new ArrayList<>();
    private int walks;

    @BeforeEach
    void describeTheMod() {
        mod.takingErrands()
                .kind(new Mod.Kind("guard", 120, 4, true))
                .on(Event.Join.class, (join, realm) -> events.add("join"))
                .on(Event.Leave.class, (leave, realm) -> events.add("leave"))
                .on(Event.Use.class, ModMailTest::countAndBuild)
                .on(Event.Think.class, (think, realm) -> pace(think.entity()));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void allIsDoneOnceThoughMailIsLostRepeatedAndOvertaken(long seed) {
        var random = new SplittableRandom(seed);
        var late = new ArrayList<Runnable>();
        game.way = destination -> tampering(destination, ForMods.class, letter -> {
            IntStream.range(0, random.nextInt(3)).forEach(copy -> late.add(letter));
        });
        load(mod);

        play(() -> late.removeIf(letter -> {
            boolean arrives = random.nextInt(3) == 0;
            if (arrives) {
                letter.run();
            }
            return arrives;
        }));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void allIsDoneOnceThoughRegionsAreRecalled(long seed) {
        var random = new SplittableRandom(seed);
        game.close();
        game = new Game(folder.resolve("world"), ClusterOfOne::new);
        load(mod);

        play(() -> {
            if (random.nextInt(15) == 0) {
                game.cluster.recall(REGIONS.get(random.nextInt(REGIONS.size())));
            }
        });

        assertTrue(game.cluster.releases > 10);
    }

    @Test
    void aRegionThatMustGoSendsAllItsUnconfirmedWritesOnceMore() {
        game.close();
        game = new Game(folder.resolve("world"), ClusterOfOne::new);
        load(mod);
        var ann = game.join("ann", 510, 30);
        var letters = new ArrayList<Runnable>();
        game.way = destination -> tampering(destination, ForMods.Paint.class, letters::add);
        mod.run(ann, realm -> realm.fill(tile(515, 30), OBJECT, JavaMod.id(realm, "wall")));

        game.cluster.recall(REGIONS.get(0));
        game.until(() -> game.cluster.releases > 0);
        letters.get(letters.size() - 1).run();
        game.settle();

        assertEquals("wall", ann.sees(515, 30));
    }

    private void play(Runnable mischief) {
        game.eachTick = mischief;
        var ann = game.join("ann", 510, 30);
        mod.run(ann, realm -> realm.spawn("guard", new TilePos(511, 40), "", new byte[0]));
        for (int use = 0; use < USES; use++) {
            ann.use(511, 30);
            game.tick(10);
        }
        game.until(() -> ann.isAcknowledged(USES) && walks > 20);
        game.way = UnaryOperator.identity();
        game.eachTick = game.cluster == null ? mischief : () -> {};
        game.tick(100);

        String counts = mod.run(
                ann,
                realm -> realm.everyone()
                        .tell(Stream.of(
                                        realm.playersIn(tile(510, 30)).get(0).table(),
                                        realm.read(Table.SHARED),
                                        realm.read(EASTERN))
                                .map(JavaMod::count)
                                .toList()
                                .toString()));
        assertEquals(List.of(USES, USES, USES).toString(), counts);
        assertEquals(List.of("join"), events);
        IntStream.rangeClosed(1, USES).forEach(y -> assertEquals("wall", ann.sees(515, y)));
        assertEquals("tree", ann.sees(516, 30));
        load(new JavaMod("tester").kind(new Mod.Kind("guard", 120, 0, true)));
        game.tick(40);
        int guard = game.world.catalog().kindId("guard");
        assertEquals(
                1,
                ann.replica.entities().stream()
                        .filter(entity -> entity.kind() == guard)
                        .count());
    }

    private static void countAndBuild(Event.Use use, Realm realm) {
        use.player().setTable(JavaMod.oneMore(use.player().table()));
        int count = JavaMod.count(use.player().table());
        realm.fill(tile(515, count), OBJECT, JavaMod.id(realm, "wall"));
        realm.fill(tile(516, 30), OBJECT, JavaMod.id(realm, count == USES ? "tree" : "wall"));
        Stream.of(Table.SHARED, EASTERN)
                .forEach(table -> realm.update(table, JavaMod::oneMore, Assertions::assertNull));
    }

    private void pace(EntityHandle guard) {
        if (!guard.isWalking()) {
            walks++;
            guard.walk(List.of(new TilePos(guard.position().tile().x() < 512 ? 512 : 511, 40)));
        }
    }

    /** Hands each letter of a type to the tamperer, who may deliver it at any time, or never. */
    static Post tampering(Post destination, Class<? extends ForMods> type, Consumer<Runnable> tamperer) {
        InvocationHandler handler = (proxy, method, args) -> {
            if (args[args.length - 1] instanceof ForMods message && type.isInstance(message)) {
                tamperer.accept(() -> destination.send((RegionPos) args[0], message));
                return null;
            }
            return method.invoke(destination, args);
        };
        return (Post) Proxy.newProxyInstance(Post.class.getClassLoader(), new Class<?>[] {Post.class}, handler);
    }
}
