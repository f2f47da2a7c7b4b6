package io.beamscout.internal.table;

import static io.beamscout.internal.table.Packed.join;
import static io.beamscout.internal.table.SavedMat.element;
import static io.beamscout.internal.table.SavedMat.mat;
import static io.beamscout.internal.table.SavedMat.matlab;
import static io.beamscout.internal.table.SavedMat.struct;
import static io.beamscout.internal.table.SavedMat.variable;
import static org.assertj.core.api.Assertions.assertThat;

import io.beamscout.internal.table.SavedMat.Variable;
import java.io.IOException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MatFilesTest extends ArrayFixture {
    private static final int[] ONE = {1, 1};

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void stepsOverWhatIsNotNeeded(boolean compressed) throws IOException {
        Map<String, Variable> variables = new HashMap<>(Map.of(
                "a_sparse_logical",
                variable(0x205, ONE, element(5, join(0)), element(5, join(0, 1)), element(9, new byte[] {1})),
                "b_text",
                variable(4, ONE, element(16, join("é"))),
                "c_cell",
                variable(1, ONE, matlab(VALUES).named("")),
                "d_object",
                name -> element(14, join(element(6, join(17, 0)), element(1, join(name)), element(1, join("MCOS")))),
                "e_nothing",
                name -> element(14, new byte[0]),
                "f_no_fields",
                struct(Map.of()),
                "z",
                matlab(VALUES)));
        assertThat(read(mat(variables, compressed))).isDeepEqualTo(VALUES);
        assertThat(read(mat(Map.of("s", struct(Map.of("t", struct(variables)))), compressed)))
                .isDeepEqualTo(VALUES);
        assertThat(names).containsExactly("s.t.a_sparse_logical", "s.t.z");
    }

    @Test
    void takesUnsignedDimensionsAndUtf8NamesAndNarrowedValues() throws IOException {
        Variable unusual = name -> element(
                14,
                join(element(6, join(6, 0)), element(6, join(2, 3)), element(16, join(name)), element(1, new byte[] {
                    -81, 4, 2, -5, 3, 120
                })));
        assertThat(read(mat(Map.of("größe", unusual), true))).isDeepEqualTo(VALUES);
        assertThat(names).containsExactly("größe");
    }

    @Test
    void readsTheOtherByteOrder() throws IOException {
        byte[] variable = HexFormat.of()
                .parseHex("0000000e00000030" + "00000006000000080000000600000000" + "00000005000000080000000100000002"
                        + "0001000161000000" + "00040003ffaf0102");
        assertThat(read(join("MATLAB 5.0 MAT-file" + " ".repeat(97), 0L, "\1\0MI", variable)))
                .isDeepEqualTo(new double[][] {{-81, 258}});
    }

    @Test
    void saysHowToSaveWhatItCannotRead() throws IOException {
        refuses(mat(Map.of("note", variable(4, ONE, element(16, join("a")))), false), "no numeric matrix");
        refuses(mat(Map.of("h", variable(5, ONE)), false), "is sparse", "full()");
        refuses(mat(Map.of("h", variable(6, new int[] {2, 2}, element(9, new byte[8]))), true), "damaged");
    }
}
