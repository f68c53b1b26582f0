package org.evertile.server.internal.lua;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;
import party.iroiro.luajava.lua54.Lua54;

/** Woven code does what Lua's own does, and fails on the same line with the same words. */
class WeaverTest extends Scripted {
    private static final String[] STEPS = {
        "s = (s .. n .. 'x'):sub(-20)",
        "t[n % 5] = (n % 2 == 0 and s or 'k') .. (n % 3 == 0 and n or s)",
        "t[s], t[n] = n, s .. s",
        "t.__call = print",
        "n = n + #(s .. 1 .. 2.5 .. s .. n) + select('#', s .. n, ...)",
        "t[n > 5] = n < 900",
        "if n % 97 == 0 then s = s .. t.missing end",
        "if n % 101 == 0 then local none; none[s] = s end",
        "\n".repeat(130)
    };

    private static final String[] BLOCKS = {
        "for i = 1, n % 3 do @ end",
        "for k, v in ipairs({s .. 'a', s}) do t[k] = v @ end",
        "if n % 2 == 0 then @ else t[s] = t s = 'e' .. n end",
        "do local i = 0 repeat t[i] = i i = i + 1 @ if n % 4 == 0 then break end until i == 2 end",
        "for i = 1, 2 do if n % 3 == 0 then goto skip end do @ end ::skip:: t[i] = s end",
        "do (function(...) @ end)(n, s) end"
    };

    private final Random random = new Random(7);

    @Test
    void seededProgramsEndAsTheyDoInPlainLua() {
        try (var plain = new Lua54()) {
            plain.openLibraries();
            for (int i = 0; i < 150; i++) {
                // Past 255 constants, Lua stores a field with another instruction.
                String constants = i % 5 == 0 ? manyConstants() : "";
                String program = "local t, s, n = {}, 's', %d %s %s return s .. n .. tostring(t[1])"
                        .formatted(i, constants, block(3));
                String source = "log = tostring(select(2, pcall(load([[%s]], '@p')))) return log".formatted(program);
                plain.run(source);
                assertEquals(new Outcome.Returned("\"" + plain.get("log") + "\""), run(source, PLENTY), program);
            }
        }
    }

    @Test
    void aCallIsCheckedInAFunctionWithManyConstants() {
        assertFailsOnItsLine("__call must be a function", "local t = {} " + manyConstants() + " t.__call = t", PLENTY);
    }

    private String block(int depth) {
        var block = new StringBuilder();
        for (int left = 1 + random.nextInt(5); left > 0; left--) {
            boolean nests = depth > 0 && random.nextBoolean();
            block.append(nests ? pick(BLOCKS).replace("@", block(depth - 1)) : pick(STEPS));
            block.append('\n');
        }
        return block.toString();
    }

    private String pick(String[] choices) {
        return choices[random.nextInt(choices.length)];
    }

    private static String manyConstants() {
        var stores = new StringBuilder();
        for (int i = 0; i < 300; i++) {
            stores.append("t.field").append(i).append(" = t ");
        }
        return stores.toString();
    }
}
