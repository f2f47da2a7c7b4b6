package io.beamscout.internal.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.MemorySegment;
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
    private static final Pattern NUMERIC = Pattern.compile("[<>|=]?(f[248]|[iu][1248]|c8|c16)");

    static NpyHeader read(InputStream in, String label) throws IOException {
        byte[] start = take(in, MAGIC.length + 2, label);
        int version = start[MAGIC.length];
        if (!Encodings.startsWith(start, MAGIC) || version < 1 || version > 3) {
            throw new Refusal(label + " is not an .npy array of version 1, 2 or 3");
        }
        byte[] size = take(in, version == 1 ? Short.BYTES : Integer.BYTES, label);
        long textBytes = 0;
        for (int i = 0; i < size.length; i++) {
            textBytes |= Byte.toUnsignedLong(size[i]) << (Byte.SIZE * i);
        }
        if (textBytes > MAX_BYTES) {
            throw new Refusal(label + " is damaged: its header claims " + textBytes + " bytes");
        }
        String text = new String(take(in, (int) textBytes, label), ISO_8859_1);
        Matcher type = TYPE.matcher(text);
        Matcher order = ORDER.matcher(text);
        Matcher shape = SHAPE.matcher(text);
        if (!type.find() || !order.find() || !shape.find()) {
            throw new Refusal(label + " is damaged: its header does not give a type, an order and a shape");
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
            throw new Refusal(label + " holds values of type '" + Excerpt.of(type)
                    + "': save floats, integers or complex numbers");
        }
        int size = Integer.parseInt(numeric.group(1).substring(1));
        BigInteger needed =
                shape.stream().map(BigInteger::valueOf).reduce(BigInteger.valueOf(size), BigInteger::multiply);
        MemorySegment data = file.asSlice(Math.min(length, file.byteSize()));
        if (!needed.equals(BigInteger.valueOf(data.byteSize()))) {
            throw new Refusal(label + " is truncated or damaged: its shape " + shape + " needs " + needed
                    + " bytes, but there are " + data.byteSize());
        }
        ByteOrder order = type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        if (!isComplex()) {
            return new NumberType(numeric.group(1).charAt(0), size, order).values(data, 0, size);
        }
        NumberType half = new NumberType('f', size / 2, order);
        return StoredArray.squaredMagnitudes(half.values(data, 0, size), half.values(data, size / 2, size));
    }

    boolean isComplex() {
        return type.matches(".?c\\d+");
    }

    private static byte[] take(InputStream in, int count, String label) throws IOException {
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw new Refusal(label + " is truncated: copy it again");
        }
        return bytes;
    }

    private static Pattern entry(String key, String value) {
        return Pattern.compile("['\"]" + key + "['\"] *: *" + value);
    }
}
