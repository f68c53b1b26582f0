package org.evertile.server.internal.settings;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AdminTokenTest {
    @TempDir
    Path world;

    @Test
    void aRandomTokenIsMadeOnceAndOnlyItsOwnerCanReadIt() throws IOException {
        Path file = resolve(Map.of()).file();
        String secret = Files.readString(file).strip();

        assertEquals(world.resolve("admin-token"), file);
        assertEquals("rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
        assertTrue(resolve(Map.of()).matches(secret));
        for (String wrong : List.of("", secret.substring(1), secret + "0")) {
            assertFalse(resolve(Map.of()).matches(wrong));
        }
    }

    @Test
    void aConfiguredTokenNeedsNoFile() {
        AdminToken token = resolve(Map.of("EVERTILE_ADMIN_TOKEN", "sesame"));
        assertTrue(token.matches("sesame"));
        assertNull(token.file());
        assertFalse(Files.exists(world.resolve("admin-token")));
    }

    @Test
    void aTokenTypedInNotepadWorksAndAnEmptyFileOpensNothing() throws IOException {
        Files.writeString(world.resolve("admin-token"), "\uFEFFsesame\r\n", UTF_16LE);
        assertTrue(resolve(Map.of()).matches("sesame"));

        Files.writeString(world.resolve("admin-token"), "\n");
        assertThrows(BadInputException.class, () -> resolve(Map.of()));
    }

    private AdminToken resolve(Map<String, String> environment) {
        return AdminToken.resolve(Settings.load(null, environment, Map.of("world.location", world.toString())));
    }
}
