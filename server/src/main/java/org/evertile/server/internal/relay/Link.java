package org.evertile.server.internal.relay;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.evertile.server.internal.rules.Rules;

/**
 * The way to one other node and back. Over parcels that may be lost, repeated or overtaken, it delivers each batch once
 * and in order, for as long as both nodes live.
 *
 * <p>A parcel has its sender, the number of the last parcel that the sender has had without a gap, its own number (0 if it
 * only acknowledges), whether it ends a batch, and a piece of that batch.
 */
final class Link {
    private static final int HEADER_BYTES = Integer.BYTES + 2 * Long.BYTES + 1;
    private static final int MAX_PIECE_BYTES = Cluster.MAX_PARCEL_BYTES - HEADER_BYTES;
    private static final int REPEAT_TICKS = Rules.TICKS_PER_SECOND / 2;

    /** A node that is silent is most likely dead, and is not buried in repeats. */
    private static final int MAX_IN_FLIGHT = 64;

    private record Piece(long number, boolean endsBatch, ByteBuf bytes) {}

    private final int self;
    private final Consumer<byte[]> way;
    private final Deque<Piece> unsent = new ArrayDeque<>();
    private final Deque<Piece> inFlight = new ArrayDeque<>();
    private final Map<Long, Piece> early = new HashMap<>();
    private ByteBuf arriving = Unpooled.buffer();
    private long lastNumber;
    private long lastReceived;
    private boolean owesAcknowledgement;
    private int silentTicks;

    Link(int self, Consumer<byte[]> way) {
        this.self = self;
        this.way = way;
    }

    static int senderOf(byte[] parcel) {
        return Unpooled.wrappedBuffer(parcel).readInt();
    }

    /** For how long parcels have been waiting without any being acknowledged. */
    int silentTicks() {
        return silentTicks;
    }

    void send(ByteBuf batch) {
        while (batch.isReadable()) {
            ByteBuf bytes = batch.readSlice(Math.min(batch.readableBytes(), MAX_PIECE_BYTES));
            unsent.add(new Piece(++lastNumber, !batch.isReadable(), bytes));
        }
    }

    /** Called once a tick. */
    void flush() {
        if (!inFlight.isEmpty() && ++silentTicks % REPEAT_TICKS == 0) {
            inFlight.forEach(this::post);
        }
        while (!unsent.isEmpty() && inFlight.size() < MAX_IN_FLIGHT) {
            inFlight.add(unsent.element());
            post(unsent.remove());
        }
        if (owesAcknowledgement) {
            post(new Piece(0, false, Unpooled.EMPTY_BUFFER));
        }
    }

    /** Hands on the batches that this parcel completes. */
    void receive(byte[] parcel, Consumer<ByteBuf> batches) {
        ByteBuf in = Unpooled.wrappedBuffer(parcel).skipBytes(Integer.BYTES);
        long acknowledged = in.readLong();
        while (!inFlight.isEmpty() && inFlight.element().number() <= acknowledged) {
            inFlight.remove();
            silentTicks = 0;
        }
        var piece = new Piece(in.readLong(), in.readBoolean(), in);
        owesAcknowledgement |= piece.number() != 0;
        if (piece.number() > lastReceived) {
            early.put(piece.number(), piece);
        }
        for (Piece next = early.remove(lastReceived + 1); next != null; next = early.remove(lastReceived + 1)) {
            lastReceived++;
            arriving.writeBytes(next.bytes());
            if (next.endsBatch()) {
                batches.accept(arriving);
                arriving = Unpooled.buffer();
            }
        }
    }

    private void post(Piece piece) {
        var parcel = new byte[HEADER_BYTES + piece.bytes().readableBytes()];
        Unpooled.wrappedBuffer(parcel)
                .clear()
                .writeInt(self)
                .writeLong(lastReceived)
                .writeLong(piece.number())
                .writeBoolean(piece.endsBatch())
                .writeBytes(piece.bytes().duplicate());
        owesAcknowledgement = false;
        way.accept(parcel);
    }
}
