package org.evertile.server.internal.cli;

import java.io.ByteArrayOutputStream;
import java.io.Console;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.evertile.server.internal.settings.BadInputException;

/** Gets a password without an argument, which other users and the shell's history could see. */
final class PasswordPrompt {
    private static final int MAX_BYTES = 4096;

    private PasswordPrompt() {}

    @SuppressWarnings("SystemConsoleNull") // Java 22 to 24 always have a console, which then reads a pipe by lines.
    static String ask() {
        Console terminal = System.console();
        if (terminal == null) {
            return firstLineOfInput();
        }
        char[] first = terminal.readPassword("Password: ");
        if (first == null || !Arrays.equals(first, terminal.readPassword("Again: "))) {
            throw new BadInputException("The two passwords differ. Nothing was changed.");
        }
        return new String(first);
    }

    private static String firstLineOfInput() {
        try {
            var line = new ByteArrayOutputStream();
            for (int next = System.in.read();
                    next >= 0 && next != '\n' && line.size() < MAX_BYTES;
                    next = System.in.read()) {
                line.write(next);
            }
            String text = StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(line.toByteArray()))
                    .toString();
            if (text.contains("\0")) {
                throw new CharacterCodingException();
            }
            return text.replaceAll("^\\uFEFF|\\r$", "");
        } catch (IOException e) {
            throw new BadInputException("The password could not be read from standard input. Send one line of UTF-8.");
        }
    }
}
