package org.evertile.server.internal.rules;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.Base64;
import org.evertile.world.internal.store.Account;

/** The secrets by which devices are recognised. Only their hashes go further than the gateway. */
public final class Tokens {
    private static final int TOKEN_BYTES = 24;
    private static final int MIN_ADOPTED_LENGTH = 32;

    private final SecureRandom random = new SecureRandom();

    /**
     * The token for a new account. One that the client made itself is better: the client has it even if {@code Welcome}
     * never arrives, and keeps it when another world takes this one's address.
     */
    public String adoptOrMint(String offered) {
        return offered.length() >= MIN_ADOPTED_LENGTH ? offered : mint();
    }

    public String mint() {
        byte[] secret = new byte[TOKEN_BYTES];
        random.nextBytes(secret);
        return Base64.getUrlEncoder().encodeToString(secret);
    }

    public static boolean opens(byte[] tokenHash, Account account) {
        return account.tokenHashes().stream().anyMatch(stored -> MessageDigest.isEqual(stored, tokenHash));
    }

    // A token is too long to guess, so unlike a password it needs no slow hash.
    public static byte[] hash(String token) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(token.getBytes(StandardCharsets.UTF_8));
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("every JVM has SHA-256", e);
        }
    }
}
