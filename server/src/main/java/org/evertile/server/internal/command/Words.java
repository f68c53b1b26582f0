package org.evertile.server.internal.command;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.server.internal.rules.Spans;
import org.evertile.world.coordinates.TilePos;
import org.jspecify.annotations.Nullable;

/** Reads a command line a word at a time. Double quotes make one word of a name with a space in it. */
final class Words {
    private static final Pattern WORD = Pattern.compile("[\"“]([^\"”]*)[\"”]?|(\\S+)");

    private final String line;
    private final String usage;
    private final List<MatchResult> words;
    private int read;

    Words(String line, String usage) {
        this.line = line;
        this.usage = usage;
        this.words = split(line);
    }

    static List<MatchResult> split(String line) {
        return WORD.matcher(line).results().toList();
    }

    static String text(MatchResult word) {
        return Objects.requireNonNullElseGet(word.group(1), () -> word.group(2));
    }

    static String quote(String name) {
        return name.contains(" ") ? '"' + name + '"' : name;
    }

    int left() {
        return words.size() - read;
    }

    String peek() {
        return left() == 0 ? "" : text(words.get(read));
    }

    String next() {
        if (left() == 0) {
            throw misuse();
        }
        return text(words.get(read++));
    }

    /** The one word that is left. */
    String last() {
        String word = next();
        end();
        return word;
    }

    /** All that is left, as it was typed. */
    String rest() {
        String rest = left() == 0 ? "" : line.substring(words.get(read).start());
        read = words.size();
        return rest;
    }

    int integer() {
        String word = next();
        try {
            // People copy coordinates from the screen, comma and all.
            return Integer.parseInt(word.replaceFirst(",$", "").replace('−', '-'));
        } catch (NumberFormatException e) {
            throw new RefusedException(
                    "\"%s\" is not a whole number that the world has. Use: %s".formatted(word, usage));
        }
    }

    /** The two numbers that are left. */
    TilePos lastTile() {
        var tile = new TilePos(integer(), integer());
        end();
        return tile;
    }

    /** A length of time, if the next word starts like one. So a mistyped one is never taken for a reason. */
    @Nullable
    Duration optionalSpan() {
        return peek().matches("\\d.*") ? Spans.require(next()) : null;
    }

    void end() {
        if (left() > 0) {
            throw misuse();
        }
    }

    RefusedException misuse() {
        return new RefusedException("Use: " + usage);
    }
}
