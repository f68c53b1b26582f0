package org.evertile.server.internal.story;

import java.nio.file.Path;
import org.evertile.world.coordinates.Position;
import org.evertile.world.coordinates.TilePos;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a new flat world. */
abstract class Story {
    @TempDir
    Path folder;

    Game game;

    @BeforeEach
    void open() {
        game = new Game(folder.resolve("world"));
    }

    @AfterEach
    void close() {
        game.close();
    }

    void crashAndRestart(String... settings) {
        game.close();
        game = new Game(folder.resolve("world"), settings);
    }

    void stopAndRestart(String... settings) {
        game.stop();
        crashAndRestart(settings);
    }

    static Position middleOf(int x, int y) {
        return Position.middleOf(new TilePos(x, y));
    }
}
