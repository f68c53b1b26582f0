package org.evertile.server.internal.story;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.evertile.protocol.client.SeenEntity;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.mod.Mods;
import org.evertile.server.internal.modfolder.LoadedMods;
import org.evertile.server.internal.modfolder.ModFolder;

/** A story with mods in Lua. */
abstract class LuaStory extends ModStory {
    static final Path EXAMPLES = Path.of("../config/mods");

    private Path mods = EXAMPLES;

    /** Loads a mod called "test", which has a picture.png. */
    void play(String source) {
        play("test", "picture.png", source);
    }

    void play(String name, String picture, String source) {
        mods = folder.resolve("mods");
        try {
            Path own = Files.createDirectories(mods.resolve(name));
            Files.writeString(own.resolve("init.lua"), source);
            Files.copy(EXAMPLES.resolve("life/cell.png"), own.resolve(picture), StandardCopyOption.REPLACE_EXISTING);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        reload();
    }

    /** Loads a mod whose command /go has this body, which begins on line 2 and knows the {@code player}. */
    void playCommand(String body) {
        play("define.command('go', { summary = 'go', run = function(player, text)\n" + body + "\nend })\n"
                + "define.entity('cat', { image = 'picture.png', speed = 10 })");
    }

    /** The examples, unless another mod has been played. Their clock stands still, so a busy machine defers nothing. */
    void reload() {
        LoadedMods loaded = ModFolder.read(mods).loaded();
        game.world.redefine(
                loaded.extras().additions(),
                catalog -> game.engine.redefine(catalog, new Mods(loaded.scripts(), () -> nanos)));
        game.settle();
    }

    void restart() {
        stopAndRestart("mods.folder", mods.toString());
        reload();
    }

    /** The log has just one new line. */
    void assertLogged(String place, String hint) {
        List<String> lines = takeLog();
        assertEquals(1, lines.size(), lines::toString);
        assertTrue(
                lines.get(0).contains(": " + place + ": ") && lines.get(0).contains(hint),
                () -> hint + " is not in: " + lines);
    }

    void untilHeard(Visitor visitor, String line) {
        for (int i = 0; i < 400 && !heardBy(visitor).contains(line); i++) {
            game.tick();
        }
        assertTrue(heardBy(visitor).contains(line), () -> "\"" + line + "\" is not in " + heardBy(visitor) + takeLog());
    }

    List<SeenEntity> seenBy(Visitor visitor, String kind) {
        int id = game.world.catalog().kindId(kind);
        return visitor.replica.entities().stream()
                .filter(seen -> seen.kind() == id)
                .toList();
    }

    static String statusOf(Visitor visitor) {
        return visitor.last(ServerMessage.Banner.class).text();
    }
}
