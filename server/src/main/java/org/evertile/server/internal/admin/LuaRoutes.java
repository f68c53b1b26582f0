package org.evertile.server.internal.admin;

import com.fasterxml.jackson.databind.util.RawValue;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Consumer;
import org.evertile.server.internal.desk.Desk;
import org.evertile.server.internal.lua.Outcome;
import org.evertile.server.internal.lua.Sandbox;
import org.evertile.world.internal.store.Stroke;

/** {@code /api/lua}. Each script has a state of its own, and its writes take effect only if it ends well. */
final class LuaRoutes {
    private static final Duration TIME = Duration.ofSeconds(1);
    private static final int MEMORY_BYTES = 32 << 20;
    private static final int MAX_PRINTED = 64 * 1024;

    private final Desk desk;
    private final HealthRoutes health;
    private final Json json;

    LuaRoutes(Desk desk, HealthRoutes health, Json json) {
        this.desk = desk;
        this.health = health;
        this.json = json;
    }

    FullHttpResponse run(Fields fields) {
        var draft = new Draft(desk);
        var printed = new StringBuilder();
        Outcome outcome = runToTheEnd(fields.body(), draft, line -> print(printed, line));

        var answer = new LinkedHashMap<String, Object>();
        if (outcome instanceof Outcome.Returned returned) {
            answer.put("result", new RawValue(returned.text()));
            List<Stroke> strokes = draft.strokes();
            if (!strokes.isEmpty()) {
                answer.put("operation", store(strokes).operation());
            }
        } else {
            answer.put("error", ((Outcome.Failed) outcome).message());
        }
        if (!printed.isEmpty()) {
            answer.put("printed", printed);
        }
        return json.response(
                outcome instanceof Outcome.Returned ? HttpResponseStatus.OK : HttpResponseStatus.BAD_REQUEST, answer);
    }

    private static Outcome runToTheEnd(byte[] source, Draft draft, Consumer<String> printer) {
        try (var sandbox = new Sandbox(draft, MEMORY_BYTES, printer)) {
            Sandbox.Script script = sandbox.start("console", source, TIME);
            Outcome outcome = script.run();
            while (outcome instanceof Outcome.Waiting) {
                draft.fetch();
                outcome = script.run();
            }
            return outcome;
        }
    }

    private Desk.Done store(List<Stroke> strokes) {
        health.requireReady();
        return Patience.await(
                desk.write(strokes, "a Lua script", System.currentTimeMillis()),
                "The script's writes are not on disk yet. They will be finished as soon as the server can save.");
    }

    private static void print(StringBuilder printed, String line) {
        if (printed.length() <= MAX_PRINTED) {
            printed.append(line, 0, Math.min(line.length(), MAX_PRINTED)).append('\n');
            if (printed.length() > MAX_PRINTED) {
                boolean splitsAnEmoji = Character.isHighSurrogate(printed.charAt(MAX_PRINTED - 1));
                printed.setLength(splitsAnEmoji ? MAX_PRINTED - 1 : MAX_PRINTED);
                printed.append("\n(The rest is left out.)\n");
            }
        }
    }
}
