package org.evertile.server.internal.transport;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPipeline;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.websocketx.WebSocketFrameAggregator;
import io.netty.handler.codec.http.websocketx.WebSocketServerProtocolConfig;
import io.netty.handler.codec.http.websocketx.WebSocketServerProtocolHandler;
import java.util.List;
import java.util.function.Consumer;
import org.evertile.protocol.internal.wire.Wire;
import org.evertile.server.internal.gateway.Gateway;

/** Tells a raw TCP client from a browser by its first bytes, and sets its connection up accordingly. */
public final class Doorway extends ByteToMessageDecoder {
    private static final int MAX_WEBSOCKET_MESSAGE = 64 * 1024;

    private final Gateway gateway;
    private final Pages pages;

    private Doorway(Gateway gateway, Pages pages) {
        this.gateway = gateway;
        this.pages = pages;
    }

    /** Gives each connection to the gateway that shares its event loop, so that the two need no lock. */
    public static Consumer<Channel> to(List<GatewayLoop> gateways, Pages pages) {
        return channel -> {
            GatewayLoop local = gateways.stream()
                    .filter(gateway -> gateway.loop.inEventLoop())
                    .findFirst()
                    .orElseThrow();
            channel.pipeline().addLast(new IdleCloser(), new Doorway(local.gateway, pages));
        };
    }

    @Override
    protected void decode(ChannelHandlerContext ctx, ByteBuf in, List<Object> out) {
        byte[] preface = Wire.tcpPreface();
        ChannelPipeline pipeline = ctx.pipeline();
        if (in.getByte(in.readerIndex()) != preface[0]) {
            speakHttp(pipeline);
            pipeline.remove(this);
        } else if (in.readableBytes() >= preface.length) {
            var connection = new TcpConnection(ctx.channel());
            connection.attach(gateway);
            if (!in.readSlice(preface.length).equals(Unpooled.wrappedBuffer(preface))) {
                connection.reject("A TCP connection must start with the bytes 00 45 56 54");
            }
            pipeline.remove(IdleCloser.class);
            pipeline.addLast(connection);
            pipeline.remove(this);
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext ctx, Throwable cause) {
        Http.hangUp(ctx.channel());
    }

    private void speakHttp(ChannelPipeline pipeline) {
        WebSocketServerProtocolConfig webSocket = WebSocketServerProtocolConfig.newBuilder()
                .websocketPath("/play")
                .maxFramePayloadLength(MAX_WEBSOCKET_MESSAGE)
                .closeOnProtocolViolation(false)
                .build();
        pipeline.addLast(
                new HttpServerCodec(),
                new HttpObjectAggregator(0),
                new Upgrader(webSocket),
                new WebSocketFrameAggregator(MAX_WEBSOCKET_MESSAGE),
                new PageHandler(pages),
                new WebSocketConnection(pipeline.channel(), gateway));
    }

    /** Netty's own handler closes at once on a bad frame. With input unread, that resets the socket and loses the Goodbye. */
    private static final class Upgrader extends WebSocketServerProtocolHandler {
        Upgrader(WebSocketServerProtocolConfig config) {
            super(config);
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext ctx, Throwable cause) throws Exception {
            if (cause instanceof DecoderException) {
                ctx.fireExceptionCaught(cause);
            } else {
                super.exceptionCaught(ctx, cause);
            }
        }
    }
}
