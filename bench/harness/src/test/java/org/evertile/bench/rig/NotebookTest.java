package org.evertile.bench.rig;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NotebookTest {
    @TempDir
    Path out;

    @Test
    void aSavedResultIsUsedAgainOnlyIfAllowedAndTakenInTheSameWay() {
        assertEquals(1, floor("long windows", true, 1));
        assertEquals(1, floor("long windows", true, 2));
        assertEquals(3, floor("long windows", false, 3));
        assertEquals(4, floor("with a profiler", true, 4));
    }

    private int floor(String conditions, boolean mayReuse, int fresh) {
        return new Notebook(out, conditions, name -> mayReuse).result("floor", Integer.class, folder -> fresh);
    }
}
