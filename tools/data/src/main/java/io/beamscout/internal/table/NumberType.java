package io.beamscout.internal.table;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;
import java.util.function.LongToDoubleFunction;

/**
 * How a binary file stores a number.
 *
 * @param kind as in NumPy: 'f' for floating point, 'i' for signed and 'u' for unsigned
 */
record NumberType(char kind, int bytes, ByteOrder order) {
    boolean isKnown() {
        return bytes == 8 || bytes == 4 || bytes == 2 || (bytes == 1 && kind != 'f');
    }

    /** Returns the numbers that start at an offset and lie a stride apart, both in bytes. */
    LongToDoubleFunction values(MemorySegment data, long offset, long stride) {
        // The layouts are constants, which the compiler turns into plain loads.
        boolean swap = !order.equals(ByteOrder.nativeOrder());
        return switch (kind + Integer.toString(bytes)) {
            case "f2" -> i -> Float.float16ToFloat(int16(data, offset + i * stride, swap));
            case "f4" -> i -> Float.intBitsToFloat(int32(data, offset + i * stride, swap));
            case "f8" -> i -> Double.longBitsToDouble(int64(data, offset + i * stride, swap));
            case "i1" -> i -> data.get(ValueLayout.JAVA_BYTE, offset + i * stride);
            case "i2" -> i -> int16(data, offset + i * stride, swap);
            case "i4" -> i -> int32(data, offset + i * stride, swap);
            case "i8" -> i -> (double) int64(data, offset + i * stride, swap);
            case "u1" -> i -> Byte.toUnsignedInt(data.get(ValueLayout.JAVA_BYTE, offset + i * stride));
            case "u2" -> i -> Short.toUnsignedInt(int16(data, offset + i * stride, swap));
            case "u4" -> i -> (double) Integer.toUnsignedLong(int32(data, offset + i * stride, swap));
            case "u8" -> i -> unsigned(int64(data, offset + i * stride, swap));
            default -> throw new IllegalStateException("no such type: " + this);
        };
    }

    private static double unsigned(long bits) {
        return (double) bits + (bits < 0 ? 0x1p64 : 0);
    }

    private static short int16(MemorySegment data, long offset, boolean swap) {
        short bits = data.get(ValueLayout.JAVA_SHORT_UNALIGNED, offset);
        return swap ? Short.reverseBytes(bits) : bits;
    }

    private static int int32(MemorySegment data, long offset, boolean swap) {
        int bits = data.get(ValueLayout.JAVA_INT_UNALIGNED, offset);
        return swap ? Integer.reverseBytes(bits) : bits;
    }

    private static long int64(MemorySegment data, long offset, boolean swap) {
        long bits = data.get(ValueLayout.JAVA_LONG_UNALIGNED, offset);
        return swap ? Long.reverseBytes(bits) : bits;
    }
}
