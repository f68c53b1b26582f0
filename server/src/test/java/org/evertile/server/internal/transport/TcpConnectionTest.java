package org.evertile.server.internal.transport;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.netty.channel.Channel;
import java.net.Socket;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class TcpConnectionTest {
    @Test
    void aSocketThatIsNotReadReportsItsBacklogAndIsClosedAllTheSame() throws Exception {
        var accepted = new CompletableFuture<Channel>();
        try (var loops = new Loops("test", 1);
                var port = new Port(loops, new Port.Wish("127.0.0.1", 0, "", ""));
                var stalled = new Socket()) {
            port.open(accepted::complete);
            stalled.setReceiveBufferSize(1024);
            stalled.connect(port.address());
            Channel channel = accepted.get();
            var link = new TcpConnection(channel);
            channel.pipeline().addLast(link);
            byte[] frame = new byte[256 * 1024];

            await().pollInterval(Duration.ofMillis(1))
                    .until(() -> channel.eventLoop()
                            .submit(() -> {
                                link.write(frame, frame.length);
                                return link.unsentBytes() > 1 << 20;
                            })
                            .get());
            assertFalse(link.isWritable());

            channel.eventLoop().execute(link::close);
            await().until(() -> !channel.isOpen());
        }
    }
}
