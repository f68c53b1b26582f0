package org.evertile.server.internal.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslHandler;
import io.netty.handler.ssl.util.InsecureTrustManagerFactory;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLException;
import org.junit.jupiter.api.Test;

class TlsTest {
    private static final Card CARD = Card.of("world", "1", "");
    private final Tls tls = new Tls(new Credentials("the right secret", "world"), () -> CARD);

    @Test
    void aNodeWithTheSecretIsHeard() {
        assertEquals(42, heardFrom(tls.createClientSSLEngine("", 0)));
    }

    @Test
    void aClientWithoutItIsNotHeardHoweverTrustingItIs() throws SSLException {
        var wrong = new Credentials("a wrong secret", "world");
        SslContextBuilder trusting = SslContextBuilder.forClient().trustManager(InsecureTrustManagerFactory.INSTANCE);
        SSLEngine nameless = trusting.build().newEngine(ByteBufAllocator.DEFAULT);
        SSLEngine mistaken = trusting.keyManager(wrong.privateKey(), wrong.certify(CARD))
                .build()
                .newEngine(ByteBufAllocator.DEFAULT);

        assertThrows(DecoderException.class, () -> heardFrom(nameless));
        assertThrows(DecoderException.class, () -> heardFrom(mistaken));
    }

    private int heardFrom(SSLEngine engine) {
        var server = new EmbeddedChannel(new SslHandler(tls.createServerSSLEngine("", 0)));
        var client = new EmbeddedChannel(new SslHandler(engine));
        try {
            var unused = client.writeAndFlush(Unpooled.copyInt(42));
            while (!client.outboundMessages().isEmpty()) {
                carry(client, server);
                carry(server, client);
            }
            ByteBuf heard = server.readInbound();
            int number = heard.readInt();
            heard.release();
            return number;
        } finally {
            server.releaseOutbound();
            client.releaseOutbound();
        }
    }

    private static void carry(EmbeddedChannel from, EmbeddedChannel to) {
        while (!from.outboundMessages().isEmpty()) {
            to.writeInbound(from.<ByteBuf>readOutbound());
        }
    }
}
