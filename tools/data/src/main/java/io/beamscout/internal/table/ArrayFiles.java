package io.beamscout.internal.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Tells the binary forms from each other, and from text, by their first bytes and not by their names. */
public final class ArrayFiles {
    /** Deflate packs no more than this into a byte, so a larger claim is damage and gets no memory. */
    static final long MAX_INFLATION = 1032;

    private ArrayFiles() {}

    /** Returns the arrays of an .npy, .npz or .mat file, of which there is at least one; or none for any other file. */
    public static List<StoredArray> list(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return List.of(); // a look at a pipe would use up its first bytes
        }
        byte[] head;
        try (InputStream in = Files.newInputStream(file)) {
            head = in.readNBytes(MatFiles.HEADER_BYTES);
        }
        if (Encodings.startsWith(head, NpyHeader.MAGIC)) {
            return List.of(NumpyFiles.npy(file));
        }
        if (Encodings.startsWith(head, "PK\3\4".getBytes(ISO_8859_1))) {
            return NumpyFiles.npz(file);
        }
        return MatFiles.isMat(head) ? MatFiles.list(file, head) : List.of();
    }

    /** Maps a file for as long as the segment is in use, so that its bytes take no room on the heap. */
    static MemorySegment map(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            return channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size(), Arena.ofAuto());
        }
    }
}
