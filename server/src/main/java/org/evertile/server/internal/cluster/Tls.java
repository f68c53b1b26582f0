package org.evertile.server.internal.cluster;

import java.io.IOException;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLSession;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509TrustManager;
import org.apache.pekko.remote.artery.tcp.SSLEngineProvider;
import org.jspecify.annotations.Nullable;
import scala.Option;

/** Mutual TLS, in which both ends must hold the cluster's key. */
final class Tls implements SSLEngineProvider {
    private static final String PROTOCOL = "TLSv1.3";
    static final int KNOCK_MILLIS = 2000;

    private final Credentials credentials;
    private final Supplier<Card> card;
    private @Nullable Card shown;
    private @Nullable SSLContext context;

    Tls(Credentials credentials, Supplier<Card> card) {
        this.credentials = credentials;
        this.card = card;
    }

    /** Returns the certificate that is shown there, trusted or not; null if none is. */
    @Nullable
    X509Certificate knock(Endpoint endpoint) {
        var seen = new AtomicReference<X509Certificate>();
        try (Socket socket =
                newContext(card.get(), seen::set).getSocketFactory().createSocket()) {
            socket.connect(endpoint.resolve(), KNOCK_MILLIS);
            socket.setSoTimeout(KNOCK_MILLIS);
            ((SSLSocket) socket).startHandshake();
        } catch (IOException refusedOrSilent) {
            // Whether a certificate came tells which.
        }
        return seen.get();
    }

    /** Says what the node that shows this certificate has that this one has not; null if they fit. */
    @Nullable
    String misfit(X509Certificate certificate) {
        Card ours = card.get();
        Card theirs = Card.parse(certificate.getSubjectX500Principal().getName());
        if (theirs == null) {
            return "is not Evertile's cluster port. Correct cluster.seeds.";
        }
        if (!theirs.version().equals(ours.version())) {
            return "runs a version of Evertile that this one cannot work with. Run the same on every node.";
        }
        if (!theirs.world().equals(ours.world())) {
            return "serves another world. Give every node the same world.location, or correct cluster.seeds.";
        }
        if (!credentials.vouchFor(certificate)) {
            return "has another secret. Give every node the same cluster.secret.";
        }
        return theirs.mods().equals(ours.mods()) ? null : "has other mods. Give every node the same files.";
    }

    @Override
    public SSLEngine createServerSSLEngine(String host, int port) {
        SSLEngine engine = engine(false);
        engine.setNeedClientAuth(true);
        return engine;
    }

    @Override
    public SSLEngine createClientSSLEngine(String host, int port) {
        return engine(true);
    }

    @Override
    public Option<Throwable> verifyClientSession(String host, SSLSession session) {
        return Option.empty();
    }

    @Override
    public Option<Throwable> verifyServerSession(String host, SSLSession session) {
        return Option.empty();
    }

    /** The card changes when mods are reloaded. */
    private synchronized SSLEngine engine(boolean client) {
        Card current = card.get();
        if (context == null || !current.equals(shown)) {
            shown = current;
            context = newContext(current, certificate -> {});
        }
        SSLEngine engine = context.createSSLEngine();
        engine.setUseClientMode(client);
        engine.setEnabledProtocols(new String[] {PROTOCOL});
        return engine;
    }

    private SSLContext newContext(Card own, Consumer<X509Certificate> witness) {
        try {
            char[] noPassword = {};
            KeyStore store = KeyStore.getInstance("JKS");
            store.load(null, null);
            store.setKeyEntry(
                    "node", credentials.privateKey(), noPassword, new Certificate[] {credentials.certify(own)});
            KeyManagerFactory keys = KeyManagerFactory.getInstance("SunX509");
            keys.init(store, noPassword);
            SSLContext made = SSLContext.getInstance(PROTOCOL);
            made.init(keys.getKeyManagers(), new TrustManager[] {new SameKey(credentials, witness)}, null);
            return made;
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalStateException(e);
        }
    }

    private record SameKey(Credentials credentials, Consumer<X509Certificate> witness) implements X509TrustManager {
        @Override
        public void checkClientTrusted(X509Certificate[] chain, String type) throws CertificateException {
            checkServerTrusted(chain, type);
        }

        @Override
        public void checkServerTrusted(X509Certificate[] chain, String type) throws CertificateException {
            witness.accept(chain[0]);
            if (!credentials.vouchFor(chain[0])) {
                throw new CertificateException("The peer has another cluster.secret, or another world.");
            }
        }

        @Override
        public X509Certificate[] getAcceptedIssuers() {
            return new X509Certificate[0];
        }
    }
}
