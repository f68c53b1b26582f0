package org.evertile.server.internal.settings;

import java.nio.file.Path;
import java.util.regex.Pattern;

/** The forms of values that are or may hold a secret. No complaint repeats the value. */
final class Secrets {
    static final String MASK = "********";

    private static final String POSTGRESQL = "jdbc:postgresql:";

    /** Also what is meant as a URL and is not ours, which must not become the name of a folder. */
    private static final Pattern LIKE_A_URL = Pattern.compile("(?i)^\\W*(jdbc|postgres(ql)?):|://|password\\s*=");

    private Secrets() {}

    /** A token travels in an HTTP header. */
    static String token(Object value) throws WrongValueException {
        if (!(value instanceof String text) || !text.strip().matches("[!-~]{1,256}")) {
            throw new WrongValueException("must be text of 1 to 256 ASCII letters, digits and signs, without spaces.");
        }
        if (text.strip().matches("\\*+")) {
            throw new WrongValueException("is only the mask that hides a token. Put the real token in its place.");
        }
        return text.strip();
    }

    /** A folder, or the URL of a database. */
    static String location(Object value) throws WrongValueException {
        if (value instanceof String text) {
            if (isUrl(text.strip())) {
                return url(text.strip());
            }
            if (!LIKE_A_URL.matcher(text).find()) {
                Path folder = Forms.path(text);
                return text.startsWith("~/") ? folder.toString() : text;
            }
        }
        throw new WrongValueException("must be a folder, such as \"./data\", or a URL such as"
                + " \"jdbc:postgresql://HOST/DATABASE?user=USER&password=PASSWORD\".");
    }

    static boolean isUrl(String location) {
        return location.startsWith(POSTGRESQL);
    }

    static String masked(String location) {
        return isUrl(location) ? POSTGRESQL + MASK : location;
    }

    private static String url(String text) throws WrongValueException {
        if (text.contains(MASK)) {
            throw new WrongValueException("holds the mask that hides a password. Put the real one in its place.");
        }
        if (text.chars().anyMatch(Character::isISOControl)) {
            throw new WrongValueException("must be a URL on one line.");
        }
        return text;
    }
}
