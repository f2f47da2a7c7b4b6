package io.beamscout.internal.survey;

import static io.beamscout.internal.survey.Example.BEAM_HEADER;
import static io.beamscout.internal.survey.Example.CSV;
import static io.beamscout.internal.survey.Example.HEADER;
import static io.beamscout.internal.survey.Example.POSITIONS;
import static io.beamscout.internal.survey.Example.POWERS;
import static io.beamscout.internal.survey.Example.WHOLE;
import static io.beamscout.internal.survey.Example.lines;
import static io.beamscout.internal.survey.Example.prefixed;
import static io.beamscout.internal.survey.Example.withCell;
import static io.beamscout.internal.table.Packed.gzip;
import static io.beamscout.internal.table.Packed.join;
import static io.beamscout.internal.table.Packed.zip;
import static io.beamscout.internal.table.SavedArrays.npy;
import static io.beamscout.internal.table.SavedMat.mat;
import static io.beamscout.internal.table.SavedMat.matlab;
import static io.beamscout.internal.table.SavedWorkbook.xlsx;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import io.beamscout.internal.table.SavedHdf5;
import io.beamscout.internal.table.SavedHdf5.Records;
import io.beamscout.internal.table.SavedHdf5.Storage;
import io.beamscout.internal.table.Tensor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ContainersTest extends SurveyFixture {
    private static final String SWEEPS = BEAM_HEADER + lines(POWERS);
    private static final String PLACES = "x,y\n" + lines(POSITIONS);

    static Stream<Named<byte[]>> wrappings() throws IOException {
        Records records = new Records(List.of(HEADER.strip().split(",")), WHOLE);
        return Stream.of(
                named("gzip", gzip(CSV)),
                named("gzip of UTF-16", gzip(CSV.replace(',', ';').getBytes(UTF_16))),
                named("gzip, appended to", join(gzip(HEADER), gzip(lines(WHOLE)))),
                named("gzip of an array", gzip(npy(WHOLE))),
                named("zip", zip(Map.of("a/walk", CSV, "__MACOSX/a/._walk", "\0", "README.txt", "A walk."))),
                named("zip of a gzip", zip(Map.of("walk.csv.gz", gzip(CSV), "map.png", "\0"))),
                named("zip of a workbook", zip(Map.of("walk.xlsx", xlsx(Map.of("a", CSV))))),
                named(
                        "sheet with a title and a margin",
                        xlsx(Map.of("a", "Walk \"4\"\n\n" + prefixed(CSV, line -> ",")))),
                named("sheet with no header", xlsx(Map.of("a", lines(WHOLE)))),
                named("sheet with a formula", xlsx(Map.of("a", withCell(CSV, 2, 3, "=Z1:-70.5")))),
                named("sheet with a number as text", xlsx(Map.of("a", withCell(CSV, 2, 3, " -70.5")))),
                named(
                        "sheet among others",
                        xlsx(Map.of("About", "Site,yard\nGHz,28", "_old", SWEEPS, "b", "", "c", CSV))),
                named("MATLAB 7.3", SavedHdf5.matlab73(Map.of("P", Tensor.of(POWERS), "pos", Tensor.of(POSITIONS)))),
                named("HDF5 records", SavedHdf5.hdf5(Map.of("walk", records), Storage.DEFLATED)));
    }

    @ParameterizedTest
    @MethodSource("wrappings")
    void aWrappingChangesNothing(byte[] file) throws IOException {
        assertIsExample(read(save(file)));
    }

    @Test
    void asksWhichOfSeveralTables() throws IOException {
        Path book = save(xlsx(Map.of("RSRP 28", SWEEPS, "Where", PLACES)));
        refuses(book, "holds RSRP 28, Where ... as in " + book + ":RSRP 28");
        assertIsExample(read(Path.of(book + ":RSRP 28"), "--positions", book + ":Where"));
        Path archive = save(zip(Map.of("a.csv", SWEEPS, "b.mat", mat(Map.of("ue", matlab(POSITIONS)), true))));
        refuses(archive, "holds a.csv, b.mat ... as in " + archive + ":a.csv");
        assertIsExample(read(Path.of(archive + ":a.csv"), "--positions", archive + ":b.mat:ue"));
        refuses(Path.of(save(xlsx(Map.of("a", CSV))) + ":b"), "is not 'b': the file holds a");
    }

    @Test
    void aFaultIsAtTheSheetsOwnRowAndColumn() throws IOException {
        refuses(
                save(xlsx(Map.of("a", "Walk\n\n\n" + withCell(CSV, 3, 4, "oops")))),
                "row 6, column 4 (beam_1): 'oops'");
        refuses(save(xlsx(Map.of("a", withCell(CSV, 3, 4, "=Z1:")))), "'=Z1' is not a number");
        read(save(xlsx(Map.of("a", withCell(withCell(CSV, 3, 9, ""), 3, 10, "")))));
        assertThat(warnings).contains("2 powers are missing", "row 3, column 9");
    }

    @Test
    void aSheetsDatesAreTimesAndNotDays() throws IOException {
        String timed = prefixed(CSV, line -> line == 0 ? "time," : "@" + (46095.99999 + line / 86400.0) + ",");
        double[] timesS = read(save(xlsx(Map.of("a", timed)))).timesS();
        assertThat(timesS[11] - timesS[0]).isCloseTo(11, Offset.offset(0.002));
    }

    @Test
    void aLogMayBeWrappedToo() throws IOException {
        String log = "time,ue,beam,rsrp\n0.5,7,3,-81\n0.5,7,0,-85\n0.6,7,4,-80\n0.6,7,3,-83\n";
        double[][] rows = {{0.5, 7, 3, -81}, {0.5, 7, 0, -85}, {0.6, 7, 4, -80}, {0.6, 7, 3, -83}};
        Records records = new Records(List.of("time", "ue", "beam", "rsrp"), rows);
        model = EIGHT_BEAMS;
        for (byte[] file : List.of(
                gzip(log),
                zip(Map.of("log.csv", log)),
                xlsx(Map.of("log", log)),
                SavedHdf5.hdf5(Map.of("log", records), Storage.CONTIGUOUS))) {
            ReportLog read = (ReportLog) readAny(save(file), 0);
            assertThat(read.reports()).isEqualTo(2);
            assertThat(read.powerDb(1, 1)).isEqualTo(-83);
        }
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "It has no mkfifo")
    void aPipeMayCarryAContainer() throws Exception {
        Path pipe = folder.resolve("pipe");
        assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor())
                .isZero();
        FutureTask<Path> writing = new FutureTask<>(() -> Files.write(pipe, gzip(CSV)));
        Thread.ofPlatform().daemon().start(writing);
        assertIsExample(read(pipe));
        writing.get();
    }

    @Test
    void saysWhatToDoWithOtherContainers() throws IOException {
        refuses(save(gzip(join(new byte[257], "ustar"))), "is a tar archive");
        refuses(save("BZh91AY&SY"), "bzip2");
        refuses(save(zip(Map.of("META-INF/manifest.xml", "<a/>"))), "save the sheet as CSV");
        refuses(save(gzip(gzip(gzip(gzip(CSV))))), "packed over and over");
        refuses(save(xlsx(Map.of("a", ""))), "is empty");
        refuses(save(gzip("\n".repeat(3 << 20))), "over a million empty rows");
    }
}
