package org.evertile.world.internal.store;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every later version must open this world whole. The file is never made anew: a new format gets a new one. */
class FixtureTest {
    @Test
    void aWorldOfFormat1OpensWhole(@TempDir Path folder) throws Exception {
        try (InputStream fixture = FixtureTest.class.getResourceAsStream("format-1.db")) {
            Files.copy(fixture, folder.resolve("world.db"));
        }
        new SampleWorld().assertIsIn(folder.toString());
    }
}
