package org.evertile.server.internal.settings;

import java.util.HashSet;
import java.util.List;
import java.util.regex.Pattern;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;

/** Parses TOML, and words its syntax errors for people who have never heard of it. */
public final class TomlFile {
    private static final Pattern SECRET = Pattern.compile("token|password|secret", Pattern.CASE_INSENSITIVE);
    private static final Pattern CURLY_QUOTE = Pattern.compile("=[^\"']*[\\u2018-\\u201E\\u00AB\\u00BB]");
    private static final Pattern BARE_TEXT = Pattern.compile("^[^=#]*=\\s*(?!true|false)[\\p{L}./~#]");
    private static final Pattern ODD_SPACE = Pattern.compile("[\\p{Zs}\\p{Cf}&&[^ ]]");

    private TomlFile() {}

    /** Returns what could be understood, and adds the syntax errors to the mistakes. The name is for messages. */
    public static Section parse(String name, String text, Mistakes mistakes) {
        TomlParseResult result = Toml.parse(text);
        List<String> lines = text.lines().toList();
        var reported = new HashSet<Integer>();
        boolean headingBroken = false;
        for (TomlParseError error : result.errors()) {
            int number = error.position().line();
            String line = number <= lines.size() ? lines.get(number - 1) : "";
            if (reported.add(number)) {
                mistakes.add(name, number, explain(error, line));
            }
            headingBroken |= line.strip().startsWith("[");
        }
        if (headingBroken) {
            // The keys below it would all be blamed for being in the wrong section.
            mistakes.throwIfAny();
        }
        return new Section(name, "", 1, result, mistakes);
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
        if (line.contains("\\")) {
            return "Write a backslash twice, or put the text in 'single quotes'.";
        }
        if (BARE_TEXT.matcher(line).find()) {
            return "Put text in \"quotes\", and write true and false in lower case.";
        }
        return "A line is [section], key = 123, key = \"text\" or a # comment.";
    }
}
