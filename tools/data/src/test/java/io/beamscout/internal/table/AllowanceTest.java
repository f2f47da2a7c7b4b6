package io.beamscout.internal.table;

import static io.beamscout.internal.survey.Example.HEADER;
import static io.beamscout.internal.survey.Example.POWERS;
import static io.beamscout.internal.survey.Example.WHOLE;
import static io.beamscout.internal.survey.Example.lines;
import static io.beamscout.internal.table.Packed.join;
import static io.beamscout.internal.table.SavedMat.element;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.beamscout.internal.survey.Requests;
import io.beamscout.internal.survey.SurveyReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files that unpack to 300 MiB, read in a JVM with a tenth of that. */
class AllowanceTest {
    private static final int MIB = 1 << 20;
    private static final int BLOCKS = 300;
    private static final byte[] ZEROS = new byte[MIB];
    private static final byte[] ROWS =
            join(lines(WHOLE).repeat(MIB / lines(WHOLE).length()));

    @TempDir
    Path folder;

    /** Prints a line for each file. */
    static final class Child {
        private Child() {}

        public static void main(String[] files) {
            for (String file : files) {
                try {
                    System.out.println(SurveyReader.read(Requests.plain(Path.of(file)), warning -> {})
                                    .rows() + " rows");
                } catch (IOException e) {
                    System.out.println(e.getMessage());
                }
            }
        }
    }

    @Test
    void whatUnpacksTooFarIsRefusedUnlessItIsNotNeeded() throws Exception {
        byte[] array = SavedArrays.npy("|i1", false, BLOCKS * MIB / 8 + ", 8", new byte[0]);
        byte[] sound = SavedArrays.npy(POWERS);
        List<byte[]> refused = List.of(
                join(Packed.gzip(HEADER), Collections.nCopies(BLOCKS, Packed.gzip(ROWS))),
                zip(Map.of(), "walk.csv", join(HEADER), ROWS),
                zip(SavedWorkbook.parts(Map.of("a", HEADER)), "xl/sharedStrings.xml", join("<sst>"), ROWS),
                zip(Map.of(), "rsrp.npy", array, ZEROS),
                join(SavedMat.mat(Map.of(), true), vastVariable()),
                vastDataset());
        List<byte[]> accepted = List.of(
                zip(Map.of("rsrp.npy", sound), "mask.npy", array, ZEROS),
                join(SavedMat.mat(Map.of("rsrp", SavedMat.matlab(POWERS)), true), vastVariable()));
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx30m",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Child.class.getName()));
        for (List<byte[]> files : List.of(refused, accepted)) {
            for (byte[] file : files) {
                command.add(Files.write(Files.createTempFile(folder, "vast", ""), file)
                        .toString());
            }
        }
        Process child = new ProcessBuilder(command).redirectErrorStream(true).start();
        try (InputStream out = child.getInputStream()) {
            List<String> lines =
                    new String(out.readAllBytes(), ISO_8859_1).lines().toList();
            assertThat(lines).hasSize(refused.size() + accepted.size()); // so no library has printed
            assertThat(lines.subList(0, refused.size()))
                    .allSatisfy(line -> assertThat(line).contains("unpacks to more than 256 MiB"));
            assertThat(lines.subList(refused.size(), lines.size())).containsOnly("12 rows");
        } finally {
            child.destroyForcibly();
        }
    }

    @Test
    void aLargerFileMayUnpackFurther() {
        assertThat(new Allowance(10 * MIB).covers(1000L * MIB)).isTrue();
        assertThat(new Allowance(10 * MIB).covers(1001L * MIB)).isFalse();
        assertThat(new Allowance(1000L * MIB).covers(2048L * MIB)).isFalse();
    }

    private static byte[] vastVariable() {
        byte[] heading = join(
                element(6, join(8, 0)),
                element(5, join(BLOCKS * MIB / 8, 8)),
                element(1, join("mask")),
                1,
                BLOCKS * MIB);
        byte[] start = join(14, heading.length + BLOCKS * MIB, heading);
        byte[] stream = join(new byte[] {0x78, 1}, repeated(start, ZEROS), 0);
        return join(15, stream.length, stream);
    }

    /** Only its shape is vast, which must be enough. */
    private static byte[] vastDataset() throws IOException {
        byte[] file = SavedHdf5.hdf5(Map.of("rsrp", Tensor.of(POWERS)), SavedHdf5.Storage.DEFLATED);
        int shape = new String(file, ISO_8859_1).lastIndexOf(new String(join(12L, 8L), ISO_8859_1));
        System.arraycopy(join(BLOCKS * MIB / 64L), 0, file, shape, Long.BYTES);
        return Arrays.copyOf(file, MIB);
    }

    private static byte[] zip(Map<String, ?> others, String name, byte[] start, byte[] block) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(bytes)) {
            for (Map.Entry<String, ?> other : others.entrySet()) {
                zip.putArchiveEntry(new ZipArchiveEntry(other.getKey()));
                zip.write(join(other.getValue()));
                zip.closeArchiveEntry();
            }
            CRC32 crc = new CRC32();
            crc.update(start);
            Collections.nCopies(BLOCKS, block).forEach(crc::update);
            byte[] packed = repeated(start, block);
            ZipArchiveEntry entry = new ZipArchiveEntry(name);
            entry.setMethod(ZipArchiveEntry.DEFLATED);
            entry.setSize(start.length + (long) BLOCKS * block.length);
            entry.setCompressedSize(packed.length);
            entry.setCrc(crc.getValue());
            zip.addRawArchiveEntry(entry, new ByteArrayInputStream(packed));
        }
        return bytes.toByteArray();
    }

    /** Deflates the block once and repeats the result, which a full flush allows. */
    private static byte[] repeated(byte[] start, byte[] block) {
        return join(flushed(start), Collections.nCopies(BLOCKS, flushed(block)), new byte[] {3, 0});
    }

    private static byte[] flushed(byte[] bytes) {
        try (Deflater deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, true)) {
            deflater.setInput(bytes);
            byte[] out = new byte[MIB];
            return Arrays.copyOf(out, deflater.deflate(out, 0, out.length, Deflater.FULL_FLUSH));
        }
    }
}
