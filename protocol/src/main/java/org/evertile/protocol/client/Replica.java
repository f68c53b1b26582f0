package org.evertile.protocol.client;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.evertile.protocol.message.Claim;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.ClientMessage.Audit;
import org.evertile.protocol.message.LayerType;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.protocol.message.ServerMessage.Audited;
import org.evertile.protocol.message.ServerMessage.Definitions;
import org.evertile.protocol.message.ServerMessage.Welcome;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.Grid;
import org.jspecify.annotations.Nullable;

/**
 * What one player sees: a copy of the chunks, claims and entities that the server streams. Give it every message of one
 * connection, in order; it needs no socket. It notes each sign that the copy is wrong, as a mismatch. Not thread-safe.
 */
public final class Replica implements Consumer<ServerMessage> {
    private static final int MAX_MISMATCHES = 100;

    private final Consumer<ClientMessage> server;
    private final List<String> mismatches = new ArrayList<>();
    private final Holdings<Chunk> chunks = new Holdings<>("chunk", this::note);
    private final Holdings<Long2ObjectMap<Population.Track>> cells = new Holdings<>("cell", this::note);
    private final Population population = new Population(cells);
    private final Claims claims = new Claims();
    private final ClaimCheck claimCheck = new ClaimCheck(claims, chunks);
    private final Land land;
    private final Map<Integer, String> tileNames = new HashMap<>();

    private List<String> layerNames = List.of();
    private @Nullable Welcome welcome;
    private @Nullable CompletableFuture<List<String>> audit;

    /** Sends its own requests, {@code WantChunk} and {@code Audit}, to {@code server}. */
    public Replica(Consumer<ClientMessage> server) {
        this(server, new ChunkCache());
    }

    /** For a connection whose {@code Join} listed the cache's hashes. */
    public Replica(Consumer<ClientMessage> server, ChunkCache cache) {
        this.server = server;
        this.land = new Land(chunks, cache, server);
    }

    @Override
    public void accept(ServerMessage message) {
        land.accept(message);
        claimCheck.inspect(message, audit != null);
        claims.accept(message);
        population.accept(message);
        if (message instanceof Welcome joined) {
            welcome = joined;
        } else if (message instanceof Definitions definitions) {
            layerNames = definitions.layers().stream().map(LayerType::name).toList();
            tileNames.clear();
            definitions.tiles().forEach(tile -> tileNames.put(tile.id(), tile.name()));
        } else if (message instanceof Audited) {
            endAudit();
        }
    }

    /** A tile's name, such as "grass" or "empty" ("#7" for an undefined id), if its chunk is held. */
    public Optional<String> tile(int x, int y, int layer) {
        return Optional.ofNullable(chunks.get(Grid.chunkOf(x), Grid.chunkOf(y)))
                .map(chunk -> chunk.get(Grid.placeOf(x, y), layer))
                .map(id -> id == 0 ? "empty" : tileNames.getOrDefault(id, "#" + id));
    }

    /** As by the layer's number. Empty, too, if the world has no layer of this name. */
    public Optional<String> tile(int x, int y, String layer) {
        int number = layerNames.indexOf(layer);
        return number < 0 ? Optional.empty() : tile(x, y, number);
    }

    /** See {@link Claims#at}. */
    public Optional<Claim> claimAt(int x, int y) {
        return claims.at(x, y);
    }

    /** See {@link Claims#mayBuildAt}. */
    public boolean mayBuildAt(int x, int y) {
        return claims.mayBuildAt(x, y);
    }

    /** The highest tick that the server has told of. */
    public long clock() {
        return population.clock();
    }

    /** Each entity in view, once, in order of id, as it is at {@link #clock()}. */
    public List<SeenEntity> entities() {
        return population.entities();
    }

    /** The player's own entity, once its cell has arrived. */
    public Optional<SeenEntity> self() {
        return welcome == null ? Optional.empty() : population.entity(welcome.entity());
    }

    /** Whether the player, and all chunks and cells within the radii of {@code Welcome}, have arrived. */
    public boolean isViewComplete() {
        return gapsInView().isEmpty();
    }

    /**
     * Asks the server to resend the whole view, and completes with {@link #mismatches()} when it has. What has yet to
     * arrive by then counts as lacking, so after a join or a teleport wait for {@link #isViewComplete()} first.
     *
     * @throws IllegalStateException if an audit is under way
     */
    public CompletableFuture<List<String>> audit() {
        if (audit != null) {
            throw new IllegalStateException("An audit is under way. Wait for it before starting another.");
        }
        var started = new CompletableFuture<List<String>>();
        audit = started;
        chunks.beginAudit();
        cells.beginAudit();
        server.accept(new Audit());
        return started;
    }

    /** What has been wrong so far, in words: the first hundred. */
    public List<String> mismatches() {
        return List.copyOf(mismatches);
    }

    private void endAudit() {
        CompletableFuture<List<String>> ended = audit;
        if (ended == null) {
            note("an audit ended that was never asked for");
            return;
        }
        audit = null;
        chunks.endAudit();
        cells.endAudit();
        gapsInView().forEach(gap -> note("the view lacks " + gap));
        ended.complete(mismatches());
    }

    private List<String> gapsInView() {
        SeenEntity self = self().orElse(null);
        if (welcome == null || self == null) {
            return List.of("the player");
        }
        // A walker may have crossed a border just now, so the outermost ring is allowed to be on its way.
        int grace = self.vx() == 0 && self.vy() == 0 ? 0 : 1;
        var gaps = new ArrayList<String>();
        findGaps(chunks, Grid.CHUNK_SIZE, self, (welcome.chunkRadius() - grace) * Grid.CHUNK_SIZE, gaps);
        findGaps(cells, Grid.CELL_SIZE, self, welcome.entityRadius() - grace * Grid.CELL_SIZE, gaps);
        return gaps;
    }

    private static void findGaps(Holdings<?> held, int size, SeenEntity self, int radiusTiles, List<String> gaps) {
        for (int y = squareAt(self.y(), -radiusTiles, size); y <= squareAt(self.y(), radiusTiles, size); y++) {
            for (int x = squareAt(self.x(), -radiusTiles, size); x <= squareAt(self.x(), radiusTiles, size); x++) {
                if (gaps.size() == MAX_MISMATCHES) {
                    return;
                }
                if (held.get(x, y) == null) {
                    gaps.add(held.name(x, y));
                }
            }
        }
    }

    /** The chunk or cell so many tiles from a position, or the last one before the edge of the world. */
    private static int squareAt(long position, int offsetTiles, int size) {
        long tile = Math.floorDiv(position, Grid.UNITS_PER_TILE) + offsetTiles;
        return (int) Math.floorDiv(Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, tile)), size);
    }

    private void note(String mismatch) {
        if (mismatches.size() < MAX_MISMATCHES) {
            mismatches.add(mismatch);
        }
    }
}
