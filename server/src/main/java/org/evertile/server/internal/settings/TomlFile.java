package org.evertile.server.internal.settings;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Pattern;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;

/** Parses TOML, and words its syntax errors for people who have never heard of it. */
public final class TomlFile {
    private static final Pattern SECRET = Pattern.compile("token|password|secret|://", Pattern.CASE_INSENSITIVE);
    private static final Pattern CURLY_QUOTE = Pattern.compile("=[^\"']*[\\u2018-\\u201E\\u00AB\\u00BB]");
    private static final Pattern BARE_TEXT = Pattern.compile("^[^=#]*=\\s*(?!true|false)[\\p{L}./~#]");
    private static final Pattern BARE_NAME = Pattern.compile("^[^=#\"']*[\\p{L}&&[^A-Za-z]]");
    private static final Pattern ODD_SPACE = Pattern.compile("[\\p{Zs}\\p{Cf}&&[^ ]]");

    private TomlFile() {}

    /** Returns what could be understood, and adds the syntax errors to the mistakes. The name is for messages. */
    public static Section parse(String name, String text, Mistakes mistakes) {
        var lines = new ArrayList<>(text.lines().toList());
        TomlParseResult result = Toml.parse(text);
        Section.Loss loss = result.hasErrors() ? Section.Loss.KEYS : Section.Loss.NONE;
        for (TomlParseError error : firstOnEachLine(result)) {
            if (isHeading(lineOf(error, lines))) {
                mistakes.add(name, error.position().line(), explain(error, lineOf(error, lines)));
                blankSection(lines, error.position().line() - 1);
                loss = Section.Loss.SECTIONS;
            }
        }
        if (loss == Section.Loss.SECTIONS) {
            result = Toml.parse(String.join("\n", lines));
        }
        for (TomlParseError error : firstOnEachLine(result)) {
            mistakes.add(name, error.position().line(), explain(error, lineOf(error, lines)));
        }
        return new Section(name, loss, result, mistakes);
    }

    private static List<TomlParseError> firstOnEachLine(TomlParseResult result) {
        var seen = new HashSet<Integer>();
        return result.errors().stream()
                .filter(error -> seen.add(error.position().line()))
                .toList();
    }

    private static String lineOf(TomlParseError error, List<String> lines) {
        int number = error.position().line();
        return number <= lines.size() ? lines.get(number - 1) : "";
    }

    private static boolean isHeading(String line) {
        return line.strip().startsWith("[");
    }

    /** The keys below a broken heading would all be blamed for being in the wrong section. */
    private static void blankSection(List<String> lines, int heading) {
        lines.set(heading, "");
        for (int i = heading + 1; i < lines.size() && !isHeading(lines.get(i)); i++) {
            lines.set(i, "");
        }
    }

    static String quote(String text) {
        var quoted = new StringBuilder("\"");
        // Toml.tomlEscape would escape every letter beyond ASCII as well.
        text.codePoints()
                .mapToObj(Character::toString)
                .forEach(c -> quoted.append(c.charAt(0) < 0xA0 ? Toml.tomlEscape(c) : c));
        return quoted.append('"').toString();
    }

    private static String explain(TomlParseError error, String line) {
        String problem = String.valueOf(error.getMessage());
        if (problem.contains("previously defined")) {
            return problem + ". Keep one of the two.";
        }
        // The parser quotes what it stumbled on.
        String cause = SECRET.matcher(line).find() ? "" : " (" + problem + ")";
        return "this is not valid TOML" + cause + ". " + advice(line);
    }

    private static String advice(String line) {
        if (CURLY_QUOTE.matcher(line).find()) {
            return "Use straight quotes (\") in place of the curly ones.";
        }
        if (ODD_SPACE.matcher(line).find()) {
            return "The line has a no-break space or an invisible character: type it again with plain spaces.";
        }
        if (BARE_NAME.matcher(line).find()) {
            return "Put a name with letters beyond A to Z in \"quotes\".";
        }
        if (line.contains("\\")) {
            return "Write a backslash twice, or put the text in 'single quotes'.";
        }
        if (BARE_TEXT.matcher(line).find()) {
            return "Put text in \"quotes\", and write true and false in lower case.";
        }
        return "A line is [section], key = 123, key = \"text\" or a # comment.";
    }
}
