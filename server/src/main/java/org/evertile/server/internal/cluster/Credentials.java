package org.evertile.server.internal.cluster;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.EdECPrivateKeySpec;
import java.security.spec.NamedParameterSpec;
import java.util.Arrays;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1GeneralizedTime;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.ASN1UTCTime;
import org.bouncycastle.asn1.DERBitString;
import org.bouncycastle.asn1.DERSequence;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.asn1.x509.Time;
import org.bouncycastle.asn1.x509.V1TBSCertificateGenerator;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator;
import org.bouncycastle.crypto.params.Argon2Parameters;
import org.bouncycastle.crypto.params.Ed25519PrivateKeyParameters;

/** The key pair that all nodes of one world derive from the secret. To hold its private half is to belong. */
final class Credentials {
    static final String ALGORITHM = "EdDSA";

    private static final AlgorithmIdentifier ED25519 = new AlgorithmIdentifier(new ASN1ObjectIdentifier("1.3.101.112"));
    private static final int MEMORY_KIB = 19 * 1024;
    private static final int PASSES = 2;

    private final PrivateKey privateKey;
    private final byte[] publicKey;

    Credentials(String secret, String world) {
        byte[] seed = stretch(secret, world);
        try {
            privateKey = KeyFactory.getInstance(ALGORITHM)
                    .generatePrivate(new EdECPrivateKeySpec(NamedParameterSpec.ED25519, seed));
            byte[] point =
                    new Ed25519PrivateKeyParameters(seed).generatePublicKey().getEncoded();
            publicKey = new SubjectPublicKeyInfo(ED25519, point).getEncoded();
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalStateException(e);
        }
    }

    PrivateKey privateKey() {
        return privateKey;
    }

    /** TLS has the peer prove that it holds the certificate's private key, so nothing else in it needs a check. */
    boolean vouchFor(X509Certificate certificate) {
        return Arrays.equals(publicKey, certificate.getPublicKey().getEncoded());
    }

    X509Certificate certify(Card card) {
        var name = new X500Name(card.name());
        var fields = new V1TBSCertificateGenerator();
        fields.setSerialNumber(new ASN1Integer(1));
        fields.setSignature(ED25519);
        fields.setIssuer(name);
        fields.setSubject(name);
        fields.setStartDate(new Time(new ASN1UTCTime("700101000000Z")));
        fields.setEndDate(new Time(new ASN1GeneralizedTime("99991231235959Z")));
        fields.setSubjectPublicKeyInfo(SubjectPublicKeyInfo.getInstance(publicKey));
        var body = fields.generateTBSCertificate();
        try {
            Signature signer = Signature.getInstance(ALGORITHM);
            signer.initSign(privateKey);
            signer.update(body.getEncoded());
            var signed = new DERSequence(new ASN1Encodable[] {body, ED25519, new DERBitString(signer.sign())});
            return (X509Certificate) CertificateFactory.getInstance("X.509")
                    .generateCertificate(new ByteArrayInputStream(signed.getEncoded()));
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Whoever can reach the port sees the public key, and can try guesses against it. This makes each one costly. */
    private static byte[] stretch(String secret, String world) {
        var argon2 = new Argon2BytesGenerator();
        argon2.init(new Argon2Parameters.Builder(Argon2Parameters.ARGON2_id)
                .withSalt(("evertile cluster " + world).getBytes(StandardCharsets.UTF_8))
                .withMemoryAsKB(MEMORY_KIB)
                .withIterations(PASSES)
                .build());
        byte[] seed = new byte[Ed25519PrivateKeyParameters.KEY_SIZE];
        argon2.generateBytes(secret.getBytes(StandardCharsets.UTF_8), seed);
        return seed;
    }
}
