package io.beamscout.internal.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.math.BigInteger;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The start of an .npy file, versions 1 to 3: a Python dictionary that describes the bytes after it.
 *
 * @param type NumPy's code, such as "&lt;f8"
 * @param length the bytes before the values
 */
record NpyHeader(String label, String type, boolean fortranOrder, List<Long> shape, int length) {
    static final byte[] MAGIC = "\u0093NUMPY".getBytes(ISO_8859_1);

    private static final int MAX_BYTES = 1 << 16;
    private static final Pattern TYPE = entry("descr", "(?:['\"]([^'\"]*)['\"]|\\[)");
    private static final Pattern ORDER = entry("fortran_order", "(True|False)");
    private static final Pattern SHAPE = entry("shape", "\\(((?: *\\d{1,18}+L? *(?:,|(?=\\)))){0,32}) *\\)");
    private static final Pattern NUMERIC = Pattern.compile("[<>|=]?(f[248]|[iu][1248])");

    static NpyHeader read(InputStream in, String label) throws IOException {
        byte[] start = take(in, MAGIC.length + 2, label);
        int version = start[MAGIC.length];
        if (!Encodings.startsWith(start, MAGIC) || version < 1 || version > 3) {
            throw new IOException(label + " is not an .npy array of version 1, 2 or 3");
        }
        byte[] size = take(in, version == 1 ? Short.BYTES : Integer.BYTES, label);
        long textBytes = 0;
        for (int i = 0; i < size.length; i++) {
            textBytes |= Byte.toUnsignedLong(size[i]) << (Byte.SIZE * i);
        }
        if (textBytes > MAX_BYTES) {
            throw new IOException(label + " is damaged: its header claims " + textBytes + " bytes");
        }
        String text = new String(take(in, (int) textBytes, label), ISO_8859_1);
        Matcher type = TYPE.matcher(text);
        Matcher order = ORDER.matcher(text);
        Matcher shape = SHAPE.matcher(text);
        if (!type.find() || !order.find() || !shape.find()) {
            throw new IOException(label + " is damaged: its header does not give a type, an order and a shape");
        }
        return new NpyHeader(
                label,
                type.group(1) == null ? "records" : type.group(1),
                order.group(1).equals("True"),
                Arrays.stream(shape.group(1).split("\\D+"))
                        .filter(digits -> !digits.isEmpty())
                        .map(Long::valueOf)
                        .toList(),
                start.length + size.length + text.length());
    }

    /** Returns the values of the whole file that this header is from. */
    LongToDoubleFunction values(MemorySegment file) throws IOException {
        Matcher numeric = NUMERIC.matcher(type);
        if (!numeric.matches()) {
            throw new IOException(label + " holds values of type '" + Excerpt.of(type)
                    + "': save real numbers, as floats or integers");
        }
        String code = numeric.group(1);
        BigInteger needed =
                shape.stream().map(BigInteger::valueOf).reduce(new BigInteger(code.substring(1)), BigInteger::multiply);
        MemorySegment data = file.asSlice(length);
        if (!needed.equals(BigInteger.valueOf(data.byteSize()))) {
            throw new IOException(label + " is truncated or damaged: its shape " + shape + " needs " + needed
                    + " bytes, but there are " + data.byteSize());
        }
        // The layouts are constants, which the compiler turns into plain loads.
        boolean swap = type.startsWith(ByteOrder.nativeOrder().equals(ByteOrder.LITTLE_ENDIAN) ? ">" : "<");
        return switch (code) {
            case "f2" -> i -> Float.float16ToFloat(int16(data, i, swap));
            case "f4" -> i -> Float.intBitsToFloat(int32(data, i, swap));
            case "f8" -> i -> Double.longBitsToDouble(int64(data, i, swap));
            case "i1" -> i -> data.get(ValueLayout.JAVA_BYTE, i);
            case "i2" -> i -> int16(data, i, swap);
            case "i4" -> i -> int32(data, i, swap);
            case "i8" -> i -> (double) int64(data, i, swap);
            case "u1" -> i -> Byte.toUnsignedInt(data.get(ValueLayout.JAVA_BYTE, i));
            case "u2" -> i -> Short.toUnsignedInt(int16(data, i, swap));
            case "u4" -> i -> (double) Integer.toUnsignedLong(int32(data, i, swap));
            default -> i -> unsigned(int64(data, i, swap));
        };
    }

    private static double unsigned(long bits) {
        return (double) bits + (bits < 0 ? 0x1p64 : 0);
    }

    private static short int16(MemorySegment data, long index, boolean swap) {
        short bits = data.getAtIndex(ValueLayout.JAVA_SHORT_UNALIGNED, index);
        return swap ? Short.reverseBytes(bits) : bits;
    }

    private static int int32(MemorySegment data, long index, boolean swap) {
        int bits = data.getAtIndex(ValueLayout.JAVA_INT_UNALIGNED, index);
        return swap ? Integer.reverseBytes(bits) : bits;
    }

    private static long int64(MemorySegment data, long index, boolean swap) {
        long bits = data.getAtIndex(ValueLayout.JAVA_LONG_UNALIGNED, index);
        return swap ? Long.reverseBytes(bits) : bits;
    }

    private static byte[] take(InputStream in, int count, String label) throws IOException {
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw new IOException(label + " is truncated: copy it again");
        }
        return bytes;
    }

    private static Pattern entry(String key, String value) {
        return Pattern.compile("['\"]" + key + "['\"] *: *" + value);
    }
}
