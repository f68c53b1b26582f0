package org.evertile.server.internal.transport;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.util.Map;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** A certificate authority with an intermediate, made by openssl, so that the files are as users have them. */
final class Authority {
    static final String EC = "ecparam -name prime256v1 -genkey";

    /** The certificate is followed by the intermediate's, as certbot writes it. */
    record Issued(Path certificate, Path key) {
        Map<String, String> settings() {
            return Map.of("tls.certificate", certificate.toString(), "tls.key", key.toString());
        }
    }

    private final Path folder;

    Authority(Path folder) throws Exception {
        this.folder = folder;
        Files.writeString(folder.resolve("req.cnf"), "[req]\ndistinguished_name = names\n[names]\n");
        certify("root", EC, "-addext basicConstraints=critical,CA:true");
        certify("middle", EC, "-addext basicConstraints=critical,CA:true -CA root.crt -CAkey root.key");
    }

    Issued issue(String name, String keyCommand) throws Exception {
        certify(name, keyCommand, "-addext subjectAltName=IP:127.0.0.1 -CA middle.crt -CAkey middle.key");
        Path chain = folder.resolve(name + ".crt");
        Files.writeString(chain, Files.readString(chain) + Files.readString(folder.resolve("middle.crt")));
        return new Issued(chain, folder.resolve(name + ".key"));
    }

    /** Trusts the root alone, so a server must send its whole chain. */
    SSLContext trust() throws Exception {
        KeyStore roots = KeyStore.getInstance("PKCS12");
        roots.load(null, null);
        try (InputStream root = Files.newInputStream(folder.resolve("root.crt"))) {
            roots.setCertificateEntry(
                    "root", CertificateFactory.getInstance("X.509").generateCertificate(root));
        }
        var managers = TrustManagerFactory.getInstance("PKIX");
        managers.init(roots);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, managers.getTrustManagers(), null);
        return context;
    }

    /** Returns the file that has the output. */
    Path openssl(String arguments, String output) throws Exception {
        Path out = folder.resolve(output);
        Process process = new ProcessBuilder(("openssl " + arguments).split(" "))
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .start();
        String errors = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, process.waitFor(), errors);
        return out;
    }

    private void certify(String name, String keyCommand, String options) throws Exception {
        openssl(keyCommand, name + ".key");
        openssl(
                "req -config req.cnf -x509 -days 2 -subj /CN=%s -key %s.key %s".formatted(name, name, options),
                name + ".crt");
    }
}
