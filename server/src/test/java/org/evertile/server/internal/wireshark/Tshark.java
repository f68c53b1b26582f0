package org.evertile.server.internal.wireshark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.evertile.protocol.internal.wire.Dissector;

/** Runs tshark with the dissector. */
final class Tshark {
    private static final List<String> AS_NOBODY =
            List.of("setpriv", "--reuid=65534", "--regid=65534", "--clear-groups");

    /** One named field, as tshark shows it. */
    record Field(int stream, boolean fromServer, String name, String value) {}

    private Tshark() {}

    static String run(Path folder, Capture capture, String... options) throws IOException, InterruptedException {
        Path script = Files.writeString(folder.resolve("evertile.lua"), Dissector.lua());
        Path packets = Files.write(folder.resolve("play.pcap"), capture.bytes());
        Path errors = folder.resolve("errors.txt");
        // Wireshark does not run scripts for root.
        var command = new ArrayList<>(System.getProperty("user.name").equals("root") ? AS_NOBODY : List.of());
        for (Path shared : List.of(folder, script, packets)) {
            Files.setPosixFilePermissions(shared, PosixFilePermissions.fromString("rwxr-xr-x"));
        }
        command.addAll(List.of("tshark", "-n", "-X", "lua_script:" + script, "-r", packets.toString()));
        command.addAll(List.of(options));
        var builder = new ProcessBuilder(command).directory(folder.toFile()).redirectError(errors.toFile());
        builder.environment().put("HOME", folder.toString());
        builder.environment().put("LC_ALL", "C.UTF-8");
        Process tshark = builder.start();
        String out = new String(tshark.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, tshark.waitFor(), Files.readString(errors));
        assertFalse(Files.readString(errors).contains("Lua"), Files.readString(errors));
        assertFalse(
                out.contains("Lua Error"),
                () -> out.substring(out.indexOf("Lua Error"))
                        .lines()
                        .findFirst()
                        .orElseThrow());
        return out;
    }

    /** The dissector's fields, in order. JSON from tshark repeats keys, so it is read as a stream. */
    static List<Field> fields(Path folder, Capture capture, int port, String... options)
            throws IOException, InterruptedException {
        var all = new ArrayList<>(List.of("-o", "evertile.ports:" + port, "-T", "json"));
        all.addAll(List.of(options));
        var fields = new ArrayList<Field>();
        int stream = 0;
        boolean fromServer = false;
        try (JsonParser json = new JsonFactory().createParser(run(folder, capture, all.toArray(String[]::new)))) {
            for (JsonToken token; (token = json.nextToken()) != null; ) {
                if (token != JsonToken.FIELD_NAME) {
                    continue;
                }
                String name = json.currentName();
                String value = json.nextToken() == JsonToken.VALUE_STRING ? json.getText() : "";
                if (name.equals("tcp.stream")) {
                    stream = Integer.parseInt(value);
                } else if (name.equals("tcp.srcport")) {
                    fromServer = Integer.parseInt(value) == port;
                } else if (name.startsWith("evertile.") && !name.endsWith("_tree")) {
                    fields.add(new Field(stream, fromServer, name, value));
                }
            }
        }
        return fields;
    }
}
