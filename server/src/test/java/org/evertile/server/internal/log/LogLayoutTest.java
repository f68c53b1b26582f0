package org.evertile.server.internal.log;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.LoggingEvent;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.evertile.server.internal.settings.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LogLayoutTest {
    @ParameterizedTest
    @ValueSource(chars = {'\n', '\r', 0, 0x0B, 0x1B, 0x7F, 0x85, 0x9B, 0x2028, 0x2029, 0x202E})
    void nothingInAMessageOrAnExceptionForgesALine(char sign) throws IOException {
        String forged = "Аня \"🌍\" \\" + sign + "2030-01-01 00:00:00 ERROR forged";
        var failure = new IOException(forged, new IOException(forged));

        List<String> text = write("text", forged, failure).lines().toList();
        assertTrue(text.get(0).endsWith(" WARN  " + forged.replace("" + sign, "\\u%04x".formatted((int) sign))));
        assertTrue(text.stream().skip(1).allMatch(line -> line.startsWith("    ")));
        assertEquals(-1, String.join("", text).indexOf(sign));

        String json = write("json", forged, failure).strip();
        assertEquals(-1, json.indexOf(sign));
        JsonNode event = new ObjectMapper().readTree(json);
        assertEquals(forged, event.get("message").asText());
        assertEquals("WARN", event.get("level").asText());
        assertTrue(event.get("exception").asText().contains("Caused by"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"text", "json"})
    void aPasswordThatALibraryQuotesIsMasked(String format) {
        String url = "jdbc:postgresql://ann:hunter2@db/w?Password=hunter2&sslpassword=hunter2&user=ann";
        String written = write(format, "Cannot parse " + url, new IOException(url));
        assertFalse(written.contains("hunter2"), written);
        assertTrue(written.contains("@db/w"), written);
    }

    @Test
    void aMisspeltLevelOrFormatIsRefused() {
        Logs.check(Map.of("EVERTILE_LOG", "INFO", "EVERTILE_LOG_FORMAT", ""));
        assertEquals(
                "EVERTILE_LOG must be a level, not \"eror\". Did you mean \"error\"?", refusal("EVERTILE_LOG", "eror"));
        assertTrue(refusal("EVERTILE_LOG_FORMAT", "jsonl").endsWith("Did you mean \"json\"?"));
    }

    private static String refusal(String variable, String value) {
        return assertThrows(BadInputException.class, () -> Logs.check(Map.of(variable, value)))
                .getMessage();
    }

    private static String write(String format, String message, Throwable failure) {
        var layout = new LogLayout();
        layout.setFormat(format);
        var logger = new LoggerContext().getLogger("test");
        return layout.doLayout(new LoggingEvent("test", logger, Level.WARN, "{}", failure, new Object[] {message}));
    }
}
