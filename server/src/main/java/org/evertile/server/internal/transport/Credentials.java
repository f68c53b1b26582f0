package org.evertile.server.internal.transport;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.security.AlgorithmParameters;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.interfaces.ECPublicKey;
import java.security.spec.PKCS8EncodedKeySpec;
import java.time.Instant;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.evertile.server.internal.settings.BadInputException;
import org.evertile.server.internal.settings.TextFile;
import org.jspecify.annotations.Nullable;

/** A certificate with its chain, and a key that is proved to be its own. What is wrong is a {@link BadInputException}. */
record Credentials(List<X509Certificate> chain, PrivateKey key) {
    private static final Map<String, String> SIGNATURES =
            Map.of("RSA", "SHA256withRSA", "EC", "SHA256withECDSA", "EdDSA", "EdDSA");

    // DER, of which PKCS#8 needs only this much.
    private static final int SEQUENCE = 0x30;
    private static final int OCTET_STRING = 0x04;
    private static final String VERSION_0 = "020100";
    private static final String RSA_ALGORITHM = "06092a864886f70d0101010500";
    private static final String EC_ALGORITHM = "06072a8648ce3d0201";

    /** The two files as they were at one moment. */
    record Texts(Path certificateFile, String certificate, Path keyFile, String key) {
        static Texts read(Path certificateFile, Path keyFile) {
            return new Texts(
                    certificateFile, read("tls.certificate", certificateFile), keyFile, read("tls.key", keyFile));
        }

        private static String read(String setting, Path file) {
            try {
                return TextFile.read(file);
            } catch (BadInputException e) {
                throw new BadInputException(setting + " must name a PEM file. " + e.getMessage(), e);
            }
        }

        @Override
        public String toString() {
            return certificateFile + " and " + keyFile;
        }
    }

    static Credentials from(Texts texts) {
        List<X509Certificate> chain = chainIn(texts.certificateFile(), texts.certificate());
        Pem block = keyIn(texts.keyFile(), texts.key());
        for (X509Certificate certificate : chain) {
            PrivateKey key = keyOf(certificate.getPublicKey(), block);
            if (key != null && certificate.equals(chain.get(0))) {
                return new Credentials(chain, key);
            } else if (key != null) {
                throw new BadInputException(texts.certificateFile()
                        + " is in the wrong order. Put the server's own certificate first, and its issuers' after it.");
            }
        }
        throw new BadInputException(
                "The key in %s does not belong to the certificate in %s, or is damaged. Use the key that it was issued for."
                        .formatted(texts.keyFile(), texts.certificateFile()));
    }

    Instant expiry() {
        return chain.get(0).getNotAfter().toInstant();
    }

    @Override
    public String toString() {
        return chain.get(0).getSubjectX500Principal().toString();
    }

    private static List<X509Certificate> chainIn(Path file, String text) {
        var chain = new LinkedHashSet<X509Certificate>();
        try {
            CertificateFactory factory = CertificateFactory.getInstance("X.509");
            for (Pem block : Pem.blocksIn(file, text)) {
                if (block.label.equals("CERTIFICATE")) {
                    chain.add((X509Certificate) factory.generateCertificate(new ByteArrayInputStream(block.bytes())));
                }
            }
        } catch (CertificateException | IllegalArgumentException e) {
            throw new BadInputException(
                    "Certificate %d in %s is damaged. Copy it again.".formatted(chain.size() + 1, file), e);
        }
        if (chain.isEmpty()) {
            throw new BadInputException(
                    file + " holds no certificate. Set tls.certificate to the file with \"BEGIN CERTIFICATE\".");
        }
        return List.copyOf(chain);
    }

    private static Pem keyIn(Path file, String text) {
        Pem block = Pem.blocksIn(file, text).stream()
                .filter(each -> each.label.matches("(RSA |EC |ENCRYPTED )?PRIVATE KEY"))
                .findFirst()
                .orElseThrow(
                        () -> new BadInputException(file + " holds no TLS private key. Set tls.key to the file with"
                                + " \"BEGIN PRIVATE KEY\", \"BEGIN RSA PRIVATE KEY\" or \"BEGIN EC PRIVATE KEY\"."));
        if (block.isEncrypted()) {
            throw new BadInputException(
                    "The key in %s is encrypted. Make a plain copy with: openssl pkey -in %s -out plain.pem"
                            .formatted(file, file));
        }
        return block;
    }

    /** Returns the key in the block if it signs what the public key verifies. */
    private static @Nullable PrivateKey keyOf(PublicKey wanted, Pem block) {
        try {
            byte[] encoded = block.label.equals("PRIVATE KEY") ? block.bytes() : asPkcs8(block.bytes(), wanted);
            PrivateKey key =
                    KeyFactory.getInstance(wanted.getAlgorithm()).generatePrivate(new PKCS8EncodedKeySpec(encoded));
            Signature signature = Signature.getInstance(SIGNATURES.getOrDefault(wanted.getAlgorithm(), ""));
            signature.initSign(key);
            signature.update(wanted.getEncoded());
            byte[] signed = signature.sign();
            signature.initVerify(wanted);
            signature.update(wanted.getEncoded());
            return signature.verify(signed) ? key : null;
        } catch (GeneralSecurityException | IOException | IllegalArgumentException e) {
            return null;
        }
    }

    /** The JDK reads only PKCS#8, which is a PKCS#1 or SEC1 key wrapped together with the name of its algorithm. */
    private static byte[] asPkcs8(byte[] bare, PublicKey wanted) throws GeneralSecurityException, IOException {
        HexFormat hex = HexFormat.of();
        String algorithm = RSA_ALGORITHM;
        if (wanted instanceof ECPublicKey ec) {
            AlgorithmParameters curve = AlgorithmParameters.getInstance("EC");
            curve.init(ec.getParams());
            algorithm = EC_ALGORITHM + hex.formatHex(curve.getEncoded());
        }
        return hex.parseHex(
                der(SEQUENCE, VERSION_0 + der(SEQUENCE, algorithm) + der(OCTET_STRING, hex.formatHex(bare))));
    }

    private static String der(int tag, String contentHex) {
        int length = contentHex.length() / 2;
        String lengthForm = length < 0x80 ? "%02x" : length < 0x100 ? "81%02x" : "82%04x";
        return ("%02x" + lengthForm).formatted(tag, length) + contentHex;
    }
}
