package io.beamscout.internal.table;

import static io.beamscout.internal.table.SavedArrays.npy;
import static io.beamscout.internal.table.SavedArrays.npz;
import static io.beamscout.internal.table.SavedMat.mat;
import static io.beamscout.internal.table.SavedMat.matlab;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArrayFilesTest extends ArrayFixture {
    @ParameterizedTest
    @ValueSource(strings = {"f2", "f4", "f8", "i1", "i2", "i4", "i8"})
    void readsEachTypeInEitherByteOrderAndLayout(String type) throws IOException {
        for (String order : new String[] {"<", ">"}) {
            assertThat(read(npy(VALUES, order + type, false))).isDeepEqualTo(VALUES);
            assertThat(read(npy(VALUES, order + type, true))).isDeepEqualTo(VALUES);
        }
    }

    @ParameterizedTest
    @CsvSource({"|u1,255", ">u2,65535", "<u4,4294967295", "<u8,18446744073709551615"})
    void unsignedIntegersHaveNoSign(String type, double largest) throws IOException {
        assertThat(read(npy(new double[][] {{-1}}, type, false))[0][0]).isEqualTo(largest);
    }

    @Test
    void readsSinglePrecisionGainsAsPower() throws IOException {
        byte[] gain = ByteBuffer.allocate(8).putFloat(3).putFloat(-4).array();
        assertThat(read(npy(">c8", false, "1, 1", gain))[0]).containsExactly(25);
    }

    @Test
    void readsArchivesAndMatlabFiles() throws IOException {
        assertThat(read(npz(Map.of("a", npy(VALUES))))).isDeepEqualTo(VALUES);
        assertThat(read(mat(Map.of("a", matlab(VALUES)), false))).isDeepEqualTo(VALUES);
        assertThat(read(mat(Map.of("s", SavedMat.struct(Map.of("a", matlab(VALUES)))), true)))
                .isDeepEqualTo(VALUES);
    }

    @Test
    void saysHowToSaveWhatItCannotRead() throws IOException {
        refuses(npy("<c32", false, "1, 1", new byte[32]), "'<c32'", "save floats");
        refuses(npy("|O", false, "1,", new byte[8]), "'|O'");
        refuses(npy("<f4", false, "2, 2, 2", new byte[32]), "2x2x2", "reshape");
        refuses(npy("<f4", false, "0, 8", new byte[0]), "is empty");
    }

    @Test
    void noticesTruncation() throws IOException {
        for (byte[] whole :
                new byte[][] {npy(VALUES), npz(Map.of("a", npy(VALUES))), mat(Map.of("a", matlab(VALUES)), false)}) {
            refuses(Arrays.copyOf(whole, whole.length - 9), "truncated");
        }
    }

    @Test
    void aHugeClaimGetsNoMemory() throws IOException {
        byte[] liar = npy("<f8", false, "2000000000, 128", new byte[64]);
        byte[] zip = npz(Map.of("a", npy(VALUES)));
        int directory = new String(zip, ISO_8859_1).indexOf("PK\1\2");
        ByteBuffer.wrap(zip).order(LITTLE_ENDIAN).putInt(directory + 24, 2_000_000_000);
        byte[] matlab = mat(Map.of("a", matlab(VALUES)), false);
        ByteBuffer.wrap(matlab).order(LITTLE_ENDIAN).putInt(matlab.length - 52, 2_000_000_000);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();

        refuses(liar, "needs 2048000000000 bytes, but there are 64");
        refuses(npz(Map.of("a", liar)), "needs 2048000000000 bytes");
        refuses(zip, "damaged");
        refuses(matlab, "damaged");
        refuses("\u0093NUMPY\2\0\377\377\377\177".getBytes(ISO_8859_1), "claims 2147483647 bytes");

        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(64 << 20);
    }
}
