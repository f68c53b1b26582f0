package org.evertile.server.internal.story;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.evertile.protocol.message.Refusal;
import org.evertile.server.internal.lua.LuaMod;
import org.evertile.world.World;
import org.junit.jupiter.api.Test;

/** Runs the examples for mods. Those for the console, which end in their result, are WorldTableTest's. */
class LuaDocsTest extends LuaStory {
    @Test
    void theFirstModGrowsWhileItIsPlayed() throws IOException {
        List<String> pieces = examplesIn("mods.md");
        assertEquals(5, pieces.size());
        save(pieces, 0);
        Visitor ann = game.join("ann", 511, 0);

        save(pieces, 1);
        ann.command("/crystal");
        assertEquals("crystal", ann.sees(512, 0));

        save(pieces, 3);
        ann.use(512, 0);
        assertEquals(Refusal.VETOED, ann.refusalOf(ann.place(510, 0, "wall")));
        assertEquals("empty", ann.sees(512, 0));
        game.until(() -> ann.sees(512, 0).equals("crystal"));
        ann.use(512, 0);
        ann.build(510, 0, "wall");

        save(pieces, 5);
        assertEquals("ann holds the record, with 2.", ann.command("/record"));
        ann.command("/wisp");
        game.until(() -> seenBy(ann, "wisp").get(0).vx() != 0);

        restart();
        assertEquals("ann holds the record, with 2.", game.join("bob", -900, 0).command("/record"));
        Visitor back = game.rejoin(ann);
        assertEquals("Crystals: 2", statusOf(back));
        game.until(() -> seenBy(back, "wisp").size() == 1);
    }

    /** A comment of the form {@code -- typed --> answer} is played. */
    @Test
    void theReferencesModsAnswerAsItSays() throws IOException {
        Visitor ann = game.join("ann", 0, 0);
        for (String example : examplesIn("lua.md")) {
            List<MatchResult> exchanges = Pattern.compile("(?m)^-- (.+) --> (.+)$")
                    .matcher(example)
                    .results()
                    .toList();
            if (example.startsWith("define.generator")) {
                assertEquals(Set.of("water empty", "grass empty", "grass tree"), landOf(example));
            } else if (!example.contains("\n--> ")) {
                assertFalse(exchanges.isEmpty(), example);
                play(example);
                for (MatchResult exchange : exchanges) {
                    ann.say(exchange.group(1));
                    untilHeard(ann, exchange.group(2));
                    game.settle();
                }
            }
        }
        assertTrue(heardBy(ann).size() >= 7);
    }

    private static Set<String> landOf(String source) {
        World world = World.of(
                LuaMod.load("test", Map.of("init.lua", source.getBytes(UTF_8))).generator("orchard", 1));
        var seen = new HashSet<String>();
        for (int x = 0; x < 256; x++) {
            for (int y = 0; y < 64; y++) {
                seen.add(nameAt(world, x, y, 0) + " " + nameAt(world, x, y, OBJECT));
            }
        }
        return seen;
    }

    private static String nameAt(World world, int x, int y, int layer) {
        return world.schema().palette().name(world.get(x, y, layer));
    }

    private void save(List<String> pieces, int count) {
        play("crystals", "crystal.png", String.join("\n", pieces.subList(0, count)));
    }

    private static List<String> examplesIn(String page) throws IOException {
        return Pattern.compile("```lua\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(Path.of("../docs", page)))
                .results()
                .map(block -> block.group(1))
                .toList();
    }
}
