package org.evertile.server.internal.rules;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a player may say. */
public final class ChatLines {
    private static final int MAX_LENGTH = 256;

    /** Controls, line breaks and direction overrides: each could make one line pass for another. */
    private static final Pattern FORBIDDEN = Pattern.compile("[\\p{Cc}\\x{2028}-\\x{202E}\\x{2066}-\\x{2069}]");

    private ChatLines() {}

    /** Why the line cannot be said, or null if it can. */
    public static @Nullable String objection(String line) {
        if (line.isBlank()) {
            return "There was nothing in that line to send.";
        }
        if (line.codePointCount(0, line.length()) > MAX_LENGTH) {
            return "That line was not sent: it is longer than " + MAX_LENGTH + " characters.";
        }
        if (FORBIDDEN.matcher(line).find()) {
            return "That line was not sent: it has a control character in it.";
        }
        return null;
    }
}
