package io.beamscout.internal.table;

import io.beamscout.internal.table.StoredArray.Order;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** NumPy's two files: .npy, which is one array, and .npz, which is a zip archive of them. */
final class NumpyFiles {
    private static final String SUFFIX = ".npy";

    private NumpyFiles() {}

    static StoredArray npy(String name, Path file) throws IOException {
        NpyHeader header = header(() -> Files.newInputStream(file), name);
        return array("", header, () -> header.values(Bytes.map(file)));
    }

    static boolean isNpz(ZipArchive zip) {
        return zip.files().stream().anyMatch(file -> file.endsWith(SUFFIX));
    }

    /** Checks arrays that may never be loaded too, as a damaged shape could be why they are not. */
    static List<StoredArray> npz(String name, ZipArchive zip) throws IOException {
        List<StoredArray> arrays = new ArrayList<>();
        for (String file : zip.files()) {
            if (file.endsWith(SUFFIX)) {
                if (zip.isWithinAllowance(file)) {
                    zip.verify(file);
                }
                String array = file.substring(0, file.length() - SUFFIX.length());
                NpyHeader header =
                        Refusal.ifDamaged(name, () -> header(zip.bytes(file), name + ":" + Excerpt.of(array)));
                arrays.add(array(array, header, () -> header.values(zip.unpack(file))));
            }
        }
        return arrays;
    }

    private static NpyHeader header(Bytes bytes, String label) throws IOException {
        try (InputStream in = bytes.open()) {
            return NpyHeader.read(in, label);
        }
    }

    private static StoredArray array(String name, NpyHeader header, StoredArray.Loader loader) {
        Order order = header.fortranOrder() ? Order.NUMPY_FORTRAN : Order.C;
        return new StoredArray(name, header.label(), header.shape(), order, header.isComplex(), loader);
    }
}
