package org.evertile.server.internal.lua;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StoringTest {
    private static final String EXPOSE = """
            function globals.pack(value) return storing.pack(value, "data") end
            function globals.unpack(bytes) return storing.unpack(bytes, "data") end""";

    /** Worlds hold these bytes. */
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            return {}                                             => ``
            return { true, false }                                => 1{i1;ti2;f}
            return { b = -7, a = "é", [0.5] = 2.0 }               => 1{d0x1p-1;d0x1p+1;s1:as2:és1:bi-7;}
            return { 1/0, -1/0, 0/0, -0.0 }                       => 1{i1;dinf;i2;d-inf;i3;dnan;i4;d-0x0p+0;}
            return { [pos(1, -2)] = pos(3, 4), [pos(-1, 5)] = 0 } => 1{p-1,5;i0;p1,-2;p3,4;}
            local t, u = {}, {} t[1], t[2], u[1] = u, u, t return t => 1{i1;{i1;r1;}i2;r2;}
            """)
    void theFormatStaysAsItIs(String source, String bytes) {
        String packed = "local bytes = pack((function() " + source + " end)()) ";

        assertEquals(new Outcome.Returned('"' + bytes + '"'), run(packed + "return bytes"));
        assertEquals(new Outcome.Returned('"' + bytes + '"'), run(packed + "return pack(unpack(bytes))"));
    }

    @Test
    void whatComesBackHasTheSameShapeAndValues() {
        assertEquals(new Outcome.Returned("true"), run("""
                local bag, corner = { "🗝" }, pos(-2147483648, 2147483647)
                local data = { left = bag, right = bag, [bag] = "key", [true] = "\\0\\255};", [corner] = corner }
                data.self, data.numbers = data, { math.mininteger, math.maxinteger, 0.1, 2^53, 5e-324 }
                for _ = 1, 2000 do data.chain = { data.chain } end

                local back = unpack(pack(data))
                assert(back ~= data and back.self == back and back.left == back.right and back.left[1] == "🗝")
                assert(back[back.left] == "key" and back[true] == "\\0\\255};" and back[corner] == corner)
                for i, number in ipairs(data.numbers) do
                  assert(back.numbers[i] == number and math.type(back.numbers[i]) == math.type(number))
                end
                return pack(back) == pack(data)"""));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            pack({ bag = { 1, { open = print } } })          => data.bag[2].open cannot be stored: it is a function
            pack({ [pos(1, 2)] = coroutine.create(print) })  => data[pos(1, 2)] cannot be stored: it is a thread
            pack({ ["a b"] = { [print] = 1 } })              => data["a b"][a function] cannot be stored
            pack({ home = area(0, 0, 1, 1) })                => data.home cannot be stored: it is an area
            pack({ here = world[0][0] })                     => it is world[x][y]
            pack({ ("x"):rep(70000) })                       => more than 65536 bytes
            unpack("2{}")                                    => from a newer Evertile
            unpack("1{s9:a}")                                => damaged
            unpack("1{i1;r7;}")                              => damaged
            unpack("1{i1;")                                  => damaged
            """)
    void whatCannotBeStoredOrReadIsNamed(String source, String hint) {
        String message = assertInstanceOf(Outcome.Failed.class, run(source)).message();

        assertTrue(message.startsWith("test.lua:1: ") && message.contains(hint), message);
    }

    private static Outcome run(String source) {
        var modules = new ArrayList<>(Source.bundled("console storing"));
        modules.add(EXPOSE.getBytes(UTF_8));
        try (var sandbox = new Sandbox(modules, 8 << 20, List.of())) {
            return sandbox.start("test.lua", source.getBytes(UTF_8), Scripted.PLENTY)
                    .run();
        }
    }
}
