package org.evertile.server.internal.gateway;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.Base64;

/** The secrets by which guests are recognised. Only their hashes go further than the gateway. */
final class Tokens {
    private static final int TOKEN_BYTES = 24;
    private static final int MIN_ADOPTED_LENGTH = 32;

    private final SecureRandom random = new SecureRandom();

    /**
     * The token for a new account. One that the client made itself is better: the client has it even if {@code Welcome}
     * never arrives, and keeps it when another world takes this one's address.
     */
    String adoptOrMint(String offered) {
        if (offered.length() >= MIN_ADOPTED_LENGTH) {
            return offered;
        }
        byte[] secret = new byte[TOKEN_BYTES];
        random.nextBytes(secret);
        return Base64.getUrlEncoder().encodeToString(secret);
    }

    // A token is too long to guess, so unlike a password it needs no slow hash.
    static byte[] hash(String token) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(token.getBytes(StandardCharsets.UTF_8));
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("every JVM has SHA-256", e);
        }
    }
}
