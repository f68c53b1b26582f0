package org.evertile.server.internal.transport;

import io.netty.channel.Channel;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslHandler;
import io.netty.handler.ssl.SslProvider;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLException;
import org.evertile.server.internal.settings.BadInputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The game port's TLS. It follows the certificate's files, and keeps the handshakes' arithmetic off the event loops. */
@SuppressWarnings("FutureReturnValueIgnored") // The checks end with their thread.
final class Tls implements AutoCloseable {
    static final Duration RENEWAL_CHECKS = Duration.ofSeconds(5);

    private static final Logger LOG = LoggerFactory.getLogger(Tls.class);
    private static final int RESUMABLE_SESSIONS = 1024;

    private final Path certificateFile;
    private final Path keyFile;
    private final ScheduledExecutorService checker;
    private final ExecutorService handshakes;
    private volatile SslContext context;

    // Only the checker's thread touches these.
    private Optional<Credentials.Texts> seen;
    private Optional<Credentials.Texts> tried;

    Tls(Path certificateFile, Path keyFile, Duration renewalChecks) {
        this.certificateFile = certificateFile;
        this.keyFile = keyFile;
        Credentials.Texts texts = Credentials.Texts.read(certificateFile, keyFile);
        context = contextFor(Credentials.from(texts));
        seen = Optional.of(texts);
        tried = seen;

        ThreadFactory named = new DefaultThreadFactory("tls", true);
        int threads = Math.max(1, Runtime.getRuntime().availableProcessors() / 2);
        handshakes = new ThreadPoolExecutor(
                threads, threads, 0, TimeUnit.SECONDS, new ArrayBlockingQueue<>(Entrance.MAX_WAITING), named);
        checker = Executors.newSingleThreadScheduledExecutor(named);
        long millis = renewalChecks.toMillis();
        checker.scheduleWithFixedDelay(this::checkForRenewal, millis, millis, TimeUnit.MILLISECONDS);
    }

    SslHandler newHandler(Channel channel) {
        // Work for those who have left or were crowded out is dropped, or one address could fill the queue with it.
        Executor whileOpen = work -> handshakes.execute(() -> {
            if (channel.isOpen()) {
                work.run();
            }
        });
        SslHandler handler = context.newHandler(channel.alloc(), whileOpen);
        // The time to log in covers the handshake.
        handler.setHandshakeTimeoutMillis(0);
        // TLS 1.2 lets a client ask for one costly handshake after another.
        handler.handshakeFuture().addListener(done -> handler.engine().setEnableSessionCreation(false));
        return handler;
    }

    @Override
    public void close() {
        checker.shutdownNow();
        handshakes.shutdownNow();
    }

    /** Files count once they are the same twice running, since a chain that is cut between two certificates looks whole. */
    private void checkForRenewal() {
        Optional<Credentials.Texts> before = seen;
        seen = readIfPossible();
        if (!seen.equals(before) || seen.equals(tried)) {
            return;
        }
        tried = seen;
        try {
            var renewed = Credentials.from(seen.orElseGet(() -> Credentials.Texts.read(certificateFile, keyFile)));
            context = contextFor(renewed);
            LOG.info("Now using the certificate in {}, valid until {}.", certificateFile, renewed.expiry());
        } catch (RuntimeException e) {
            LOG.warn("Keeping the old certificate. {}", e.getMessage());
        }
    }

    private Optional<Credentials.Texts> readIfPossible() {
        try {
            return Optional.of(Credentials.Texts.read(certificateFile, keyFile));
        } catch (BadInputException e) {
            return Optional.empty();
        }
    }

    private SslContext contextFor(Credentials credentials) {
        if (credentials.expiry().isBefore(Instant.now())) {
            LOG.warn("The certificate in {} expired at {}. Renew it.", certificateFile, credentials.expiry());
        }
        try {
            return SslContextBuilder.forServer(credentials.key(), credentials.chain())
                    .sslProvider(SslProvider.JDK)
                    .protocols("TLSv1.3", "TLSv1.2")
                    .sessionCacheSize(RESUMABLE_SESSIONS)
                    .build();
        } catch (SSLException e) {
            String cause = Objects.requireNonNullElse(e.getCause(), e).getMessage();
            throw new BadInputException(
                    "Cannot use the certificates in %s (%s). Each must come once, and be followed by its issuer's."
                            .formatted(certificateFile, cause),
                    e);
        }
    }
}
