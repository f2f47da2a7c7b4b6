package io.beamscout.internal.mutation;

import static io.beamscout.internal.survey.Example.CSV;
import static io.beamscout.internal.survey.Example.POSITIONS;
import static io.beamscout.internal.survey.Example.POWERS;
import static io.beamscout.internal.table.Packed.gzip;
import static io.beamscout.internal.table.Packed.zip;
import static io.beamscout.internal.table.SavedArrays.npy;
import static io.beamscout.internal.table.SavedMat.matlab;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import io.beamscout.internal.survey.Requests;
import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.survey.SurveyReader;
import io.beamscout.internal.table.Packed;
import io.beamscout.internal.table.SavedArrays;
import io.beamscout.internal.table.SavedMat;
import io.beamscout.internal.table.SavedWorkbook;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A flipped bit in any byte of a compressed file is refused, or is one that changes nothing. */
class ChecksumsTest {
    @TempDir
    Path folder;

    static Stream<Named<byte[]>> compressed() throws IOException {
        int half = CSV.indexOf('\n', CSV.length() / 2) + 1;
        return Stream.of(
                named("mat", SavedMat.mat(Map.of("rsrp", matlab(POWERS), "pos", matlab(POSITIONS)), true)),
                named("npz", SavedArrays.npz(Map.of("power", npy(POWERS), "xy", npy(POSITIONS)))),
                named("joined gzip", Packed.join(gzip(CSV.substring(0, half)), gzip(CSV.substring(half)))),
                named("zip", zip(Map.of("walk.csv", CSV))),
                named("xlsx", SavedWorkbook.xlsx(Map.of("walk", CSV))));
    }

    @ParameterizedTest
    @MethodSource("compressed")
    void noFlipGivesAnotherSurvey(byte[] original) throws IOException {
        Survey sound = read(original);
        Random random = new Random(38133);
        int refused = 0;
        for (int at = 0; at < original.length; at++) {
            byte[] flipped = original.clone();
            flipped[at] ^= (byte) (1 << random.nextInt(Byte.SIZE));
            try {
                Survey survey = read(flipped);
                assertThat(new Object[] {survey.sweepsDb(), survey.x(), survey.y()})
                        .as("byte %d", at)
                        .isEqualTo(new Object[] {sound.sweepsDb(), sound.x(), sound.y()});
            } catch (IOException e) {
                assertThat(e.getMessage()).contains(folder.toString()).hasLineCount(1);
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(original.length / 2);
    }

    private Survey read(byte[] bytes) throws IOException {
        Path file = Files.write(Files.createTempFile(folder, "flipped", ""), bytes);
        return SurveyReader.read(Requests.plain(file), warning -> {});
    }
}
