package org.evertile.server.internal.story;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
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

    /** Changes the database behind the server's back. Returns the first value of the answer, if there is one. */
    Object sql(String statement) throws SQLException {
        try (var connection = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("world/world.db"));
                var query = connection.createStatement()) {
            ResultSet rows = query.execute(statement) ? query.getResultSet() : null;
            return rows != null && rows.next() ? rows.getObject(1) : null;
        }
    }

    static void assertSays(String part, String text) {
        assertTrue(text.contains(part), () -> "\"" + part + "\" is not in: " + text);
    }

    static Position middleOf(int x, int y) {
        return Position.middleOf(new TilePos(x, y));
    }
}
