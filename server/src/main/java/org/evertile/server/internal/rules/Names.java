package org.evertile.server.internal.rules;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a player may be called, and when two names are the same. */
public final class Names {
    private static final int MAX_LENGTH = 20;

    public static final String RULE =
            "A name has 1 to " + MAX_LENGTH + " characters: letters, digits, - _ . and single spaces between them.";

    public static final String TAKEN = "Another player has that name. Choose a different one.";

    private static final String WORD = "(?:\\p{L}\\p{M}{0,3}|[\\p{Nd}._-])+";
    private static final Pattern SHAPE = Pattern.compile(WORD + "(?: " + WORD + ")*");

    /** Letters and marks by their category, but drawn as nothing: they would let two names look the same. */
    private static final Pattern INVISIBLE = Pattern.compile("[\\x{034F}\\x{115F}\\x{1160}\\x{17B4}\\x{17B5}"
            + "\\x{180B}-\\x{180F}\\x{3164}\\x{FE00}-\\x{FE0F}\\x{FFA0}\\x{E0100}-\\x{E01EF}]");

    private Names() {}

    /** The name as it is shown, or null if it breaks the {@link #RULE}. */
    public static @Nullable String tidy(String typed) {
        String name = Normalizer.normalize(typed, Normalizer.Form.NFC);
        boolean valid = name.codePointCount(0, name.length()) <= MAX_LENGTH
                && SHAPE.matcher(name).matches()
                && !INVISIBLE.matcher(name).find();
        return valid ? name : null;
    }

    /** Equal for names that differ only in case or normal form. Accounts are stored under it, so it must not change. */
    public static String key(String name) {
        // Lower, upper, lower: only then do all of a letter's forms meet, as with the three ways to write "ss".
        String folded = Normalizer.normalize(name, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .toUpperCase(Locale.ROOT)
                .toLowerCase(Locale.ROOT);
        return Normalizer.normalize(folded, Normalizer.Form.NFKC);
    }
}
