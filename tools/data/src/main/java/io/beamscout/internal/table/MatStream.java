package io.beamscout.internal.table;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/** Walks the tagged elements of one variable in a MATLAB 5 file, which may be compressed. */
final class MatStream implements Closeable {
    static final int TAG_BYTES = 8;

    /** Names, and lists of names or dimensions, are far shorter. */
    private static final int MAX_HEADING_BYTES = 1 << 24;

    /**
     * An element's type and place.
     *
     * @param start where its data starts
     * @param end where the next element starts
     */
    record Element(int type, long start, long bytes, long end) {}

    private final MemorySegment stored;
    private final ByteOrder order;
    private final @Nullable Inflater inflater;
    private final @Nullable InputStream inflated;
    private long position;

    MatStream(MemorySegment stored, ByteOrder order, boolean compressed) {
        this.stored = stored;
        this.order = order;
        inflater = compressed ? new Inflater() : null;
        if (inflater == null) {
            inflated = null;
        } else {
            inflater.setInput(stored.asByteBuffer());
            inflated = new BufferedInputStream(new InflaterInputStream(InputStream.nullInputStream(), inflater));
        }
    }

    /** Reads a tag. An element of up to four bytes shares eight with its tag. */
    Element next() throws IOException {
        int word = take(Integer.BYTES).getInt();
        if (word >>> Short.SIZE != 0) {
            return new Element(word & 0xffff, position, word >>> Short.SIZE, position + Integer.BYTES);
        }
        long bytes = Integer.toUnsignedLong(take(Integer.BYTES).getInt());
        return new Element(word, position, bytes, position + Math.ceilDiv(bytes, TAG_BYTES) * TAG_BYTES);
    }

    /** Reads the whole of the next element, which is a small one. */
    ByteBuffer heading() throws IOException {
        Element element = next();
        if (element.bytes() > MAX_HEADING_BYTES) {
            throw new IOException("impossible size");
        }
        ByteBuffer data = take((int) element.bytes());
        skipTo(element.end());
        return data;
    }

    /** Returns the data of an element that is still ahead: in place, unless it is compressed. */
    MemorySegment data(Element element) throws IOException {
        if (inflated == null) {
            return stored.asSlice(element.start(), element.bytes());
        }
        skipTo(element.start());
        return MemorySegment.ofBuffer(take(Math.toIntExact(element.bytes())));
    }

    void skipTo(long target) throws IOException {
        if (target < position) {
            throw new IOException("an element overruns the one that holds it");
        }
        if (inflated != null) {
            inflated.skipNBytes(target - position);
        }
        position = target;
    }

    /** Reads past the variable's padding to the end of a compressed stream, where its checksum is checked. */
    void finish() throws IOException {
        if (inflated != null && inflater != null) {
            if (inflated.readNBytes(TAG_BYTES).length == TAG_BYTES
                    || !inflater.finished()
                    || inflater.getRemaining() >= TAG_BYTES) {
                throw new IOException("the stream does not end with its variable");
            }
        }
    }

    @Override
    public void close() {
        if (inflater != null) {
            inflater.end();
        }
    }

    private ByteBuffer take(int count) throws IOException {
        byte[] bytes;
        if (inflated == null) {
            bytes = stored.asSlice(position, count).toArray(ValueLayout.JAVA_BYTE);
        } else {
            bytes = new byte[count];
            if (inflated.readNBytes(bytes, 0, count) < count) {
                throw new EOFException();
            }
        }
        position += count;
        return ByteBuffer.wrap(bytes).order(order);
    }
}
