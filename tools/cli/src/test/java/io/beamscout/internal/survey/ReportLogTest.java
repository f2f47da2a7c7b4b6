package io.beamscout.internal.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.api.Named.named;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ReportLogTest extends SurveyFixture {
    private static final String HEADER = "time,ue,beam,rsrp\n";
    private static final String ROWS = """
            12.34,17921,3,-83
            12.34,17921,2,-83
            12.34,17921,0,-87
            12.35,40,7,-90
            12.35,40,6,-94
            12.36,17921,2,-82
            12.36,17921,3,-84
            12.37,40,7,-91
            """;

    /** Drives between bars; each report has its milliseconds into the drive. */
    private static final String EXPECTED = "0: 3=-83 2=-83 0=-87, 20: 2=-82 3=-84 | 0: 7=-90 6=-94, 20: 7=-91";

    static Stream<Named<String>> forms() {
        return Stream.of(
                named("plain", HEADER + ROWS),
                named("a vendor's names", "Timestamp,C-RNTI,SSB Idx,SS-RSRP (dBm)\n" + ROWS),
                named("layer 1", "Time [s],UE ID,CRI,L1-RSRP\n" + ROWS),
                named("semicolons", (HEADER + ROWS).replace(',', ';').replace('.', ',')),
                named("a title and blank rows", "Beam reports\n\n" + (HEADER + ROWS).replace("\n", "\r\n\r\n")),
                named("dates", HEADER + ROWS.replace("12.", "2026-03-14T09:26:12.")),
                named(
                        "midnight",
                        HEADER
                                + ROWS.replace("12.34", "2026-03-14 23:59:59.99")
                                        .replace("12.35", "2026-03-15 00:00:00")
                                        .replace("12.36", "2026-03-15 00:00:00.01")
                                        .replace("12.37", "2026-03-15 00:00:00.02")),
                named("milliseconds", "time_ms,ue,beam,rsrp\n" + ROWS.replaceAll("12\\.(..)", "12$10")),
                named("named users", HEADER + ROWS.replace("17921", "0x46A1").replaceFirst("0x46A1", "0x46a1")),
                named("ids as floats", HEADER + ROWS.replaceFirst("17921", "17921.0")),
                named("one cell", "time,ue,beam,rsrp,PCI\n" + ROWS.replace("\n", ",101\n")),
                named("a serving beam", "time,ue,beam,rsrp,serving_beam,rssi\n" + ROWS.replace("\n", ",1,-60\n")),
                named("twice over", HEADER + ROWS + HEADER + ROWS),
                named("beams with no power", HEADER + ROWS + "12.37,40,5,\n12.37,40,255,-999\n12.38,40,,\n"),
                named("out of order", HEADER + """
                        12.37,40,7,-91
                        12.34,17921,3,-83
                        12.36,17921,3,-84
                        12.35,40,6,-94
                        12.34,17921,0,-87
                        12.35,40,7,-90
                        12.36,17921,2,-82
                        12.34,17921,2,-83
                        """),
                named("codes", """
                        time,ue,beam,rsrp_code
                        12.34,17921,2,0
                        12.34,17921,3,74
                        12.34,17921,0,2
                        12.35,40,7,67
                        12.35,40,6,63
                        12.36,17921,2,75
                        12.36,17921,3,1
                        12.37,40,7,66
                        12.37,40,1,127
                        """),
                named("a row a report", """
                        time,ue,beam_1,rsrp_1,beam_2,rsrp_2,beam_3,rsrp_3,beam_4,rsrp_4
                        12.34,17921,3,-83,2,-83,0,-87,,
                        12.35,40,7,-90,6,-94,,,,
                        12.36,17921,2,-82,3,-84,-1,-999,n/a,n/a
                        12.37,40,7,-91,,,,,,
                        """),
                named("a row a report, in steps", """
                        time,rnti,SSBRI 1,SSBRI 2,SSBRI 3,L1-RSRP 1,Diff RSRP 2,Diff RSRP 3
                        12.34,17921,3,2,0,-83,0,2
                        12.35,40,7,6,,-90,2,
                        12.36,17921,2,3,,-82,1,
                        12.37,40,7,,,-91,,
                        """));
    }

    @ParameterizedTest
    @MethodSource("forms")
    void everyFormGivesTheSameReports(String text) throws IOException {
        ReportLog log = log(text);
        assertThat(describe(log)).isEqualTo(EXPECTED);
        assertThat(log.intervalS()).isEqualTo(0.02);
        assertThat(log.reported()).isEqualTo(3);
        assertThat(log.stepDb()).isEqualTo(2);
        assertThat(log.isLocated(0)).isFalse();
        assertThat(log.isOfAllBeams(0)).isTrue();
    }

    @Test
    void aCleanLogNeedsNoWarning() throws IOException {
        assertThat(log(HEADER + ROWS).fileRow(1)).isEqualTo(7);
        assertThat(warnings).isEmpty();
    }

    @Test
    void anIdThatComesBackAfterAGapIsAnotherUser() throws IOException {
        String text = HEADER + ROWS + "14,40,1,-70\n";
        assertThat(describe(log(text))).isEqualTo(EXPECTED + " | 0: 1=-70");
        assertThat(describe(log(text, "--gap", 5))).isEqualTo(EXPECTED + ", 1650: 1=-70");
    }

    @Test
    void aCellIsPickedByFlag() throws IOException {
        String text = "time,ue,beam,rsrp,PCI\n12.34,17921,3,-60,7\n" + ROWS.replace("\n", ",101\n");
        refusesLog(text, "holds 2 cells ... --cell with one of 101 (8 rows), 7 (1 row)");
        refusesLog(text, "no cell '8' ... 101 (8 rows)", "--cell", 8);
        assertThat(describe(log(text, "--cell", 101))).isEqualTo(EXPECTED);
        refusesLog(HEADER + ROWS, "no column of cells", "--cell", 101);
    }

    @Test
    void positivePowersNeedAFlag() throws IOException {
        String text = HEADER + "1,1,0,74\n1,1,2,3\n";
        refusesLog(text, "--codes, --units linear or --units dbm");
        assertThat(describe(log(text, "--codes"))).isEqualTo("0: 0=-83 2=-89");
        assertThat(describe(log(text, "--units", "dbm"))).isEqualTo("0: 0=74 2=3");
        assertThat(describe(log("time,ue,beam,power (mW)\n1,1,0,1e-8\n"))).isEqualTo("0: 0=-80");
        refusesLog(HEADER + ROWS, "row 5, column 4 ... not a 3GPP code", "--codes");
        refusesLog(HEADER + "1,1,0,3\n", "row 2, column 4 ... no code from 16", "--codes");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '/',
            quoteCharacter = '`',
            value = {"0 1 2 3 4 6 7", "0;1;2;3;4;6;7", "0|1|2|3|4|6|7", "\"[0, 1, 2, 3, 4, 6, 7]\"", "0-4 6-7"})
    void aColumnMayListTheProbes(String list) throws IOException {
        ReportLog log = log("time,ue,beam,rsrp,probed\n" + ROWS.replace("\n", "," + list + "\n"));
        assertThat(describe(log)).isEqualTo(EXPECTED);
        assertThat(IntStream.range(0, 8).filter(beam -> !log.wasProbed(0, beam)))
                .containsExactly(5);
        assertThat(log.isOfAllBeams(0)).isFalse();
    }

    @Test
    void aListDoesNotMakeSpacesTheSeparator() throws IOException {
        String text = "time,ue,beam,rsrp,probed\n" + ROWS.replace("\n", ",0 1 2 3 4 6 7\n");
        assertThat(describe(log(text.replace(",", ", ")))).isEqualTo(EXPECTED);
    }

    @Test
    void aReportedBeamMustHaveBeenProbed() {
        refusesLog(
                "time,ue,beam,rsrp,probed\n1,1,0,-80,0 1\n1,1,2,-82,0 1\n", "row 3, column 3 ... not among the probes");
        refusesLog("time,ue,beam,rsrp,probed\n1,1,0,-80,yes\n", "row 2, column 5 ... not a list of beams");
    }

    @Test
    void aPositionMayStandOnAnyRowOfItsReport() throws IOException {
        ReportLog log = log("time,ue,beam,rsrp,x (km),y (km)\n1,1,0,-80,,\n2,1,0,-80,,\n1,1,1,-82,0.5,0.25\n");
        assertThat(new double[] {log.x(0), log.y(0)}).containsExactly(500, 250);
        assertThat(log.isLocated(1)).isFalse();
    }

    @Test
    void beamsMayCountFromOne() throws IOException {
        assertThat(describe(log(HEADER + "1,1,8,-80\n1,1,1,-82\n"))).isEqualTo("0: 7=-80 0=-82");
        assertThat(warnings).contains("counts beams from 1");
        assertThat(describe(log(HEADER + "1,1,4,-80\n"))).isEqualTo("0: 4=-80");
        assertThat(warnings).contains("--first-beam");
        assertThat(describe(log(HEADER + "1,1,4,-80\n", "--first-beam", 1))).isEqualTo("0: 3=-80");
        refusesLog(HEADER + ROWS, "row 4, column 3 ... a beam 0", "--first-beam", 1);
        refusesLog(HEADER + ROWS + "13,40,8,-80\n", "row 10, column 3 ... a beam 8 ... 8 beams");
    }

    @Test
    void theOrderOfEqualPowersCountsOnlyWhereReportsAreInOrder() throws IOException {
        assertThat(log(HEADER + ROWS).isRanked()).isTrue();
        assertThat(log(HEADER + "1,1,0,-84\n1,1,1,-80\n1,1,2,-80\n").isRanked()).isFalse();
        ReportLog ranked = log("time,ue,beam,rsrp,rank\n1,1,0,-84,3\n1,1,1,-80,2\n1,1,2,-80,1\n");
        assertThat(describe(ranked)).isEqualTo("0: 2=-80 1=-80 0=-84");
        assertThat(ranked.isRanked()).isTrue();
    }

    @Test
    void twoPowersForOneBeamAreAFaultUnlessRare() throws IOException {
        refusesLog(HEADER + "1,1,0,-80\n1,1,0,-81\n", "row 3, column 4 ... times fine enough");
        String many =
                IntStream.range(0, 100).mapToObj(time -> time + ",1,0,-80\n").collect(Collectors.joining());
        assertThat(log(HEADER + many + "0,1,0,-70\n").powerDb(0, 0)).isEqualTo(-70);
        assertThat(warnings).contains("1 report gives a beam two powers", "row 102");
    }

    @Test
    void usersAreHeldOutByTheirNumber() throws IOException {
        assertThat(describe(log(HEADER + ROWS, "--hold-out", 5))).isEqualTo("0: 3=-83 2=-83 0=-87, 20: 2=-82 3=-84");
        model = EIGHT_BEAMS;
        assertThat(describe(log(HEADER + ROWS, "--hold-out", 5))).isEqualTo("0: 7=-90 6=-94, 20: 7=-91");
    }

    @Test
    void faultsAreNamed() throws IOException {
        refuses(save(HEADER + ROWS), "report log ... --array HxV or --beams N ... beam 7");
        refuses(save(HEADER + ROWS), "report log ... needs whole sweeps", "--beams", 8);
        refuses(save(Example.CSV), "not a report log", "--cell", 1);
        refusesLog(HEADER, "no reports");
        refusesLog(HEADER + "1,1,0,\n", "no power in any row");
        refusesLog(HEADER + ROWS + "13,40,2.5,-80\n", "row 10, column 3 ... not the number of a beam");
        refusesLog(HEADER + ROWS + "13,,2,-80\n", "row 10, column 2 ... no user");
        refusesLog(HEADER + ROWS + ",40,2,-80\n", "row 10, column 1 ... no time");
        refusesLog(HEADER + ROWS + "13,40,2,4000\n13,40,3,4000\n", "row 10, column 4 ... too large");
        refusesLog("beam,rsrp\n1,-80\n", "which rows were measured together");
        refusesLog("time,ue,beam_1,rsrp_1,beam_2\n1,1,0,-80,1\n", "no power for column 5");
        refusesLog("time,ue,ssb,cri,rsrp\n1,1,0,1,-80\n", "the beam twice");
    }

    @ParameterizedTest
    @CsvSource({"sample,0", "user,1", "time,0", "note,0"})
    void aLongFormWithEveryBeamIsASurvey(String key, int firstBeam) throws IOException {
        List<String> rows = new ArrayList<>();
        for (int beam = 0; beam < Example.POWERS[0].length; beam++) {
            for (int row = 0; row < Example.ROWS; row++) {
                rows.add((9 - row) + "," + Example.POSITIONS[row][0] + "," + Example.POSITIONS[row][1] + ","
                        + (beam + firstBeam) + "," + Example.POWERS[row][beam] + "\n");
            }
        }
        Collections.shuffle(rows.subList(Example.ROWS, rows.size()), new Random(1));
        Survey survey = read(save(key + ",x,y,beam,rsrp\n" + String.join("", rows)));
        assertIsExample(survey);
        assertThat(survey.groups()).isNull();
        assertThat(survey.firstBeam()).isEqualTo(firstBeam);
    }

    @Test
    void aLongSurveyKeepsItsDrivesAndFillsAMissingRow() throws IOException {
        String rows = IntStream.range(1, 24)
                .mapToObj(i -> (3 - i / 8) + "," + (i < 16 ? 5 : 6) + "," + i % 8 + "," + (-60 - i) + "\n")
                .collect(Collectors.joining());
        Survey survey = read(save(HEADER + rows));
        assertThat(survey.drives()).isDeepEqualTo(new int[][] {{1, 0}, {2}});
        assertThat(survey.sweepsDb()[0]).startsWith(-83, -61);
    }

    @Test
    void aSurveyMayNameItsBestBeamAndPower() throws IOException {
        String[] lines = Example.CSV.split("\n", 2);
        assertIsExample(read(save(lines[0] + ",beam,rsrp\n" + lines[1].replace("\n", ",3,-70\n"))));
    }

    private ReportLog log(String text, Object... flags) throws IOException {
        return (ReportLog) readAny(save(text), 8, flags);
    }

    private void refusesLog(String text, String message, Object... flags) {
        assertThatIOException()
                .isThrownBy(() -> log(text, flags))
                .withMessageContaining(folder.toString())
                .withMessageContainingAll(message.split(" \\.\\.\\. ", -1));
    }

    private static String describe(ReportLog log) {
        return IntStream.range(0, log.drives())
                .mapToObj(drive -> IntStream.range(log.driveStart(drive), log.driveStart(drive + 1))
                        .mapToObj(report -> describe(log, report, log.timeS(log.driveStart(drive))))
                        .collect(Collectors.joining(", ")))
                .collect(Collectors.joining(" | "));
    }

    private static String describe(ReportLog log, int report, double startS) {
        return IntStream.range(0, log.count(report))
                .mapToObj(place -> log.beam(report, place) + "=" + Math.round(log.powerDb(report, place)))
                .collect(Collectors.joining(" ", Math.round(1000 * (log.timeS(report) - startS)) + ": ", ""));
    }
}
