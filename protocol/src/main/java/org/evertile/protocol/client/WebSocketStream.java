package org.evertile.protocol.client;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.ChannelPromise;
import io.netty.handler.codec.http.HttpClientCodec;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.websocketx.BinaryWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketClientProtocolConfig;
import io.netty.handler.codec.http.websocketx.WebSocketClientProtocolHandler;
import io.netty.handler.codec.http.websocketx.WebSocketFrame;
import io.netty.util.ReferenceCountUtil;
import java.net.URI;
import org.evertile.protocol.internal.wire.Wire;

/** Makes a WebSocket look like a plain stream of bytes, so that one reader serves both transports. */
final class WebSocketStream extends ChannelDuplexHandler {
    private static final int MAX_ERROR_PAGE_BYTES = 1 << 16;
    /** One frame may hold several messages of the greatest length. */
    private static final int MAX_FRAME_BYTES = 8 * Wire.MAX_SERVER_MESSAGE;

    static void addTo(ChannelPipeline pipeline, URI uri) {
        var config = WebSocketClientProtocolConfig.newBuilder()
                .webSocketUri(uri)
                .maxFramePayloadLength(MAX_FRAME_BYTES)
                .generateOriginHeader(false)
                .withUTF8Validator(false)
                .handshakeTimeoutMillis(Session.PATIENCE.toMillis())
                .forceCloseTimeoutMillis(1000)
                .build();
        pipeline.addLast(
                new HttpClientCodec(),
                new HttpObjectAggregator(MAX_ERROR_PAGE_BYTES),
                new WebSocketClientProtocolHandler(config),
                new WebSocketStream());
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        if (message instanceof WebSocketFrame frame) {
            context.fireChannelRead(frame.content());
        } else {
            ReferenceCountUtil.release(message);
        }
    }

    @Override
    public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
        // The upgrade request passes through here too.
        var unused =
                context.write(message instanceof ByteBuf bytes ? new BinaryWebSocketFrame(bytes) : message, promise);
    }
}
