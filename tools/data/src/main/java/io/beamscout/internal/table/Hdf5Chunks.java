package io.beamscout.internal.table;

import com.ning.compress.lzf.impl.VanillaChunkDecoder;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.chunked.ChunkedDatasetV4;
import io.jhdf.exceptions.HdfException;
import io.jhdf.filter.ByteShuffleFilter;
import io.jhdf.filter.PipelineFilterWithData;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;

/**
 * Puts a chunked dataset together. The library would do it, but it ignores Fletcher checksums, inflates without
 * limit, and reads a lost chunk as zeros.
 */
final class Hdf5Chunks {
    private static final int DEFLATE = 1;
    private static final int SHUFFLE = 2;
    private static final int FLETCHER = 3;
    private static final int LZF = 32000;
    private static final int FLETCHER_MODULUS = 0xffff;

    private final ChunkedDataset dataset;
    private final String label;
    private final int[] dimensions;
    private final int[] chunk;
    private final int elementBytes;
    private final long chunkBytes;

    Hdf5Chunks(ChunkedDataset dataset, String label) {
        this.dataset = dataset;
        this.label = label;
        dimensions = dataset.getDimensions();
        chunk = dataset.getChunkDimensions();
        elementBytes = dataset.getDataType().getSize();
        chunkBytes = IntStream.of(chunk).asLongStream().reduce(elementBytes, Math::multiplyExact);
    }

    MemorySegment assemble(long size, Allowance allowance) throws IOException {
        allowance.check(label, Math.max(size, chunkBytes));
        if (chunk.length != dimensions.length || IntStream.of(chunk).anyMatch(length -> length <= 0)) {
            throw Refusal.damaged(label);
        }
        if (isIndexMisread()) {
            throw new Refusal(label + " can grow along a later axis, which in the format of HDF5 1.10 is not read here:"
                    + " save it without maxshape, or without libver");
        }
        List<PipelineFilterWithData> filters = filters();
        byte[] whole = new byte[(int) size];
        int[] corner = new int[chunk.length];
        do {
            byte[] bytes = stored(corner);
            for (PipelineFilterWithData filter : filters.reversed()) {
                bytes = undo(filter, bytes);
            }
            if (bytes.length != chunkBytes) {
                throw Refusal.damaged(label);
            }
            place(bytes, 0, whole, 0, corner, 0);
        } while (advance(corner));
        return MemorySegment.ofArray(whole);
    }

    /**
     * An index of the newer format numbers the chunks of the largest shape allowed, unless two axes have no limit. The
     * library numbers those of the present shape, and would hand out the wrong ones.
     */
    private boolean isIndexMisread() {
        long[] most = dataset.getMaxSize();
        return dataset instanceof ChunkedDatasetV4
                && Arrays.stream(most).filter(length -> length < 0).count() < 2
                && IntStream.range(1, most.length)
                        .anyMatch(axis ->
                                Math.ceilDiv(most[axis], chunk[axis]) != Math.ceilDiv(dimensions[axis], chunk[axis]));
    }

    private List<PipelineFilterWithData> filters() throws Refusal {
        try {
            return dataset.getFilters();
        } catch (HdfException e) {
            throw unknownFilter();
        }
    }

    private byte[] stored(int[] corner) throws Refusal {
        try {
            ByteBuffer buffer = dataset.getRawChunkBuffer(corner);
            byte[] bytes = new byte[buffer.remaining()];
            buffer.get(bytes);
            return bytes;
        } catch (HdfException e) {
            throw new Refusal(label + " is truncated or damaged, or was never written from " + Arrays.toString(corner)
                    + " on: copy it again, or save the part that was written");
        }
    }

    private byte[] undo(PipelineFilterWithData filter, byte[] bytes) throws IOException {
        return switch (filter.getId()) {
            case DEFLATE -> inflate(bytes);
            case FLETCHER -> withoutChecksum(bytes);
            case SHUFFLE -> new ByteShuffleFilter().decode(bytes, new int[] {elementBytes});
            case LZF -> bytes.length == chunkBytes ? bytes : expand(bytes);
            default -> throw unknownFilter();
        };
    }

    /** The decoder that the library picks uses Unsafe, of which Java prints a warning. */
    private byte[] expand(byte[] lzf) throws IOException {
        byte[] bytes = new byte[(int) chunkBytes];
        new VanillaChunkDecoder().decodeChunk(lzf, 0, lzf.length, bytes, 0, bytes.length);
        return bytes;
    }

    /** There may be a Fletcher checksum inside, as netCDF has it. */
    private byte[] inflate(byte[] bytes) throws IOException {
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(bytes))) {
            byte[] inflated = in.readNBytes((int) chunkBytes + Integer.BYTES);
            if (in.read() >= 0) {
                throw Refusal.damaged(label);
            }
            return inflated;
        }
    }

    /** HDF5 sums big-endian words, and writes a sum of 0 as 0 or as 65535. */
    private byte[] withoutChecksum(byte[] bytes) throws Refusal {
        int length = bytes.length - Integer.BYTES;
        int low = 0;
        int high = 0;
        for (int at = 0; at < length; at += 2) {
            int word = (bytes[at] & 0xff) << Byte.SIZE | (at + 1 < length ? bytes[at + 1] & 0xff : 0);
            low = (low + word) % FLETCHER_MODULUS;
            high = (high + low) % FLETCHER_MODULUS;
        }
        int sum = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(length);
        if ((sum & 0xffff) % FLETCHER_MODULUS != low || (sum >>> Short.SIZE) % FLETCHER_MODULUS != high) {
            throw Refusal.damaged(label);
        }
        return Arrays.copyOf(bytes, length);
    }

    /** Copies the part of a chunk that is inside the dataset. The offsets count elements along the axes so far. */
    private void place(byte[] from, int fromOffset, byte[] to, int toOffset, int[] corner, int axis) {
        int source = fromOffset * chunk[axis];
        int target = toOffset * dimensions[axis] + corner[axis];
        int count = Math.min(chunk[axis], dimensions[axis] - corner[axis]);
        if (axis == chunk.length - 1) {
            System.arraycopy(from, source * elementBytes, to, target * elementBytes, count * elementBytes);
            return;
        }
        for (int i = 0; i < count; i++) {
            place(from, source + i, to, target + i, corner, axis + 1);
        }
    }

    private boolean advance(int[] corner) {
        for (int axis = corner.length - 1; axis >= 0; axis--) {
            if (dimensions[axis] - corner[axis] > chunk[axis]) {
                corner[axis] += chunk[axis];
                return true;
            }
            corner[axis] = 0;
        }
        return false;
    }

    private Refusal unknownFilter() {
        return new Refusal(label + " is damaged, or compressed with a filter that is not read here: save it with gzip");
    }
}
