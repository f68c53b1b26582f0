package org.evertile.server.internal.transport;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.util.ReferenceCountUtil;
import org.jspecify.annotations.Nullable;

/** Messages back to back on a socket, cut wherever the network likes. */
final class TcpConnection extends Connection {
    /** The start of a message. Nearly always there is none, and then nothing is copied or kept. */
    private @Nullable ByteBuf partial;

    TcpConnection(Caller caller) {
        super(caller);
    }

    @Override
    public void channelRead(ChannelHandlerContext ctx, Object bytes) {
        ByteBuf in = partial == null
                ? (ByteBuf) bytes
                : ByteToMessageDecoder.MERGE_CUMULATOR.cumulate(ctx.alloc(), partial, (ByteBuf) bytes);
        partial = null;
        try {
            read(in);
            if (in.isReadable()) {
                partial = ctx.alloc().buffer(in.readableBytes()).writeBytes(in);
            }
        } finally {
            in.release();
        }
    }

    @Override
    public void handlerRemoved(ChannelHandlerContext ctx) {
        ReferenceCountUtil.release(partial);
        partial = null;
    }

    @Override
    Object wrap(ByteBuf messages) {
        return messages;
    }

    @Override
    void finishWriting() {
        Sockets.finishWriting(channel);
    }
}
