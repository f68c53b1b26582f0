package org.evertile.server.internal.admin;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.server.internal.rules.Spans;
import org.evertile.world.coordinates.Area;
import org.jspecify.annotations.Nullable;

/** The named values of a request, from its query or its JSON body. A name that the route does not take is refused. */
final class Fields {
    private static final int DEFAULT_LIMIT = 100;
    private static final int MAX_LIMIT = 10_000;

    private final Map<String, String> values;
    private byte[] body = {};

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
            if (!value.isNull()) {
                values.put(field.getKey(), value.isTextual() ? value.textValue() : value.toString());
            }
        }
        return new Fields(values, names);
    }

    static Fields ofBody(byte[] body) {
        var fields = new Fields(Map.of(), List.of());
        fields.body = body;
        return fields;
    }

    byte[] body() {
        return body;
    }

    boolean has(String name) {
        return values.containsKey(name);
    }

    String text(String name, String otherwise) {
        return values.getOrDefault(name, otherwise);
    }

    String text(String name) {
        String value = values.get(name);
        if (value == null) {
            throw ApiException.badRequest("\"" + name + "\" is missing.");
        }
        return value;
    }

    int limit() {
        return has("limit") ? integer("limit", 1, MAX_LIMIT) : DEFAULT_LIMIT;
    }

    @Nullable
    Area areaIfGiven() {
        return Stream.of("x", "y", "w", "h").anyMatch(this::has) ? area() : null;
    }

    Area area() {
        return area(Integer.MAX_VALUE);
    }

    Area area(int maxSide) {
        try {
            return new Area(integer("x"), integer("y"), integer("w", 1, maxSide), integer("h", 1, maxSide));
        } catch (IllegalArgumentException pastTheEdge) {
            throw ApiException.badRequest(String.valueOf(pastTheEdge.getMessage()));
        }
    }

    /** Milliseconds since 1970, from a date and time or from how long ago it was. */
    long time(String name, long nowMillis) {
        String text = text(name);
        try {
            return text.contains(":")
                    ? OffsetDateTime.parse(text).toInstant().toEpochMilli()
                    : Math.max(0, nowMillis - Spans.require(text).toMillis());
        } catch (DateTimeParseException | ArithmeticException | RefusedException notATime) {
            throw ApiException.badRequest(
                    "\"%s\" must be a time, such as 2030-01-31T18:00:00Z, or how long ago, %s; not %s."
                            .formatted(name, Spans.EXAMPLES, text));
        }
    }

    int integer(String name) {
        return integer(name, Integer.MIN_VALUE, Integer.MAX_VALUE);
    }

    int integer(String name, int least, int most) {
        return (int) number(name, least, most);
    }

    long number(String name, long least, long most) {
        try {
            long value = Long.parseLong(text(name));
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
