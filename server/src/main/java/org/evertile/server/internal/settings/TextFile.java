package org.evertile.server.internal.settings;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CoderResult;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;

/**
 * The one place that turns a file into text. It takes what editors save: UTF-8, UTF-16 or UTF-32, with or without a
 * byte-order mark, and any line ending. Nothing here depends on the machine's locale.
 */
public final class TextFile {
    private static final int MAX_BYTES = 16 << 20;
    private static final Charset UTF_32LE = Charset.forName("UTF-32LE");
    private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private TextFile() {}

    /** Returns the text, with "\n" for every line ending, or throws {@link BadInputException}. */
    public static String read(Path file) {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + " is a folder. Name the file itself.");
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new BadInputException(file + " is over 16 MB, too large to be the right file. Check the path.");
            }
            return decode(file.toString(), bytes);
        } catch (IOException e) {
            throw new BadInputException("Cannot read " + file + ": " + explain(e), e);
        }
    }

    /** The cause and the way out. Java's own message is often no more than the path. */
    public static String explain(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "there is no such file. Check the path.";
        }
        if (e instanceof AccessDeniedException) {
            return user() + " has no permission. Change its owner or permissions.";
        }
        return e.getMessage() + ". Check the path.";
    }

    /** In a container, a user often has an id and no name. */
    private static String user() {
        try {
            return "uid " + Files.getAttribute(Path.of("/proc/self"), "unix:uid");
        } catch (IOException | UnsupportedOperationException notLinux) {
            return "user " + System.getProperty("user.name");
        }
    }

    /** As {@link #read}, for bytes from elsewhere. The name is for messages. */
    public static String decode(String name, byte[] bytes) {
        Charset charset = charsetOf(bytes);
        CharBuffer chars = CharBuffer.allocate(bytes.length);
        CoderResult result = charset.newDecoder().decode(ByteBuffer.wrap(bytes), chars, true);
        String text = chars.flip().toString().replaceAll("\r\n?", "\n");
        if (text.indexOf('\0') >= 0) {
            throw new BadInputException(name + " is not a text file. Check the path, or save it as plain UTF-8 text.");
        }
        if (result.isError()) {
            long line = text.chars().filter(c -> c == '\n').count() + 1;
            String cause = charset.equals(UTF_8)
                    ? "is not UTF-8. Its encoding seems to be a legacy code page,"
                            + " such as Windows-1252, Windows-1251, GBK or Shift JIS"
                    : "starts in the encoding " + charset + ", but is cut short or goes on in another";
            throw new BadInputException("%s:%s: the text %s. Save the file as UTF-8.".formatted(name, line, cause));
        }
        // Joining files leaves marks at the start of later lines too, and DOS tools end a file with Ctrl-Z.
        return text.replaceAll("(?m)^" + BYTE_ORDER_MARK + "+|\\x1A\\z", "");
    }

    /** Without a mark, the zero bytes of the first character, which is ASCII in any of our files, tell the width. */
    private static Charset charsetOf(byte[] bytes) {
        String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
        if (start.matches("fffe0000|..000000")) {
            return UTF_32LE;
        }
        if (start.matches("0000feff|000000..")) {
            return UTF_32BE;
        }
        if (start.matches("(fffe|..00).*")) {
            return UTF_16LE;
        }
        return start.matches("(feff|00..).*") ? UTF_16BE : UTF_8;
    }
}
