package io.beamscout.internal.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/** MATLAB's level 5 files, which are those of "save -v6" and "save -v7". */
final class MatFiles {
    static final int HEADER_BYTES = 128;

    private static final int VERSION_OFFSET = 124;
    private static final String HDF5_VERSION_LITTLE_ENDIAN = "\0\2IM";

    private MatFiles() {}

    /** A table's title may start with the word too, so more of the header must match. */
    static boolean isMat(byte[] head) {
        return new String(head, ISO_8859_1).matches("(?s)MATLAB \\d\\.\\d MAT-file.*");
    }

    /** Returns the numeric variables, and the numeric fields of structures as "name.field". */
    static List<StoredArray> list(Path file, byte[] head) throws IOException {
        String header = new String(head, ISO_8859_1);
        if (header.startsWith("MATLAB 7.3") || header.startsWith(HDF5_VERSION_LITTLE_ENDIAN, VERSION_OFFSET)) {
            throw new IOException(file + " is a MATLAB v7.3 file, which is HDF5: load it in MATLAB and"
                    + " save it again with save('survey.mat', '-v7')");
        }
        MemorySegment bytes = ArrayFiles.map(file);
        if (bytes.byteSize() > Integer.MAX_VALUE - 8) {
            throw new IOException(file + " is larger than 2 GiB: save its sweeps as CSV or .npy");
        }
        List<StoredArray> arrays = new ArrayList<>();
        try (Source source = Sources.wrap(bytes.asByteBuffer())) {
            MatFile variables = Mat5.newReader(source)
                    .setBufferAllocator(new BoundedAllocator(bytes.byteSize() * ArrayFiles.MAX_INFLATION))
                    .setEntryFilter(variable -> variable.getType() != MatlabType.Cell)
                    .disableSubsystemProcessing()
                    .readMat();
            variables.getEntries().forEach(variable -> collect(file, variable.getName(), variable.getValue(), arrays));
        } catch (IOException | RuntimeException e) {
            throw new IOException(file + " is truncated or damaged: copy it again", e);
        } catch (OutOfMemoryError e) {
            // The library believes the lengths of names and lists, which no allocator sees.
            throw new IOException(file + " is damaged, or holds more than fits in Java's memory", e);
        }
        if (arrays.isEmpty()) {
            throw new IOException(
                    file + " holds no numeric matrix: convert a table with table2array, or a cell array with cell2mat");
        }
        return arrays;
    }

    private static void collect(Path file, String name, Array value, List<StoredArray> arrays) {
        if (value instanceof Struct struct && struct.getNumElements() == 1) {
            struct.getFieldNames().forEach(field -> collect(file, name + "." + field, struct.get(field), arrays));
        } else if (value instanceof us.hebi.matlab.mat.types.Matrix matrix) {
            String label = file + ":" + Excerpt.of(name);
            List<Long> dimensions =
                    Arrays.stream(matrix.getDimensions()).asLongStream().boxed().toList();
            arrays.add(new StoredArray(name, label, dimensions, true, () -> values(matrix, label)));
        }
    }

    private static LongToDoubleFunction values(us.hebi.matlab.mat.types.Matrix matrix, String label)
            throws IOException {
        if (matrix.isComplex() || matrix.getType() == MatlabType.Sparse) {
            throw new IOException(label + " is complex or sparse: save real numbers, such as full(abs(h).^2)");
        }
        try {
            int count = Arrays.stream(matrix.getDimensions()).reduce(1, Math::multiplyExact);
            matrix.getDouble(count - 1); // fails now if there are fewer values than the shape claims
        } catch (RuntimeException e) {
            throw new IOException(label + " is damaged: its values do not fill its shape", e);
        }
        return index -> matrix.getDouble((int) index);
    }

    /** Refuses what the file cannot hold. Its buffers are on the heap, so that none has to be released. */
    private record BoundedAllocator(long maxBytes) implements BufferAllocator {
        @Override
        public ByteBuffer allocate(int bytes) {
            if (bytes > maxBytes) {
                throw new IllegalArgumentException("impossible size");
            }
            return ByteBuffer.allocate(bytes);
        }

        @Override
        public void release(ByteBuffer buffer) {}
    }
}
