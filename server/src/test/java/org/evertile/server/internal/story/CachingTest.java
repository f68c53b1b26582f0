package org.evertile.server.internal.story;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import org.evertile.protocol.client.ChunkCache;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.world.coordinates.Area;
import org.junit.jupiter.api.Test;

class CachingTest extends Story {
    @Test
    void chunksThatTheClientHasCachedAreNotSentAgain() {
        var cache = new ChunkCache();
        game.fill(new Area(0, 0, 70, 3), "floor", "planks");
        Visitor first = joinWith(cache, "first");
        Visitor second = joinWith(cache, "second");

        assertEquals(3, first.all(ServerMessage.ChunkSnapshot.class).size(), "plain grass, and two with planks");
        assertEquals(List.of(), second.all(ServerMessage.ChunkSnapshot.class));
        second.assertEqualToServer();
    }

    @Test
    void aCacheFromBeforeACrashDoesNotBringBackALostEdit() {
        var cache = new ChunkCache();
        Visitor builder = game.join("builder", 1, 1);
        Visitor watcher = joinWith(cache, "watcher");
        watcher.teleport(9000, 0);
        game.settle();
        game.writer.paused = true;
        builder.place(3, 3, "wall");
        watcher.teleport(0, 0);
        game.settle();
        assertEquals("wall", watcher.sees(3, 3));

        crashAndRestart();
        Visitor again = joinWith(cache, "again");

        assertEquals("empty", again.sees(3, 3));
        again.assertEqualToServer();
    }

    @Test
    void aCacheFromAnotherWorldDoesNoHarm() {
        var cache = new ChunkCache();
        joinWith(cache, "ann");

        game.close();
        game = new Game(folder.resolve("other"), "world.generator", "terrain");

        joinWith(cache, "ann").assertEqualToServer();
    }

    @Test
    void aClientThatHasLostWhatItClaimedToCacheAsksForIt() {
        var lost = new ChunkCache();
        joinWith(lost, "first");

        Visitor ann = game.connect().ask(new ClientMessage.Join("ann", "", lost.hashes(), Game.placedAt(0, 0)));

        ann.assertEqualToServer();
        assertEquals(Optional.of("grass"), ann.replica.tile(100, 100, 0));
    }

    private Visitor joinWith(ChunkCache cache, String name) {
        var join = new ClientMessage.Join(name, "", cache.hashes(), Game.placedAt(0, 0));
        Visitor visitor = game.connect().keeping(cache).ask(join);
        game.until(visitor.replica::isViewComplete);
        return visitor;
    }
}
