package org.evertile.server.internal.catalog;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.evertile.server.internal.settings.Mistakes;
import org.evertile.server.internal.settings.Section;
import org.evertile.server.internal.settings.TomlFile;
import org.tomlj.Toml;

/**
 * A tile or an entity kind as a mod gives it, not yet checked.
 *
 * @param file as messages should name it, with the mod's folder
 * @param fields texts, numbers, booleans, and lists and maps of those
 */
public record Definition(String name, String file, int line, Map<String, Object> fields) {
    String place() {
        return file + ":" + line;
    }

    /**
     * A section that has this one definition, so that it is held to the same rules as a definitions file, in the same
     * words. All of it is put on its own line, which mistakes then name.
     */
    Section under(String heading, Mistakes mistakes) {
        String text = "\n".repeat(Math.max(0, line - 1)) + heading + " = " + toml(Map.of(name, fields));
        return Objects.requireNonNull(TomlFile.parse(file, text, mistakes).section(heading), text);
    }

    private static String toml(Object value) {
        if (value instanceof Map<?, ?> table) {
            return table.entrySet().stream()
                    .map(entry -> toml(entry.getKey().toString()) + " = " + toml(entry.getValue()))
                    .sorted()
                    .collect(Collectors.joining(", ", "{", "}"));
        } else if (value instanceof List<?> list) {
            return list.stream().map(Definition::toml).collect(Collectors.joining(", ", "[", "]"));
        } else if (value instanceof Double number && number == Math.rint(number) && Double.isFinite(number)) {
            // In Lua, 32 / 2 is not an integer.
            return Long.toString(number.longValue());
        } else if (value instanceof Boolean
                || (value instanceof Number number && Double.isFinite(number.doubleValue()))) {
            return value.toString();
        }
        return "\"" + Toml.tomlEscape(value.toString()) + "\"";
    }
}
