package org.evertile.server.internal.log;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.LayoutBase;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.evertile.server.internal.settings.Secrets;

/**
 * Writes an event as text or as JSON. Messages quote players, so nothing in one may start a line, steer a terminal or
 * turn the writing round. They also quote libraries, so passwords in URLs are masked.
 */
public final class LogLayout extends LayoutBase<ILoggingEvent> {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT);

    /** Control characters, line and paragraph separators, and the marks of direction. */
    private static final Pattern UNSAFE =
            Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\u061C\\u200E\\u200F\\u202A-\\u202E\\u2066-\\u2069]");

    private boolean json;

    /** For logback.xml. */
    public void setFormat(String format) {
        json = Logs.isJson(format);
    }

    @Override
    public String doLayout(ILoggingEvent event) {
        return (json ? asJson(event) : asText(event)) + System.lineSeparator();
    }

    private static String asJson(ILoggingEvent event) {
        ObjectNode line = JsonNodeFactory.instance
                .objectNode()
                .put("time", event.getInstant().toString())
                .put("level", event.getLevel().toString())
                .put("logger", event.getLoggerName())
                .put("thread", event.getThreadName())
                .put("message", messageOf(event));
        if (event.getThrowableProxy() != null) {
            line.put("exception", traceOf(event.getThrowableProxy()));
        }
        // JSON allows some of these as they are, but not every reader of lines does.
        return escaped(line.toString());
    }

    private static String asText(ILoggingEvent event) {
        String time = TIME.format(event.getInstant().atZone(ZoneId.systemDefault()));
        String line = "%s %-5s %s".formatted(time, event.getLevel(), escaped(messageOf(event)));
        if (event.getThrowableProxy() == null) {
            return line;
        }
        // Only an event starts at the margin.
        return traceOf(event.getThrowableProxy())
                .lines()
                .map(part -> System.lineSeparator() + "    " + escaped(part.replace("\t", "  ")))
                .collect(Collectors.joining("", line, ""));
    }

    private static String messageOf(ILoggingEvent event) {
        return Secrets.scrub(String.valueOf(event.getFormattedMessage()));
    }

    private static String traceOf(IThrowableProxy failure) {
        return Secrets.scrub(ThrowableProxyUtil.asString(failure));
    }

    private static String escaped(String text) {
        return UNSAFE.matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(
                        "\\u" + HexFormat.of().toHexDigits(found.group().charAt(0))));
    }
}
