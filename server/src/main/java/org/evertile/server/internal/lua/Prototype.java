package org.evertile.server.internal.lua;

import static java.nio.charset.StandardCharsets.US_ASCII;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** One compiled Lua function, as it lies in a dump. What {@link Weaver} has no need of stays as bytes. */
final class Prototype {
    private static final byte[] CALL = "__call".getBytes(US_ASCII);

    // The tags of the constants that have a value after them.
    private static final int INTEGER = 3;
    private static final int FLOAT = 19;
    private static final int SHORT_STRING = 4;
    private static final int LONG_STRING = 20;

    /** In place of a step from the line before, this says that the line is in the list of whole ones. */
    private static final int WHOLE_LINE = -128;

    /** Lua finds a line quickly by counting on a whole one this often. */
    private static final int MOST_STEPS = 128;

    /** Whether it is a register or an upvalue of the enclosing function, which one, and its kind. */
    private static final int UPVALUE_BYTES = 3;

    /** A local variable, and the instructions that it spans. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Local(byte[] name, int start, int end) {}

    final int firstLine;
    final List<Prototype> children = new ArrayList<>();
    final List<Local> locals = new ArrayList<>();
    int registers;
    int[] code;
    /** Of each instruction. */
    int[] lines;
    /** Which constants are {@code "__call"}. */
    final BitSet callConstants = new BitSet();

    private final byte[] source;
    private final int lastLine;
    private final byte[] parameters;
    private final byte[] constants;
    private final List<byte[]> upvalues = new ArrayList<>();
    private final List<byte[]> upvalueNames = new ArrayList<>();

    Prototype(Bytecode dump) {
        source = dump.span(dump::readString);
        firstLine = dump.readNumber();
        lastLine = dump.readNumber();
        parameters = dump.read(2);
        registers = dump.readByte();
        code = dump.readInstructions();
        constants = dump.span(() -> readConstants(dump));
        repeat(dump, () -> upvalues.add(dump.read(UPVALUE_BYTES)));
        repeat(dump, () -> children.add(new Prototype(dump)));
        lines = readLines(dump, firstLine);
        repeat(dump, () -> locals.add(new Local(dump.span(dump::readString), dump.readNumber(), dump.readNumber())));
        repeat(dump, () -> upvalueNames.add(dump.span(dump::readString)));
    }

    int upvalueCount() {
        return upvalues.size();
    }

    /** Gives it one of the enclosing function's upvalues, with no name. */
    void inherit(int upvalue) {
        upvalues.add(new byte[] {0, (byte) upvalue, 0});
        upvalueNames.add(new byte[] {(byte) 0x80});
    }

    void writeTo(Bytecode dump) {
        dump.write(source);
        dump.writeNumber(firstLine);
        dump.writeNumber(lastLine);
        dump.write(parameters);
        dump.writeByte(registers);
        dump.writeInstructions(code);
        dump.write(constants);
        dump.writeNumber(upvalues.size());
        upvalues.forEach(dump::write);
        dump.writeNumber(children.size());
        children.forEach(child -> child.writeTo(dump));
        writeLines(dump);
        dump.writeNumber(locals.size());
        for (Local local : locals) {
            dump.write(local.name());
            dump.writeNumber(local.start());
            dump.writeNumber(local.end());
        }
        dump.writeNumber(upvalueNames.size());
        upvalueNames.forEach(dump::write);
    }

    private static void repeat(Bytecode dump, Runnable reading) {
        for (int left = dump.readNumber(); left > 0; left--) {
            reading.run();
        }
    }

    private void readConstants(Bytecode dump) {
        int count = dump.readNumber();
        for (int i = 0; i < count; i++) {
            int tag = dump.readByte();
            if (tag == INTEGER || tag == FLOAT) {
                dump.read(Long.BYTES);
            } else if ((tag == SHORT_STRING || tag == LONG_STRING) && Arrays.equals(dump.readString(), CALL)) {
                callConstants.set(i);
            }
        }
    }

    private static int[] readLines(Bytecode dump, int firstLine) {
        byte[] steps = dump.read(dump.readNumber());
        var lines = new int[steps.length];
        repeat(dump, () -> lines[dump.readNumber()] = dump.readNumber());
        for (int i = 0; i < steps.length; i++) {
            if (steps[i] != WHOLE_LINE) {
                lines[i] = (i == 0 ? firstLine : lines[i - 1]) + steps[i];
            }
        }
        return lines;
    }

    private void writeLines(Bytecode dump) {
        var whole = new IntArrayList();
        dump.writeNumber(lines.length);
        for (int i = 0; i < lines.length; i++) {
            int step = lines[i] - (i == 0 ? firstLine : lines[i - 1]);
            boolean isWhole = Math.abs(step) > Byte.MAX_VALUE || i % MOST_STEPS == 0;
            dump.writeByte(isWhole ? WHOLE_LINE : step);
            if (isWhole) {
                whole.add(i);
            }
        }
        dump.writeNumber(whole.size());
        for (int i : whole.toIntArray()) {
            dump.writeNumber(i);
            dump.writeNumber(lines[i]);
        }
    }
}
