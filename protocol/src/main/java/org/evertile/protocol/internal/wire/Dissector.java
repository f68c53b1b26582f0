package org.evertile.protocol.internal.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import java.util.Objects;

/** Writes the Wireshark dissector: {@link Layouts} as a Lua table, then the fixed code in dissector.lua that walks it. */
public final class Dissector {
    private Dissector() {}

    public static String lua() {
        return """
                -- A Wireshark dissector for Evertile, printed by "evertile dissector". Print it again after an upgrade.
                local PROTOCOL = {
                  version = %s,
                  preface = "%s",
                  client = %s,
                  server = %s,
                }

                """.formatted(
                                Wire.VERSION,
                                HexFormat.of().withUpperCase().formatHex(Wire.tcpPreface()),
                                side(Layouts.CLIENT, Wire.MAX_CLIENT_MESSAGE),
                                side(Layouts.SERVER, Wire.MAX_SERVER_MESSAGE))
                + runtime();
    }

    private static String side(Vocabulary vocabulary, int maxLength) {
        return vocabulary.entries().stream()
                .map(entry -> "    [0x%02X] = %s,\n".formatted(entry.type(), table(entry.layout(), "    ")))
                .collect(joining("", "{ max_length = " + maxLength + ", messages = {\n", "  } }"));
    }

    private static String table(Format format, String indent) {
        if (format instanceof Struct struct) {
            String inner = indent + "  ";
            String fields = struct.fields().stream()
                    .map(field -> "%s{ \"%s\", %s },\n".formatted(inner, field.name(), table(field.format(), inner)))
                    .collect(joining());
            return "{ kind = \"STRUCT\", name = \"%s\",\n%s%s}".formatted(struct.name(), fields, indent);
        } else if (format instanceof Format.ListOf list) {
            return "{ kind = \"LIST\", most = %s, of = %s }".formatted(list.maxCount(), table(list.element(), indent));
        } else if (format instanceof Format.Maybe maybe) {
            return "{ kind = \"MAYBE\", of = %s }".formatted(table(maybe.present(), indent));
        } else if (format instanceof Format.Choice choice) {
            String names = choice.constants().stream()
                    .map(constant -> '"' + constant.name() + '"')
                    .collect(joining(", "));
            return "{ kind = \"CHOICE\", open = %s, names = { [0] = %s } }".formatted(choice.unknown() != null, names);
        }
        return "{ kind = \"%s\" }".formatted(((Scalar) format).name());
    }

    private static String runtime() {
        try (InputStream in = Objects.requireNonNull(Dissector.class.getResourceAsStream("dissector.lua"))) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
