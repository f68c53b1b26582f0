package org.evertile.protocol.client;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import java.util.concurrent.atomic.AtomicLong;

/** Counts the bytes that come off the socket, WebSocket and TLS framing included. */
final class Meter extends ChannelInboundHandlerAdapter {
    private final AtomicLong bytes = new AtomicLong();

    long bytes() {
        return bytes.get();
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        // Only the event loop writes, so this needs no locked instruction.
        bytes.lazySet(bytes.getPlain() + ((ByteBuf) message).readableBytes());
        context.fireChannelRead(message);
    }
}
