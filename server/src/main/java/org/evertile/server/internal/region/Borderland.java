package org.evertile.server.internal.region;

import io.netty.buffer.Unpooled;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.List;
import java.util.Objects;
import org.evertile.protocol.internal.wire.Wire;
import org.evertile.protocol.message.Run;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.mail.Frame;
import org.evertile.server.internal.mail.Lost;
import org.evertile.server.internal.mail.Subscription;
import org.evertile.server.internal.mail.ToRegion;
import org.evertile.server.internal.mail.Topic;
import org.evertile.server.internal.rules.Rules;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.internal.encoding.ChunkCodec;
import org.evertile.world.internal.index.ChunkIndex;

/** Read-only copies of the neighbours' chunks that a region's players are near. It watches them as a gateway would. */
final class Borderland {
    private static final int LINGER_TICKS = 5 * Rules.TICKS_PER_SECOND;

    private final Tenure tenure;
    private final ChunkIndex chunks;
    private final Long2ObjectMap<Copy> copies = new Long2ObjectOpenHashMap<>();

    private static final class Copy {
        final ChunkPos pos;
        final Subscription subscription;
        long lastNeededTick;

        Copy(ChunkPos pos, Tenure tenure) {
            this.pos = pos;
            this.subscription = new Subscription(Topic.of(pos), tenure.pos, tenure.post);
        }
    }

    /** The copies go into {@code chunks}, beside the region's own, so that walking need not know of borders. */
    Borderland(Tenure tenure, ChunkIndex chunks) {
        this.tenure = tenure;
        this.chunks = chunks;
    }

    void need(ChunkPos pos) {
        copies.computeIfAbsent(pos.key(), key -> new Copy(pos, tenure)).lastNeededTick = tenure.tick;
    }

    void apply(Frame frame) {
        Copy copy = copies.get(frame.topic().key());
        if (copy == null) {
            // An earlier tenure of this region may have been watching.
            if (!tenure.isWindingUp) {
                tenure.post.send(frame.topic().owner(), new ToRegion.Unwatch(frame.topic(), tenure.pos));
            }
            return;
        }
        if (frame instanceof Frame.Snapshot snapshot && copy.subscription.accept(snapshot)) {
            byte[] content =
                    decode(snapshot.bytes(), ServerMessage.ChunkSnapshot.class).content();
            chunks.put(ChunkCodec.decode(copy.pos, content, tenure.catalog.layerCount()));
        } else if (frame instanceof Frame.Delta delta
                && copy.subscription.accept(delta)
                && decode(delta.bytes(), ServerMessage.class) instanceof ServerMessage.ChunkDelta tiles) {
            Chunk chunk = Objects.requireNonNull(chunks.get(copy.pos.x(), copy.pos.y()));
            for (Run run : tiles.runs()) {
                for (int i = 0; i < run.count(); i++) {
                    chunk.set(run.place() + i, run.layer(), run.tile());
                }
            }
        }
    }

    void mend(Lost lost) {
        copies.values().forEach(copy -> copy.subscription.mend(lost));
    }

    void dropUnneeded() {
        for (Copy copy : List.copyOf(copies.values())) {
            if (tenure.tick - copy.lastNeededTick > LINGER_TICKS) {
                copy.subscription.cancel();
                copies.remove(copy.pos.key());
                chunks.remove(copy.pos.x(), copy.pos.y());
            }
        }
    }

    boolean isEmpty() {
        return copies.isEmpty();
    }

    private static <M extends ServerMessage> M decode(byte[] bytes, Class<M> type) {
        return type.cast(Objects.requireNonNull(Wire.readServer(Unpooled.wrappedBuffer(bytes))));
    }
}
