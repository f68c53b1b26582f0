package org.evertile.server.internal.account;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class PasswordsTest {
    /** Made by the argon2 command, from Argon2's authors: {@code printf 'correct horse' | argon2 'some salt' -id -t 3 -k 64 -p 2}. */
    private static final String BY_ANOTHER_PROGRAM =
            "$argon2id$v=19$m=64,t=3,p=2$c29tZSBzYWx0$9mxCtY/QqIxkN8IkEPYW3QpTETIj4NtXa4ChmC4JRaM";

    @Test
    void aHashWithOtherCostsFromAnotherProgramIsUnderstood() {
        assertTrue(Passwords.matches("correct horse", BY_ANOTHER_PROGRAM));
        assertFalse(Passwords.matches("correct horsE", BY_ANOTHER_PROGRAM));
    }

    @Test
    void eachHashHasItsOwnSalt() {
        assertNotEquals(Passwords.hash("correct horse"), Passwords.hash("correct horse"));
    }
}
