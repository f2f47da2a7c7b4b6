package io.beamscout.internal.table;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** NumPy's two files: .npy, which is one array, and .npz, which is a zip archive of them. */
final class NumpyFiles {
    private static final String SUFFIX = ".npy";
    private static final long MAX_ENTRY_BYTES = Integer.MAX_VALUE - 8;

    private interface ArchiveReader<T> {
        T read(ZipFile zip) throws IOException;
    }

    private NumpyFiles() {}

    static StoredArray npy(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            NpyHeader header = NpyHeader.read(in, file.toString());
            return array("", header, () -> header.values(ArrayFiles.map(file)));
        }
    }

    /** Returns no arrays for an archive of something else, such as a workbook. */
    static List<StoredArray> npz(Path file) throws IOException {
        return inArchive(file, zip -> {
            List<StoredArray> arrays = new ArrayList<>();
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (entry.getName().endsWith(SUFFIX)) {
                    String name = entry.getName().substring(0, entry.getName().length() - SUFFIX.length());
                    try (InputStream in = zip.getInputStream(entry)) {
                        NpyHeader header = NpyHeader.read(in, file + ":" + Excerpt.of(name));
                        arrays.add(array(name, header, () -> header.values(unpack(file, entry, header))));
                    }
                }
            }
            return arrays;
        });
    }

    private static StoredArray array(String name, NpyHeader header, StoredArray.Loader loader) {
        return new StoredArray(name, header.label(), header.shape(), header.fortranOrder(), loader);
    }

    private static MemorySegment unpack(Path file, ZipEntry entry, NpyHeader header) throws IOException {
        return inArchive(file, zip -> {
            long size = entry.getSize();
            if (size < header.length() || size > Files.size(file) * ArrayFiles.MAX_INFLATION) {
                throw new ZipException("impossible size");
            }
            if (size > MAX_ENTRY_BYTES) {
                throw new IOException(header.label() + " is larger than 2 GiB: save it as an .npy file of its own");
            }
            byte[] bytes = new byte[(int) size];
            try (InputStream in = zip.getInputStream(entry)) {
                CRC32 crc = new CRC32();
                crc.update(bytes, 0, in.readNBytes(bytes, 0, bytes.length));
                if (crc.getValue() != entry.getCrc()) {
                    throw new ZipException("wrong checksum"); // which ZipFile does not check
                }
            }
            return MemorySegment.ofArray(bytes);
        });
    }

    private static <T> T inArchive(Path file, ArchiveReader<T> reader) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            return reader.read(zip);
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            throw new IOException(file + " is truncated or damaged: copy it again", e);
        }
    }
}
