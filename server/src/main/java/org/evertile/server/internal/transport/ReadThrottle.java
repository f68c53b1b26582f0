package org.evertile.server.internal.transport;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import java.util.concurrent.TimeUnit;

/**
 * Stops reading from a client for the rest of a second in which it has sent too much, so that it cannot hog its event
 * loop. Nothing is lost: the client just waits. Writes do not pass through here.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Resuming a closed channel does nothing.
final class ReadThrottle extends ChannelDuplexHandler {
    static final int BYTES_PER_SECOND = 64 * 1024;

    private static final long SECOND_NANOS = TimeUnit.SECONDS.toNanos(1);

    private long secondStartNanos = System.nanoTime();
    private int bytes;
    private boolean paused;

    @Override
    public void channelRead(ChannelHandlerContext ctx, Object message) {
        bytes += ((ByteBuf) message).readableBytes();
        if (bytes >= BYTES_PER_SECOND && !paused) {
            pauseIfTooSoon(ctx);
        }
        ctx.fireChannelRead(message);
    }

    // A decoder that has half a message asks for more by itself.
    @Override
    public void read(ChannelHandlerContext ctx) {
        if (!paused) {
            ctx.read();
        }
    }

    private void pauseIfTooSoon(ChannelHandlerContext ctx) {
        long now = System.nanoTime();
        long earlyNanos = secondStartNanos + SECOND_NANOS * bytes / BYTES_PER_SECOND - now;
        bytes = 0;
        secondStartNanos = now + Math.max(0, earlyNanos);
        if (earlyNanos > 0) {
            setPaused(ctx, true);
            ctx.executor().schedule(() -> setPaused(ctx, false), earlyNanos, TimeUnit.NANOSECONDS);
        }
    }

    private void setPaused(ChannelHandlerContext ctx, boolean pause) {
        paused = pause;
        ctx.channel().config().setAutoRead(!pause);
    }
}
