package org.evertile.server.internal.log;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.evertile.server.internal.settings.BadInputException;
import org.evertile.server.internal.settings.Forms;
import org.evertile.server.internal.settings.WrongValueException;
import org.slf4j.bridge.SLF4JBridgeHandler;

/** The two variables that logback.xml reads, and what a process does once for its log. */
public final class Logs {
    private static final String LEVEL = "EVERTILE_LOG";
    private static final String FORMAT = "EVERTILE_LOG_FORMAT";

    private Logs() {}

    /** Logback would take a level that it does not know for debug. */
    public static void check(Map<String, String> environment) {
        require(environment, LEVEL, "a level", List.of("debug", "info", "warn", "error"));
        require(environment, FORMAT, "a format", List.of("text", "json"));
    }

    /** PostgreSQL's driver logs through java.util.logging, which would print whole URLs in a format of its own. */
    public static void gatherLibraries() {
        SLF4JBridgeHandler.removeHandlersForRootLogger();
        SLF4JBridgeHandler.install();
    }

    public static boolean isJson(Map<String, String> environment) {
        return isJson(environment.getOrDefault(FORMAT, ""));
    }

    static boolean isJson(String format) {
        return format.strip().equalsIgnoreCase("json");
    }

    private static void require(Map<String, String> environment, String variable, String noun, List<String> choices) {
        String word = environment.getOrDefault(variable, "").strip().toLowerCase(Locale.ROOT);
        try {
            if (!word.isEmpty()) {
                Forms.oneOf(noun, choices).read(word);
            }
        } catch (WrongValueException e) {
            throw new BadInputException(variable + " " + e.getMessage(), e);
        }
    }
}
