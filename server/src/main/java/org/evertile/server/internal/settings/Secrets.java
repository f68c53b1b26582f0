package org.evertile.server.internal.settings;

import java.nio.file.Path;
import java.util.regex.Pattern;

/** Values that are or may hold a secret: their forms, whose complaints never repeat them, and their masks. */
public final class Secrets {
    static final String MASK = "********";

    private static final String POSTGRESQL = "jdbc:postgresql:";

    /** Also what is meant as a URL and is not ours, which must not become the name of a folder. */
    private static final Pattern LIKE_A_URL = Pattern.compile("(?i)^\\W*(jdbc|postgres(ql)?):|://|password\\s*=");

    /** Not the word that stands for one in our own advice. */
    private static final Pattern PASSWORD_PARAMETER = Pattern.compile("((?i:password)=)(?!SECRET(, |\"\\.))[^&\\s]+");

    private static final Pattern PASSWORD_BEFORE_HOST = Pattern.compile("(://[^:/@\\s]*+:)\\S{1,256}@");

    private Secrets() {}

    /** Masks the password of any URL in the text: for words that are not our own, such as a library's. */
    public static String scrub(String text) {
        String masked = PASSWORD_PARAMETER.matcher(text).replaceAll("$1" + MASK);
        return PASSWORD_BEFORE_HOST.matcher(masked).replaceAll("$1" + MASK + "@");
    }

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
                + " \"jdbc:postgresql://HOST/DATABASE?user=USER&password=SECRET\".");
    }

    static boolean isUrl(String location) {
        return location.startsWith(POSTGRESQL);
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
