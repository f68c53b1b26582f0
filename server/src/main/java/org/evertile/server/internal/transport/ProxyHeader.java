package org.evertile.server.internal.transport;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.codec.ProtocolDetectionState;
import io.netty.handler.codec.haproxy.HAProxyMessage;
import io.netty.handler.codec.haproxy.HAProxyMessageDecoder;
import io.netty.util.ReferenceCountUtil;
import java.net.InetAddress;
import java.util.Objects;

/** Takes the client's address from the PROXY header, version 1 or 2, with which a trusted proxy starts a connection. */
final class ProxyHeader extends ChannelInboundHandlerAdapter {
    private final Caller caller;
    private final Hints hints;

    private ProxyHeader(Caller caller, Hints hints) {
        this.caller = caller;
        this.hints = hints;
    }

    static void expectFrom(Caller caller, Hints hints) {
        caller.channel.pipeline().addLast(new HAProxyMessageDecoder(), new ProxyHeader(caller, hints));
    }

    static boolean starts(ByteBuf bytes) {
        return HAProxyMessageDecoder.detectProtocol(bytes).state() == ProtocolDetectionState.DETECTED;
    }

    @Override
    public void channelRead(ChannelHandlerContext ctx, Object message) {
        if (message instanceof HAProxyMessage header) {
            // A proxy's own health check names nobody.
            InetAddress client = Proxies.parse(Objects.requireNonNullElse(header.sourceAddress(), ""));
            if (client != null) {
                caller.standsFor(client);
            }
            ctx.pipeline().remove(this);
        }
        ReferenceCountUtil.release(message);
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext ctx, Throwable cause) {
        if (cause instanceof DecoderException) {
            hints.give(Hints.Hint.MISSING_PROXY_HEADER, caller.address());
        }
        Http.hangUp(ctx.channel());
    }
}
