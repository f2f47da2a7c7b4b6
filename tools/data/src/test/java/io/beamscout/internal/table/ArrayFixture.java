package io.beamscout.internal.table;

import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;

/** Reads the last array of a file, and notes the {@link #names} of all. */
abstract class ArrayFixture {
    static final double[][] VALUES = {{-81, 2, 3}, {4, -5, 120}};

    @TempDir
    Path folder;

    List<String> names;

    void refuses(byte[] bytes, String... parts) {
        assertThatIOException().isThrownBy(() -> read(bytes)).withMessageContainingAll(parts);
    }

    double[][] read(byte[] bytes) throws IOException {
        try (DataFile file = DataFile.open(Files.write(Files.createTempFile(folder, "array", ""), bytes), "")) {
            names = file.arrays().stream().map(StoredArray::name).toList();
            Matrix matrix = file.arrays().getLast().matrix();
            return IntStream.range(0, matrix.rows())
                    .mapToObj(row -> IntStream.range(0, matrix.columns())
                            .mapToDouble(column -> matrix.values().at(row, column))
                            .toArray())
                    .toArray(double[][]::new);
        }
    }
}
