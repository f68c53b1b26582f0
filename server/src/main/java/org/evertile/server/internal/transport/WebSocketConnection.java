package org.evertile.server.internal.transport;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.codec.http.DefaultFullHttpRequest;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.handler.codec.http.websocketx.BinaryWebSocketFrame;
import io.netty.handler.codec.http.websocketx.CloseWebSocketFrame;
import io.netty.handler.codec.http.websocketx.PingWebSocketFrame;
import io.netty.handler.codec.http.websocketx.PongWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketCloseStatus;
import io.netty.handler.codec.http.websocketx.WebSocketDecoderConfig;
import io.netty.handler.codec.http.websocketx.WebSocketFrameAggregator;
import io.netty.handler.codec.http.websocketx.WebSocketServerHandshaker13;
import io.netty.util.ReferenceCountUtil;
import java.util.concurrent.TimeUnit;
import org.evertile.protocol.message.GoodbyeReason;

/** Whole messages in binary WebSocket messages. */
@SuppressWarnings("FutureReturnValueIgnored") // The connection is closed soon after, whatever comes of it.
final class WebSocketConnection extends Connection {
    static final int MAX_MESSAGE_BYTES = 64 * 1024;

    /** Pings, pongs, fragments and empty frames. The session counts only messages, so it would never see these. */
    static final int MAX_SPARE_FRAMES_PER_SECOND = 100;

    private WebSocketConnection(Caller caller) {
        super(caller);
    }

    static boolean isAskedFor(HttpRequest request) {
        HttpHeaders headers = request.headers();
        return request.method().equals(HttpMethod.GET)
                && headers.containsValue(HttpHeaderNames.CONNECTION, HttpHeaderValues.UPGRADE, true)
                && headers.contains(HttpHeaderNames.UPGRADE, HttpHeaderValues.WEBSOCKET, true)
                && headers.contains(HttpHeaderNames.SEC_WEBSOCKET_VERSION, "13", false)
                && headers.contains(HttpHeaderNames.SEC_WEBSOCKET_KEY);
    }

    // Netty's own protocol handler is not used. It answers every ping, read or not, and on a bad frame it closes at
    // once, which loses the Goodbye.
    static void accept(Caller caller, HttpRequest request) {
        var connection = new WebSocketConnection(caller);
        caller.channel
                .pipeline()
                .addLast(connection.new SpareFrames(), new WebSocketFrameAggregator(MAX_MESSAGE_BYTES), connection);
        WebSocketDecoderConfig frames = WebSocketDecoderConfig.newBuilder()
                .maxFramePayloadLength(MAX_MESSAGE_BYTES)
                .closeOnProtocolViolation(false)
                .build();
        FullHttpRequest whole = new DefaultFullHttpRequest(
                request.protocolVersion(), request.method(), request.uri(), Unpooled.EMPTY_BUFFER);
        whole.headers().set(request.headers());
        new WebSocketServerHandshaker13(request.uri(), null, frames).handshake(caller.channel, whole);
        connection.attach();
    }

    @Override
    public void channelRead(ChannelHandlerContext ctx, Object frame) {
        try {
            if (frame instanceof BinaryWebSocketFrame binary) {
                read(binary.content());
                if (binary.content().isReadable()) {
                    reject("A WebSocket message must hold whole messages");
                }
            } else if (frame instanceof PingWebSocketFrame ping) {
                answer(ping);
            } else if (frame instanceof CloseWebSocketFrame) {
                end();
                Sockets.finishWriting(channel);
            } else if (!(frame instanceof PongWebSocketFrame || frame instanceof LastHttpContent)) {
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

    private void answer(PingWebSocketFrame ping) {
        if (isWritable() && !isClosing()) {
            // A copy, since the ping is a slice that would keep the whole of what was read with it.
            channel.writeAndFlush(new PongWebSocketFrame(ping.content().copy()), channel.voidPromise());
        }
    }

    private final class SpareFrames extends ChannelInboundHandlerAdapter {
        private long secondStartNanos = System.nanoTime();
        private int count;

        @Override
        public void channelRead(ChannelHandlerContext ctx, Object frame) {
            boolean carriesMessages = frame instanceof BinaryWebSocketFrame binary
                    && binary.isFinalFragment()
                    && binary.content().isReadable();
            if (carriesMessages || isWithinLimit()) {
                ctx.fireChannelRead(frame);
            } else {
                ReferenceCountUtil.release(frame);
                dismiss(GoodbyeReason.TOO_MANY_MESSAGES, "Too many pings, fragments or empty WebSocket frames.");
            }
        }

        private boolean isWithinLimit() {
            long now = System.nanoTime();
            if (TimeUnit.NANOSECONDS.toSeconds(now - secondStartNanos) > 0) {
                secondStartNanos = now;
                count = 0;
            }
            return ++count <= MAX_SPARE_FRAMES_PER_SECOND;
        }
    }
}
