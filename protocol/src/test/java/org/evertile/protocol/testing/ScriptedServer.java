package org.evertile.protocol.testing;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.websocketx.BinaryWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketServerProtocolHandler;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.ReferenceCountUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import org.evertile.protocol.internal.wire.Wire;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.ServerMessage;

/** A server on a free loopback port that speaks both transports, and answers as a test's script says. */
@SuppressWarnings("FutureReturnValueIgnored") // The client's side of a test notices a failed write.
public final class ScriptedServer implements AutoCloseable {
    /** The server's end of one connection. */
    public record Peer(Channel channel, boolean webSocket) {
        public void send(ServerMessage... messages) {
            sendBytes(Stream.of(messages).map(Wire::encode).toArray(byte[][]::new));
        }

        public void sendBytes(byte[]... bytes) {
            ByteBuf joined = Unpooled.wrappedBuffer(bytes);
            channel.writeAndFlush(webSocket ? new BinaryWebSocketFrame(joined) : joined);
        }

        public void hangUp() {
            channel.close();
        }
    }

    private final EventLoopGroup loop = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
    private final Function<Peer, Consumer<ClientMessage>> script;
    private final int port;

    /** {@code script} is called for each connection, and all of it runs on one thread. */
    public ScriptedServer(Function<Peer, Consumer<ClientMessage>> script) {
        this(script, null);
    }

    public ScriptedServer(Function<Peer, Consumer<ClientMessage>> script, SSLContext tls) {
        this.script = script;
        Channel listening = new ServerBootstrap()
                .group(loop)
                .channel(NioServerSocketChannel.class)
                .childHandler(new ChannelInitializer<>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        if (tls != null) {
                            SSLEngine engine = tls.createSSLEngine();
                            engine.setUseClientMode(false);
                            channel.pipeline().addLast(new SslHandler(engine));
                        }
                        channel.pipeline().addLast(new Doorway());
                    }
                })
                .bind(InetAddress.getLoopbackAddress(), 0)
                .syncUninterruptibly()
                .channel();
        this.port = ((InetSocketAddress) listening.localAddress()).getPort();
    }

    public String url(String scheme) {
        return scheme + "://127.0.0.1:" + port + (scheme.startsWith("ws") ? "/play" : "");
    }

    @Override
    public void close() {
        if (!loop.isShuttingDown()) {
            loop.shutdownGracefully(0, 5, TimeUnit.SECONDS).syncUninterruptibly();
        }
    }

    private final class Doorway extends ByteToMessageDecoder {
        @Override
        protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
            ByteBuf preface = Unpooled.wrappedBuffer(Wire.tcpPreface());
            if (in.readableBytes() < preface.readableBytes()) {
                return;
            }
            boolean webSocket =
                    !in.slice(in.readerIndex(), preface.readableBytes()).equals(preface);
            if (webSocket) {
                context.pipeline()
                        .addLast(
                                new HttpServerCodec(),
                                new HttpObjectAggregator(8192),
                                new WebSocketServerProtocolHandler("/play"));
            } else {
                in.skipBytes(preface.readableBytes());
            }
            context.pipeline()
                    .addLast(new Reader(script.apply(new Peer(context.channel(), webSocket))))
                    .remove(this);
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            context.close();
        }
    }

    private static final class Reader extends ByteToMessageDecoder {
        private final Consumer<ClientMessage> script;

        Reader(Consumer<ClientMessage> script) {
            this.script = script;
        }

        @Override
        public void channelRead(ChannelHandlerContext context, Object message) throws Exception {
            if (message instanceof HttpRequest request) {
                ReferenceCountUtil.release(message);
                context.writeAndFlush(
                                new DefaultFullHttpResponse(request.protocolVersion(), HttpResponseStatus.NOT_FOUND))
                        .addListener(ChannelFutureListener.CLOSE);
            } else {
                super.channelRead(context, message instanceof WebSocketFrame frame ? frame.content() : message);
            }
        }

        @Override
        protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
            ClientMessage message = Wire.readClient(in);
            if (message != null) {
                script.accept(message);
            }
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            context.close();
        }
    }
}
