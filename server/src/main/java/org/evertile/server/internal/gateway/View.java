package org.evertile.server.internal.gateway;

import java.util.List;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.mail.ToGateway;
import org.evertile.server.internal.mail.Topic;
import org.evertile.server.internal.settings.Settings;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.coordinates.TilePos;

/** What one player sees: the chunks and the cells around them. */
final class View {
    /** For snapshots only. Deltas always go out, since a client that missed one would need a snapshot instead. */
    private static final int BUDGET_BYTES_PER_TICK = 16 * 1024;

    private static final int CHUNK_SLACK_TILES = 32;
    private static final int CELL_SLACK_TILES = 8;

    /** The gateway knows the player's place only roughly, and a new cell takes a tick or two to come. */
    private static final int CELL_MARGIN_TILES = ToGateway.Progress.PRECISION_TILES + 1;

    private final Outgoing client;
    private final Window chunks;
    private final Window cells;
    private boolean auditing;

    View(Settings.View size, Feeds feeds, Outgoing client, List<Long> cachedChunks) {
        this.client = client;
        var known = new KnownChunks(cachedChunks);
        int chunkReach = size.chunkRadius() * Grid.CHUNK_SIZE;
        int cellReach = size.entityRadius() + CELL_MARGIN_TILES;
        chunks = new Window(Topic.Kind.CHUNK, chunkReach, CHUNK_SLACK_TILES, feeds, client, known);
        cells = new Window(Topic.Kind.CELL, cellReach, CELL_SLACK_TILES, feeds, client, known);
    }

    void centreOn(TilePos player) {
        client.follow(player);
        chunks.centreOn(player);
        cells.centreOn(player);
    }

    void stream() {
        cells.stream(chunks.stream(BUDGET_BYTES_PER_TICK));
        if (auditing && chunks.isComplete() && cells.isComplete()) {
            auditing = false;
            client.add(new ServerMessage.Audited());
        }
    }

    boolean isComplete() {
        return !auditing && chunks.isComplete() && cells.isComplete();
    }

    void repeatChunk(int x, int y) {
        chunks.repeat(x, y);
    }

    boolean isAuditing() {
        return auditing;
    }

    void audit() {
        auditing = true;
        chunks.repeatAll();
        cells.repeatAll();
    }

    void close() {
        chunks.close();
        cells.close();
    }
}
