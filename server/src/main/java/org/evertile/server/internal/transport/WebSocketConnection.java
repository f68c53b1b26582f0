package org.evertile.server.internal.transport;

import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.http.websocketx.BinaryWebSocketFrame;
import io.netty.handler.codec.http.websocketx.CloseWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketCloseStatus;
import io.netty.handler.codec.http.websocketx.WebSocketServerProtocolHandler;
import io.netty.util.ReferenceCountUtil;
import org.evertile.server.internal.gateway.Gateway;

/** Whole messages in binary WebSocket messages. It waits at the end of an HTTP pipeline for an upgrade to come. */
@SuppressWarnings("FutureReturnValueIgnored") // The connection is closed soon after, whatever comes of it.
final class WebSocketConnection extends Connection {
    private final Gateway gateway;

    WebSocketConnection(Channel channel, Gateway gateway) {
        super(channel);
        this.gateway = gateway;
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext ctx, Object event) {
        if (event instanceof WebSocketServerProtocolHandler.HandshakeComplete) {
            ctx.pipeline().remove(IdleCloser.class);
            ctx.pipeline().remove(PageHandler.class);
            attach(gateway);
        }
    }

    @Override
    public void channelRead(ChannelHandlerContext ctx, Object frame) {
        try {
            if (frame instanceof BinaryWebSocketFrame binary) {
                read(binary.content());
                if (binary.content().isReadable()) {
                    reject("A WebSocket message must hold whole messages");
                }
            } else {
                reject("WebSocket messages must be binary");
            }
        } finally {
            ReferenceCountUtil.release(frame);
        }
    }

    @Override
    Object wrap(ByteBuf messages) {
        return new BinaryWebSocketFrame(messages);
    }

    @Override
    void finishWriting() {
        channel.writeAndFlush(new CloseWebSocketFrame(WebSocketCloseStatus.NORMAL_CLOSURE));
    }
}
