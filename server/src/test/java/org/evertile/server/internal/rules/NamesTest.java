package org.evertile.server.internal.rules;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NamesTest {
    @ParameterizedTest
    @ValueSource(strings = {"a", "Ann Lee", "Жанна", "山田", "हिन्दी", "o_o-2.0", "12345678901234567890"})
    void namesInAnyScriptAreWelcome(String name) {
        assertEquals(name, Names.tidy(name));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                " ann",
                "ann ",
                "a  b",
                "a\nb",
                "a\u202Eb",
                "<b>",
                "\u3164",
                "ann\uFE0F",
                "\u0301",
                "123456789012345678901"
            })
    void namesThatCouldMisleadAreRefused(String name) {
        assertNull(Names.tidy(name));
    }

    @ParameterizedTest
    @CsvSource({"TITLE, title", "Straße, STRASSE", "STRAẞE, strasse", "ΟΔΟΣ, οδοσ", "ﬁn, FIN"})
    void namesThatDifferOnlyInCaseOrFormShareAKey(String one, String other) {
        assertEquals(Names.key(one), Names.key(other));
    }
}
