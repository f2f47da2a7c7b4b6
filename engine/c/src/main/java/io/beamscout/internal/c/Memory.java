package io.beamscout.internal.c;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.foreign.MemorySegment;

/** The host's memory, by address. Pointers cross as longs, since a segment for each would be garbage. */
final class Memory {
    @SuppressWarnings("restricted")
    private static final MemorySegment ALL = MemorySegment.NULL.reinterpret(Long.MAX_VALUE);

    private Memory() {}

    static int getInt(long address) {
        return ALL.get(JAVA_INT, address);
    }

    static long getLong(long address) {
        return ALL.get(JAVA_LONG, address);
    }

    static float getFloat(long address) {
        return ALL.get(JAVA_FLOAT, address);
    }

    static double getDouble(long address) {
        return ALL.get(JAVA_DOUBLE, address);
    }

    /** A byte at a time, so as to read nothing past the end. */
    static String getString(long address) {
        int length = 0;
        while (ALL.get(JAVA_BYTE, address + length) != 0) {
            length++;
        }
        return new String(ALL.asSlice(address, length).toArray(JAVA_BYTE), UTF_8);
    }

    static void putInt(long address, int value) {
        ALL.set(JAVA_INT, address, value);
    }

    static void putLong(long address, long value) {
        ALL.set(JAVA_LONG, address, value);
    }

    static void putDouble(long address, double value) {
        ALL.set(JAVA_DOUBLE, address, value);
    }

    /** Writes as many whole characters as fit, and the closing zero. */
    static void putString(long address, int capacity, String text) {
        putBytes(address, capacity, text.getBytes(UTF_8));
    }

    /** Like {@link #putString}, and allocates nothing. */
    static void putBytes(long address, int capacity, byte[] utf8) {
        int length = Math.min(utf8.length, capacity - 1);
        while (length < utf8.length && (utf8[length] & 0xC0) == 0x80) {
            length--;
        }
        for (int i = 0; i <= length; i++) {
            ALL.set(JAVA_BYTE, address + i, i < length ? utf8[i] : 0);
        }
    }
}
