package io.beamscout.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.beamscout.internal.table.MatStream.Element;
import io.beamscout.internal.table.StoredArray.Order;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;

/**
 * MATLAB's level 5 files, which are those of "save -v6" and "save -v7". Whatever is not numbers or a structure of
 * them is stepped over by its length, so that it cannot be a reason to refuse the file.
 */
final class MatFiles {
    static final String NO_MATRIX =
            " holds no numeric matrix: convert a table with table2array, or a cell array with cell2mat";

    private static final int HEADER_BYTES = 128;
    private static final int MATRIX = 14;
    private static final int COMPRESSED = 15;

    /** The kind and size of each type of element, by its number. */
    private static final List<String> NUMBERS =
            List.of("", "i1", "u1", "i2", "u2", "i4", "u4", "f4", "", "f8", "", "", "i8", "u8");

    private static final int STRUCTURE_CLASS = 2;
    private static final int SPARSE_CLASS = 5;
    private static final int LAST_NUMERIC_CLASS = 15;
    private static final int COMPLEX_FLAG = 0x800;

    private final String file;
    private final MemorySegment variable;
    private final ByteOrder order;
    private final boolean compressed;
    private final Allowance allowance;
    private final List<StoredArray> arrays = new ArrayList<>();

    private MatFiles(String file, MemorySegment variable, ByteOrder order, boolean compressed, Allowance allowance) {
        this.file = file;
        this.variable = variable;
        this.order = order;
        this.compressed = compressed;
        this.allowance = allowance;
    }

    /** Returns the numeric variables, and the numeric fields of structures as "name.field". */
    static List<StoredArray> list(String name, Path file, Allowance allowance) throws IOException {
        MemorySegment bytes = Bytes.map(file);
        List<StoredArray> arrays = Refusal.ifDamaged(name, () -> variables(name, bytes, allowance));
        if (arrays.isEmpty()) {
            throw new IOException(name + NO_MATRIX);
        }
        return arrays;
    }

    private static List<StoredArray> variables(String name, MemorySegment bytes, Allowance allowance)
            throws IOException {
        ByteOrder order = bytes.get(ValueLayout.JAVA_BYTE, HEADER_BYTES - 1) == 'M'
                ? ByteOrder.LITTLE_ENDIAN
                : ByteOrder.BIG_ENDIAN;
        List<StoredArray> arrays = new ArrayList<>();
        for (long at = HEADER_BYTES; at < bytes.byteSize(); ) {
            Element tag;
            try (MatStream in = new MatStream(bytes.asSlice(at), order, false)) {
                tag = in.next();
            }
            boolean compressed = tag.type() == COMPRESSED;
            MemorySegment variable = compressed
                    ? bytes.asSlice(at + tag.start(), tag.bytes())
                    : bytes.asSlice(at, tag.start() + tag.bytes());
            arrays.addAll(new MatFiles(name, variable, order, compressed, allowance).arrays());
            at += compressed ? tag.start() + tag.bytes() : tag.end();
        }
        return arrays;
    }

    private List<StoredArray> arrays() throws IOException {
        try (MatStream in = stream()) {
            Element whole = in.next();
            // One that is too large is refused only if it is loaded.
            boolean affordable = !compressed || allowance.covers(whole.bytes());
            collect(in, whole, "", affordable);
            if (affordable) {
                in.skipTo(whole.start() + whole.bytes());
                in.finish();
            }
            return arrays;
        }
    }

    /** Reads as much of a matrix element as shows what it is. A field has its name already, and a variable its own. */
    private void collect(MatStream in, Element matrix, String field, boolean affordable) throws IOException {
        if (matrix.type() != MATRIX) {
            throw Refusal.damaged(file);
        }
        int flags = matrix.bytes() == 0 ? 0 : in.heading().getInt();
        int kind = flags & 0xff;
        if (kind != STRUCTURE_CLASS && (kind < SPARSE_CLASS || kind > LAST_NUMERIC_CLASS)) {
            return;
        }
        IntBuffer lengths = in.heading().asIntBuffer();
        List<Long> dimensions = IntStream.range(0, lengths.limit())
                .mapToObj(axis -> (long) lengths.get(axis))
                .toList();
        String name = field + text(in.heading());
        String label = file + ":" + Excerpt.of(name);
        boolean complex = (flags & COMPLEX_FLAG) != 0;
        if (name.isEmpty()) {
            return; // where MATLAB keeps the insides of objects
        }
        StoredArray.Loader loader;
        if (!affordable) {
            loader = () -> {
                throw allowance.refusal(label, matrix.bytes());
            };
        } else if (kind == STRUCTURE_CLASS) {
            if (dimensions.stream().allMatch(length -> length == 1)) {
                collectFields(in, name);
            }
            return;
        } else if (kind == SPARSE_CLASS) {
            loader = () -> {
                throw new IOException(label + " is sparse: save it with full()");
            };
        } else {
            List<Element> parts = new ArrayList<>(List.of(in.next()));
            if (complex) {
                in.skipTo(parts.getFirst().end());
                parts.add(in.next());
            }
            loader = () -> Refusal.ifDamaged(label, () -> load(parts, dimensions, matrix));
        }
        arrays.add(new StoredArray(name, label, dimensions, Order.MATLAB, complex, loader));
    }

    private void collectFields(MatStream in, String structure) throws IOException {
        int width = in.heading().getInt();
        ByteBuffer names = in.heading();
        for (int at = 0; width > 0 && at < names.limit(); at += width) {
            Element field = in.next();
            collect(in, field, structure + "." + text(names.slice(at, width)), true);
            in.skipTo(field.end());
        }
    }

    /** Loads the real part, and any imaginary one. MATLAB stores each in the smallest type that holds it. */
    private LongToDoubleFunction load(List<Element> parts, List<Long> dimensions, Element matrix) throws IOException {
        long count = dimensions.stream().reduce(1L, Math::multiplyExact);
        List<LongToDoubleFunction> values = new ArrayList<>();
        try (MatStream in = stream()) {
            for (Element part : parts) {
                String code = NUMBERS.get(part.type());
                NumberType type = new NumberType(code.charAt(0), Integer.parseInt(code.substring(1)), order);
                if (part.bytes() != Math.multiplyExact(count, type.bytes()) || part.end() > matrix.end()) {
                    throw new IOException("its values do not fill its shape");
                }
                values.add(type.values(in.data(part), 0, type.bytes()));
            }
        }
        return values.size() == 1
                ? values.getFirst()
                : StoredArray.squaredMagnitudes(values.getFirst(), values.getLast());
    }

    private MatStream stream() {
        return new MatStream(variable, order, compressed);
    }

    private static String text(ByteBuffer bytes) {
        String padded = UTF_8.decode(bytes).toString();
        return padded.substring(0, (padded + '\0').indexOf('\0'));
    }
}
