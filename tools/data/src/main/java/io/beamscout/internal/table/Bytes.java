package io.beamscout.internal.table;

import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** The contents of a file, or of something packed in one. */
interface Bytes {
    InputStream open() throws IOException;

    default byte[] head() throws IOException {
        try (InputStream in = open()) {
            return in.readNBytes(Form.HEAD_BYTES);
        }
    }

    /** Maps a file for as long as the segment is in use, so that its bytes take no room on the heap. */
    static MemorySegment map(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            return channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size(), Arena.ofAuto());
        }
    }
}
