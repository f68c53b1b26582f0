package org.evertile.server.internal.transport;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPipeline;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.ssl.SslHandler;
import java.util.List;
import org.evertile.protocol.internal.wire.Wire;

/** Tells TLS, HTTP and raw TCP apart by the first bytes, and sets the connection up accordingly. */
final class Doorway extends ByteToMessageDecoder {
    private static final byte TLS_HANDSHAKE = 0x16;

    private final Caller caller;
    private final Entrance entrance;
    private final Pages pages;

    Doorway(Caller caller, Entrance entrance, Pages pages) {
        this.caller = caller;
        this.entrance = entrance;
        this.pages = pages;
    }

    @Override
    protected void decode(ChannelHandlerContext ctx, ByteBuf in, List<Object> out) {
        ChannelPipeline pipeline = ctx.pipeline();
        byte[] preface = Wire.tcpPreface();
        byte first = in.getByte(in.readerIndex());
        Tls lacking = pipeline.get(SslHandler.class) == null ? entrance.tls : null;
        if (first == TLS_HANDSHAKE && lacking != null) {
            pipeline.addLast(lacking.newHandler(ctx.channel()), new Doorway(caller, entrance, pages));
        } else if (first == TLS_HANDSHAKE) {
            refuse(in, "This port does not speak TLS. Use http:// or ws://.");
        } else if (ProxyHeader.starts(in)) {
            entrance.hints.give(Hints.Hint.UNEXPECTED_PROXY_HEADER, caller.address());
            refuse(in, "This server takes no PROXY header from you. See proxy.trusted and proxy.protocol.");
        } else if (first != preface[0]) {
            Exchanges.install(caller, lacking == null ? new Site(caller, entrance, pages)::answer : Site::pointToTls);
        } else if (in.readableBytes() < preface.length) {
            return;
        } else {
            var connection = new TcpConnection(caller);
            connection.attach();
            if (lacking != null) {
                connection.reject("This port speaks TLS. Use wss://, or send the same bytes inside TLS");
            } else if (!in.readSlice(preface.length).equals(Unpooled.wrappedBuffer(preface))) {
                connection.reject("A TCP connection must start with the bytes 00 45 56 54");
            }
            pipeline.addLast(connection);
        }
        pipeline.remove(this);
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext ctx, Throwable cause) {
        Http.hangUp(ctx.channel());
    }

    /** In HTTP, which is the likeliest to be understood. */
    private void refuse(ByteBuf in, String reason) {
        in.skipBytes(in.readableBytes());
        Exchanges.refuse(caller, reason);
    }
}
