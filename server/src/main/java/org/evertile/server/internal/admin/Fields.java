package org.evertile.server.internal.admin;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The named values of a request, from its query or its JSON body. Every one is required, and no other is allowed. */
final class Fields {
    private final Map<String, String> values;

    private Fields(Map<String, String> values, List<String> names) {
        for (String given : values.keySet()) {
            if (!names.contains(given)) {
                throw ApiException.badRequest(
                        "\"%s\" is not known here. Give %s.".formatted(given, String.join(", ", names)));
            }
        }
        this.values = values;
    }

    static Fields ofQuery(Map<String, List<String>> query, List<String> names) {
        var values = new LinkedHashMap<String, String>();
        query.forEach((name, given) -> {
            if (given.size() > 1) {
                throw ApiException.badRequest("\"" + name + "\" is given more than once.");
            }
            values.put(name, given.get(0));
        });
        return new Fields(values, names);
    }

    static Fields ofJson(JsonNode body, List<String> names) {
        if (!body.isObject()) {
            throw ApiException.badRequest("The body must be a JSON object with " + String.join(", ", names) + ".");
        }
        var values = new LinkedHashMap<String, String>();
        for (Map.Entry<String, JsonNode> field : body.properties()) {
            JsonNode value = field.getValue();
            values.put(field.getKey(), value.isTextual() ? value.textValue() : value.toString());
        }
        return new Fields(values, names);
    }

    String text(String name) {
        String value = values.get(name);
        if (value == null) {
            throw ApiException.badRequest("\"" + name + "\" is missing.");
        }
        return value;
    }

    int integer(String name, int least, int most) {
        try {
            int value = Integer.parseInt(text(name));
            if (least <= value && value <= most) {
                return value;
            }
        } catch (NumberFormatException notAnInt) {
            // The message below covers this too.
        }
        throw ApiException.badRequest(
                "\"%s\" must be a whole number from %s to %s, not %s.".formatted(name, least, most, text(name)));
    }
}
