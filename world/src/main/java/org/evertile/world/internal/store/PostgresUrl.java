package org.evertile.world.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.net.URLDecoder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.postgresql.PGProperty;
import org.postgresql.ds.PGSimpleDataSource;

/**
 * A {@code jdbc:postgresql:} URL. The driver repeats a URL that it cannot parse in its log and its errors, password and
 * all. So it gets only an address of a known form, and the options one by one.
 */
final class PostgresUrl {
    private static final String HOST = "(?:[\\w.-]+|\\[[\\w:.%]+])(?::\\d{1,5})?";
    private static final Pattern FORM = Pattern.compile(
            "(?i:jdbc:postgresql:)(?<address>(?://%1$s(?:,%1$s)*/)?[\\p{L}\\p{N}_.%%+$-]*)(?:\\?(?<options>.*))?"
                    .formatted(HOST),
            Pattern.DOTALL);
    private static final Pattern SCHEMA = Pattern.compile("(?:^|&)(currentSchema=[\\p{L}\\p{N}_.%,-]+)(?:&|$)");
    private static final String SCHEME = "jdbc:postgresql:";
    private static final String EXAMPLE = "jdbc:postgresql://HOST:5432/DATABASE?user=NAME&password=SECRET";

    private PostgresUrl() {}

    /** Shows only what is sure to be no secret, even if the URL is mistyped. */
    static String describe(String url) {
        Matcher parts = FORM.matcher(url);
        if (!parts.matches()) {
            return "jdbc:...";
        }
        Matcher schema = SCHEMA.matcher(requireNonNullElse(parts.group("options"), ""));
        return SCHEME + parts.group("address") + (schema.find() ? "?" + schema.group(1) : "");
    }

    static PGSimpleDataSource parse(String url) {
        Matcher parts = FORM.matcher(url);
        if (!parts.matches()) {
            throw malformed("it does not have the form of PostgreSQL's");
        }
        var source = new PGSimpleDataSource();
        try {
            source.setUrl(SCHEME + parts.group("address"));
            source.setApplicationName("evertile");
            source.setConnectTimeout(5);
            source.setLoginTimeout(10);
            source.setSocketTimeout(20);
            source.setTcpKeepAlive(true);
            Pattern.compile("&")
                    .splitAsStream(requireNonNullElse(parts.group("options"), ""))
                    .filter(option -> !option.isEmpty())
                    .forEach(option -> set(source, option));
        } catch (IllegalArgumentException quotesTheUrl) {
            throw malformed("it has a wrong port or a stray %");
        }
        // Rewriting hides how many rows each insert added, which is how a repeated edit is known.
        source.setReWriteBatchedInserts(false);
        return source;
    }

    private static void set(PGSimpleDataSource source, String option) {
        String[] pair = option.split("=", 2);
        PGProperty property = PGProperty.forName(pair[0]);
        String value = pair.length == 1 ? "" : URLDecoder.decode(pair[1], UTF_8);
        // A password that slipped into another option would come back in the server's complaint about that option.
        if (property == null || (property != PGProperty.PASSWORD && value.contains("password="))) {
            throw malformed("one of its options is unknown to the driver, or is not set off by &");
        }
        source.setProperty(property, value);
    }

    private static StoreException malformed(String cause) {
        return new StoreException("Cannot use the world's jdbc: URL: " + cause + ". Write it as " + EXAMPLE
                + ", with %26 for & and %25 for % in a password, or give a folder instead.");
    }
}
