package org.evertile.server.internal.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** The secret that opens the admin API, and makes a player an operator. */
public final class AdminToken {
    private static final int RANDOM_BYTES = 24;

    private final byte[] secret;
    private final @Nullable Path file;

    private AdminToken(String secret, @Nullable Path file) {
        this.secret = secret.getBytes(UTF_8);
        this.file = file;
    }

    public static AdminToken of(String secret) {
        if (secret.isEmpty()) {
            throw new IllegalArgumentException("An admin token cannot be empty.");
        }
        return new AdminToken(secret, null);
    }

    /**
     * Takes admin.token, or else the file admin-token, which is made if it is missing. That is in the world's folder,
     * or for a world in a database, in the default one: a token in the database would travel with each of its dumps.
     * Call this once the world is open: its lock keeps two servers from making the file at once.
     */
    public static AdminToken resolve(Settings settings) {
        String configured = settings.admin().token();
        if (configured != null) {
            return of(configured);
        }
        String location = settings.world().location();
        Path folder = Path.of(Secrets.isUrl(location) ? Keys.DEFAULT_FOLDER : location)
                .toAbsolutePath()
                .normalize();
        Path file = folder.resolve("admin-token");
        try {
            if (!Files.exists(file)) {
                create(folder, file);
            }
            return new AdminToken(Secrets.token(TextFile.read(file)), file);
        } catch (IOException e) {
            throw new BadInputException(
                    "Cannot keep an admin token in " + file + ": " + TextFile.explain(e) + " Or set admin.token.", e);
        } catch (WrongValueException e) {
            throw new BadInputException(
                    file + ": the token " + e.getMessage() + " Delete the file to get a new one.", e);
        }
    }

    /** A temporary file is its owner's alone from the start, and the move means that no crash leaves half a token. */
    private static void create(Path folder, Path file) throws IOException {
        var random = new byte[RANDOM_BYTES];
        new SecureRandom().nextBytes(random);
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        Path draft = Files.createTempFile(folder, "admin-token", ".new");
        try {
            Files.writeString(draft, HexFormat.of().formatHex(random) + "\n", StandardOpenOption.SYNC);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Takes a time that depends only on the length of what is offered. */
    public boolean matches(String offered) {
        return MessageDigest.isEqual(offered.getBytes(UTF_8), secret);
    }

    /** Where the token is kept, or null if it came from the settings. */
    public @Nullable Path file() {
        return file;
    }
}
