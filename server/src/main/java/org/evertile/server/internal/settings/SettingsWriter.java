package org.evertile.server.internal.settings;

import java.util.List;
import java.util.stream.Collectors;
import org.evertile.world.internal.store.Stores;

/** Writes settings as TOML. A secret is masked and in a comment, so that the mask is never loaded in its place. */
final class SettingsWriter {
    private final Keys keys = new Keys();
    private final Settings settings;

    SettingsWriter(Settings settings) {
        this.settings = settings;
    }

    String toToml() {
        var toml = new StringBuilder();
        String section = "";
        for (Key<?> key : keys.all()) {
            if (!key.section().equals(section)) {
                section = key.section();
                toml.append(toml.isEmpty() ? "[" : "\n[").append(section).append("]\n");
            }
            toml.append(line(key)).append('\n');
        }
        return toml.toString();
    }

    private String line(Key<?> key) {
        Object value = key.valueIn(settings);
        if (value == null) {
            return "# " + key.field() + " is not set";
        }
        Object shown = shown(key, value);
        return (shown.equals(value) ? "" : "# ") + key.field() + " = " + literal(shown);
    }

    private Object shown(Key<?> key, Object value) {
        if (key.equals(keys.token) || key.equals(keys.secret)) {
            return Secrets.MASK;
        }
        return key.equals(keys.location) ? Stores.describe(value.toString()) : value;
    }

    private static String literal(Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(SettingsWriter::literal).collect(Collectors.joining(", ", "[", "]"));
        }
        return value instanceof Number || value instanceof Boolean
                ? value.toString()
                : TomlFile.quote(value.toString());
    }
}
