package io.beamscout.internal.survey;

import static io.beamscout.internal.survey.Example.CSV;
import static io.beamscout.internal.survey.Example.HEADER;
import static io.beamscout.internal.survey.Example.POSITIONS;
import static io.beamscout.internal.survey.Example.POWERS;
import static io.beamscout.internal.survey.Example.ROWS;
import static io.beamscout.internal.survey.Example.WHOLE;
import static io.beamscout.internal.survey.Example.beside;
import static io.beamscout.internal.survey.Example.header;
import static io.beamscout.internal.survey.Example.lines;
import static io.beamscout.internal.survey.Example.map;
import static io.beamscout.internal.survey.Example.prefixed;
import static io.beamscout.internal.survey.Example.withCell;
import static io.beamscout.internal.table.SavedArrays.npz;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextSurveyTest extends SurveyFixture {
    private static final String DATA = lines(WHOLE);
    private static final String EUROPEAN = CSV.replace(',', ';').replace('.', ',');

    static Stream<Named<String>> savedOtherwise() {
        return Stream.of(
                named("plain", CSV),
                named("CRLF", CSV.replace("\n", "\r\n")),
                named("CR", CSV.replace('\n', '\r')),
                named("no last line end", CSV.strip()),
                named("tabs", CSV.replace(',', '\t')),
                named("aligned with spaces", CSV.replace(",", "   ")),
                named("spaces after commas", CSV.replace(",", ", ")),
                named("semicolons", CSV.replace(',', ';')),
                named("decimal commas", EUROPEAN),
                named("decimal commas and tabs", EUROPEAN.replace(';', '\t')),
                named(
                        "decimal commas in quotes",
                        EUROPEAN.replaceAll("[^;\n]+", "\"$0\"").replace(';', ',')),
                named("Excel's separator line", "sep=;\n" + EUROPEAN),
                named("title", "Drive test, site 4; 28 GHz\n\n" + CSV),
                named("title with quotes", "Mast \"North\", 12\" dish\n" + CSV),
                named("padded title", "Site 4,,,,,,,,,\nHeight,12,,,,,,,,\n,,,,,,,,,\n" + CSV),
                named("comments", "# by hand\n" + CSV + "# end\n"),
                named("NumPy's header", "# " + CSV.replace(',', ' ')),
                named("NumPy's header with commas", "# " + CSV),
                named("empty rows", CSV.replace("\n", "\n\n,,,\n  \n")),
                named(
                        "two files joined",
                        HEADER + lines(Arrays.copyOf(WHOLE, 5)) + "\uFEFF" + HEADER
                                + lines(Arrays.copyOfRange(WHOLE, 5, ROWS))),
                named("code fence", "```csv\n" + CSV + "```\n"),
                named("row of no units", HEADER + "-,-," + header(beam -> "-") + DATA),
                named("capitals", CSV.toUpperCase(Locale.ROOT)),
                named("units", "X (m),Y [m]," + header(beam -> "RSRP " + beam + " (dBm)") + DATA),
                named("row of units", HEADER + "m,m," + header(beam -> "dBm") + DATA),
                named("other names", "ue_x,ue_y," + header(beam -> "b0" + beam) + DATA),
                named("bare numbers", "x,y," + header(String::valueOf) + DATA),
                named("typographic minus", CSV.replace('-', '−')),
                named("separator at the end", CSV.replace("\n", ",\n")),
                named("unnamed index", prefixed(CSV, line -> line == 0 ? "," : (line - 1) + ",")),
                named("index saved twice", prefixed(CSV, line -> line == 0 ? ",Unnamed: 0," : line + "," + line + ",")),
                named("row labels", prefixed(CSV, line -> line == 0 ? "," : "UE " + line + ",")),
                named("R's row labels", prefixed(CSV, line -> line == 0 ? "" : "\"ue" + line + "\",")),
                named("R's row numbers", prefixed(CSV, line -> line == 0 ? "" : "\"" + line + "\",")),
                named("extra columns", prefixed(CSV, line -> line == 0 ? "z,note,best_beam," : "1.5,\"a, b\",3,")),
                named(
                        "other numbered columns",
                        prefixed(
                                CSV,
                                line -> header(beam -> line == 0 ? "phase_" + beam : "7")
                                                .strip() + ",")),
                named(
                        "reversed columns",
                        CSV.lines()
                                .map(line -> String.join(
                                        ",", List.of(line.split(",")).reversed()))
                                .collect(Collectors.joining("\n"))));
    }

    @ParameterizedTest
    @MethodSource("savedOtherwise")
    void readsAsTheCleanFileDoes(String text) throws IOException {
        assertIsExample(read(save(text)));
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-32LE,true", "UTF-16LE,false", "windows-1252,false"
    })
    void findsTheEncoding(String charset, boolean marked) throws IOException {
        String text = (marked ? "\uFEFF" : "Straße\n") + CSV;
        assertIsExample(read(save(text.getBytes(Charset.forName(charset)))));
    }

    static Stream<Named<String>> withNoNames() {
        return Stream.of(
                named("bare", DATA),
                named("titled", "Site 4\n" + DATA),
                named("decimal commas", DATA.replace(',', ';').replace('.', ',')),
                named("index", prefixed(DATA, line -> 2 * line + ",")),
                named("margin", prefixed(DATA, line -> ",")),
                named("labels", prefixed(DATA, line -> "ue" + line + ",")),
                named("positions last", lines(beside(POWERS, POSITIONS))),
                named("pandas", "0,1," + header(beam -> String.valueOf(beam + 2)) + DATA),
                named("MATLAB", "Var1,Var2," + header(beam -> "Var" + (beam + 3)) + DATA));
    }

    @ParameterizedTest
    @MethodSource("withNoNames")
    void findsUnnamedPositionsAndSaysSo(String text) throws IOException {
        assertIsExample(read(save(text)));
        model = EIGHT_BEAMS;
        assertIsExample(read(save(text)));
        assertThat(warnings)
                .contains("are read as the position, and 8 as beams")
                .hasLineCount(1);
    }

    @Test
    void asksWhereUnnamedPositionsLookLikePowers() throws IOException {
        Path file = save(lines(beside(map(POSITIONS, value -> -Math.abs(value)), POWERS)));
        refuses(file, "not clear whether two are a position ... --beams N");
        assertThat(read(file, "--beams", 8).x()[0]).isEqualTo(-90.25);
        assertThat(read(file, "--beams", 10).beams()).isEqualTo(10);
    }

    @Test
    void saysThatItCountsFromZero() throws IOException {
        Survey survey = read(save("x,y," + header(beam -> "Beam " + (beam + 1)) + DATA));
        assertIsExample(survey);
        assertThat(survey.select(new int[] {0}).firstBeam()).isEqualTo(1);
        assertThat(warnings).contains("counts beams from 1, but Beamscout counts from 0");
        assertThat(read(save(CSV)).firstBeam()).isZero();
    }

    @Test
    void namesTheRowAndColumnOfAFault() throws IOException {
        refuses(save("Title\n\n" + withCell(CSV, 3, 5, "weak")), "row 5, column 5 (beam_2): 'weak' is not a number");
        refuses(save(withCell(DATA, 1, 5, "weak")), "row 1, column 5: 'weak' is not a number");
        refuses(save(withCell(CSV, 2, 1, "\"1,234\"")), "row 2, column 1 (x) ... decimals or thousands");
        refuses(save(withCell(CSV, 4, 10, "-80,-81")), "row 4, column 11: the row has 11 cells");
        refuses(save(CSV + "#REF!,#REF!," + header(beam -> "#NUM!")), "row 14, column 3 (beam_0): '#NUM!' is not");
        refuses(save(CSV + "1,2,-80\n"), "row 14, column 4: the row has 3 cells");
        refuses(save(withCell(CSV, 13, 3, "\"-80")), "after row 12: a quotation mark is never closed");
        refuses(save(prefixed(CSV, line -> line == ROWS ? "Total," : "ue,")), "row 13 ... sums up other rows");
    }

    @ParameterizedTest
    @ValueSource(strings = {";", "\t"})
    void aPointMayMarkThousandsOnlyAmongWholeNumbers(String separator) throws IOException {
        String powers = ",-80".repeat(8) + "\n";
        String grouped = HEADER + "1.214,4" + powers + "987,5" + powers;
        refuses(save(grouped.replace(",", separator)), "row 2, column 1 (x): '1.214' may have decimals or thousands");
        assertThat(read(save(grouped.replace("987", "98.700").replace(",", separator)))
                        .x())
                .containsExactly(1.214, 98.7);
        assertThat(read(save(grouped)).x()).containsExactly(1.214, 987);
    }

    @Test
    void refusesAHeaderThatIsNotWhole() throws IOException {
        refuses(save(CSV.replace("beam_3", "note")), "no column for beam 3");
        refuses(save(CSV.replace("beam_3", "Beam 2")), "beam 2 twice, in column 5 (beam_2) and column 6 (Beam 2)");
        refuses(save(CSV.replace("beam_0,beam_1", "a,b")), "no column for beam 0 or 1");
        refuses(save(CSV.replace("x,y", "x,height")), "half of a position");
        refuses(save("x,y,a0,a1,a2,a3,b0,b1,b2,b3\n" + DATA), "two sets of numbered columns");
        refuses(save("user,angle,rsrp\n1,0,-80\n"), "no columns named beam_0");
    }

    @Test
    void saysWhatAFileIsInstead() throws IOException {
        refuses(save(""), "is empty");
        refuses(save(HEADER), "no sweeps");
        refuses(folder, "is a folder");
        refuses(save(new byte[] {0x1f, (byte) 0x8b, 8, 0}), "truncated or damaged");
        refuses(save(npz(Map.of())), "empty zip archive");
        refuses(save("a\0\0b, or some such"), "is not text");
    }

    @Test
    void readsBackWhatItWrote() throws IOException {
        Survey survey = read(save(prefixed(withCell(CSV, 2, 1, ""), line -> line == 0 ? "group," : line / 3 + ",")));
        Path copy = folder.resolve("copy.csv");
        SurveyCsv.write(survey, copy);
        assertThat(read(copy))
                .usingRecursiveComparison()
                .withComparatorForType(Double::compare, Double.class)
                .isEqualTo(survey);
    }
}
