package org.evertile.server.internal.lua;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Puts a call to the guard before the two kinds of instruction that no hook could stop once they have begun, or undo:
 * a {@code ..}, which takes any amount of memory at once, and a store under {@code "__call"}, since Lua follows a cycle
 * of those for minutes. The script's own instructions stay, with their lines and their variables' names.
 *
 * <p>Each function gains three upvalues, which {@code chunks.lua} sets. The encodings are those of Lua 5.4's lopcodes.h.
 */
final class Weaver {
    private static final int HEADER_BYTES = 31;
    private static final int MOST_REGISTERS = 255;
    private static final int MOST_UPVALUES = 255;
    private static final int LONGEST_LOOP = (1 << 17) - 1;
    private static final int JUMP_BIAS = (1 << 24) - 1;

    // The new upvalues, counted from the first of them.
    private static final int BEFORE_JOIN = 0;
    private static final int BEFORE_STORE = 1;
    private static final int CALL_KEY = 2;
    private static final int NEW_UPVALUES = 3;

    private static final int MOVE = 0;
    private static final int GETUPVAL = 9;
    private static final int SETTABUP = 15;
    private static final int SETTABLE = 16;
    private static final int SETFIELD = 18;
    private static final int CONCAT = 53;
    private static final int JMP = 56;
    private static final int EQ = 57;
    private static final int CALL = 68;
    private static final int FORLOOP = 73;
    private static final int FORPREP = 74;
    private static final int TFORPREP = 75;
    private static final int TFORLOOP = 77;

    private final Prototype function;
    private final int firstUpvalue;
    /** The first register that the script's own code never uses. */
    private final int spare;

    private final IntArrayList code = new IntArrayList();
    private final IntArrayList lines = new IntArrayList();
    private int line;

    /** The checks do not fit in what Lua allows a function. */
    private static final class NoRoomException extends Exception {
        private static final long serialVersionUID = 1;

        final int line;

        NoRoomException(int line) {
            this.line = line;
        }
    }

    private Weaver(Prototype function) {
        this.function = function;
        firstUpvalue = function.upvalueCount();
        spare = function.registers;
        line = function.firstLine;
    }

    /** A function for Lua. It takes a dump, and returns the woven one, or false and the line that has no room. */
    static int weave(Stack stack) {
        var dump = new Bytecode(stack.bytes(1));
        dump.write(dump.read(HEADER_BYTES));
        dump.writeByte(dump.readByte() + NEW_UPVALUES);
        var main = new Prototype(dump);
        try {
            new Weaver(main).weave(0);
        } catch (NoRoomException e) {
            return stack.push(false, e.line);
        }
        main.writeTo(dump);
        return stack.push((Object) dump.written());
    }

    private void weave(int parentsFirstUpvalue) throws NoRoomException {
        require(firstUpvalue + NEW_UPVALUES <= MOST_UPVALUES);
        for (int i = 0; i < NEW_UPVALUES; i++) {
            function.inherit(parentsFirstUpvalue + i);
        }
        int[] moved = insertChecks();
        mendJumps(moved);
        function.code = code.toIntArray();
        function.lines = lines.toIntArray();
        function.locals.replaceAll(
                local -> new Prototype.Local(local.name(), moved[local.start()], moved[local.end()]));
        for (Prototype child : function.children) {
            new Weaver(child).weave(firstUpvalue);
        }
    }

    /** Returns where each instruction now begins, with its check, and where the last ends. */
    private int[] insertChecks() throws NoRoomException {
        var moved = new int[function.code.length + 1];
        for (int i = 0; i < function.code.length; i++) {
            moved[i] = code.size();
            line = function.lines[i];
            check(function.code[i]);
            add(function.code[i]);
        }
        moved[function.code.length] = code.size();
        return moved;
    }

    private void check(int instruction) throws NoRoomException {
        int operation = operationOf(instruction);
        int a = instruction >>> 7 & 0xFF;
        int b = instruction >>> 16 & 0xFF;
        int c = instruction >>> 24;
        boolean storesAConstant = (instruction & 1 << 15) != 0;
        if (operation == CONCAT) {
            // The operands are the topmost registers in use.
            call(BEFORE_JOIN, a + b, a, b);
        } else if (operation == SETTABLE && !storesAConstant) {
            add(GETUPVAL, spare, firstUpvalue + CALL_KEY, 0);
            // Unless the key is "__call", jump over the three instructions of the call.
            add(EQ, spare, b, 0);
            add(jump(3));
            call(BEFORE_STORE, spare, c, 1);
        } else if ((operation == SETFIELD || operation == SETTABUP)
                && !storesAConstant
                && function.callConstants.get(b)) {
            call(BEFORE_STORE, spare, c, 1);
        }
    }

    /** Calls a new upvalue with copies of {@code count} registers, using those from {@code free} on. */
    private void call(int upvalue, int free, int first, int count) throws NoRoomException {
        function.registers = Math.max(function.registers, free + 1 + count);
        require(function.registers <= MOST_REGISTERS);
        add(GETUPVAL, free, firstUpvalue + upvalue, 0);
        for (int i = 0; i < count; i++) {
            add(MOVE, free + 1 + i, first + i, 0);
        }
        add(CALL, free, count + 1, 1);
    }

    private void mendJumps(int[] moved) throws NoRoomException {
        for (int i = 0; i < function.code.length; i++) {
            int instruction = function.code[i];
            int operation = operationOf(instruction);
            int next = i + 1;
            line = function.lines[i];
            if (operation == JMP) {
                code.set(moved[i], jump(moved[next + (instruction >>> 7) - JUMP_BIAS] - moved[next]));
            } else if (operation == FORPREP || operation == TFORPREP) {
                code.set(moved[i], loop(instruction, moved[next + (instruction >>> 15)] - moved[next]));
            } else if (operation == FORLOOP || operation == TFORLOOP) {
                code.set(moved[i], loop(instruction, moved[next] - moved[next - (instruction >>> 15)]));
            }
        }
    }

    private static int operationOf(int instruction) {
        return instruction & 0x7F;
    }

    private static int jump(int distance) {
        return JMP | (distance + JUMP_BIAS) << 7;
    }

    private int loop(int instruction, int distance) throws NoRoomException {
        require(distance <= LONGEST_LOOP);
        return (instruction & 0x7FFF) | distance << 15;
    }

    private void add(int operation, int a, int b, int c) {
        add(operation | a << 7 | b << 16 | c << 24);
    }

    private void add(int instruction) {
        code.add(instruction);
        lines.add(line);
    }

    private void require(boolean fits) throws NoRoomException {
        if (!fits) {
            throw new NoRoomException(line);
        }
    }
}
