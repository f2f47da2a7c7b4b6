package io.beamscout.internal.mutation;

import static io.beamscout.internal.survey.Example.CSV;
import static io.beamscout.internal.survey.Example.POSITIONS;
import static io.beamscout.internal.survey.Example.POWERS;
import static io.beamscout.internal.survey.Example.WHOLE;
import static io.beamscout.internal.survey.Example.lines;
import static io.beamscout.internal.table.SavedArrays.npy;
import static io.beamscout.internal.table.SavedArrays.npz;
import static io.beamscout.internal.table.SavedMat.mat;
import static io.beamscout.internal.table.SavedMat.matlab;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import io.beamscout.internal.safetensors.Safetensors;
import io.beamscout.internal.survey.LogRequest;
import io.beamscout.internal.survey.Measurements;
import io.beamscout.internal.survey.ReportLog;
import io.beamscout.internal.survey.Requests;
import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.survey.SurveyReader;
import io.beamscout.internal.table.Packed;
import io.beamscout.internal.table.SavedHdf5;
import io.beamscout.internal.table.SavedMat;
import io.beamscout.internal.table.SavedWorkbook;
import io.beamscout.internal.table.Tensor;
import io.beamscout.internal.weights.Codebook;
import io.beamscout.internal.weights.Grid;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.Position;
import io.beamscout.internal.weights.RandomModel;
import io.beamscout.internal.weights.Shape;
import io.beamscout.internal.weights.StoredSurvey;
import io.beamscout.internal.weights.proto.Schema;
import io.beamscout.weights.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AfterContainer;
import net.jqwik.api.lifecycle.BeforeContainer;

/** Whatever is done to a file, its reader gives something sound, or one line that names the file. */
@PropertyDefaults(tries = 600)
class MutatedFilesTest {
    private static final String SEED = "38133";
    private static final ModelData MODEL = RandomModel.of(new Shape(4, 2, 1, 1, 1), 1, 1)
            .withCodebook(new Codebook(new Grid(new Position(0, 0), 2, 1, 1), 1, new short[] {3, 4}))
            .withSurvey(new StoredSurvey(
                    8,
                    new byte[8],
                    new StoredSurvey.Scale(-90, 1),
                    new int[] {5},
                    new int[] {6},
                    new StoredSurvey.Spreads(2, 3, 4, 1),
                    new StoredSurvey.Alarm(1, 2)));

    private static final Tensor PANEL = Tensor.of(at -> POWERS[at[0]][2 * at[1] + at[2]], POWERS.length, 4, 2);

    private static Path folder;
    private static byte[] modelFile;
    private static byte[] safetensorsFile;

    private interface Reader {
        void readAndCheck(Path file) throws IOException;
    }

    @BeforeContainer
    static void saveOriginals() throws IOException {
        folder = Files.createTempDirectory("beamscout");
        MODEL.write(folder.resolve("model"));
        modelFile = Files.readAllBytes(folder.resolve("model"));
        Safetensors.write(MODEL, folder.resolve("model"));
        safetensorsFile = Files.readAllBytes(folder.resolve("model"));
        Files.writeString(folder.resolve("survey"), CSV);
        Files.writeString(folder.resolve("power"), "0.5\n".repeat(8));
        Files.writeString(folder.resolve("gps"), "45\n-111\n");
    }

    @AfterContainer
    static void removeFiles() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                Files.delete(file);
            }
        }
        Files.delete(folder);
    }

    @Provide
    Arbitrary<List<Mutation>> damage() {
        return Mutation.several();
    }

    @Provide
    Arbitrary<byte[]> texts() {
        return Arbitraries.of(
                CSV.getBytes(UTF_8),
                lines(WHOLE).getBytes(UTF_8),
                CSV.substring(0, CSV.indexOf("\n96")).getBytes(UTF_8),
                ("Title\r\n" + CSV.replace(',', ';').replace('.', ',')).getBytes(UTF_16),
                ("unit1_pwr_60ghz,unit1_loc,unit2_loc,seq_index\n" + "power,gps,gps,1\n".repeat(3)).getBytes(UTF_8));
    }

    @Provide
    Arbitrary<byte[]> arrays() throws IOException {
        return Arbitraries.of(
                npy(WHOLE, "<f4", false),
                npy(POWERS, ">i2", true),
                npz(Map.of("rsrp", npy(POWERS), "pos", npy(POSITIONS))),
                mat(Map.of("rsrp", matlab(POWERS), "pos", matlab(POSITIONS)), false),
                mat(Map.of("rsrp", matlab(POWERS)), true),
                npy(PANEL, true),
                mat(Map.of("s", SavedMat.struct(Map.of("h", matlab(PANEL.asGains())))), false));
    }

    @Provide
    Arbitrary<byte[]> containers() throws IOException {
        return Arbitraries.of(
                Packed.gzip(CSV), Packed.zip(Map.of("walk.csv", CSV)), SavedWorkbook.xlsx(Map.of("walk", CSV)));
    }

    @Provide
    Arbitrary<byte[]> hierarchies() throws IOException {
        Map<String, ?> site = Map.of("h", PANEL.asGains(), "ue", Map.of("pos", Tensor.of(POSITIONS)));
        return Arbitraries.of(
                SavedHdf5.matlab73(site),
                SavedHdf5.hdf5(site, SavedHdf5.Storage.CONTIGUOUS),
                SavedHdf5.hdf5(site, SavedHdf5.Storage.CHECKSUMMED));
    }

    @Provide
    Arbitrary<byte[]> sideFiles() {
        return Arbitraries.of(
                lines(POSITIONS).getBytes(UTF_8),
                ("x,y,group\n" + lines(POSITIONS).replace("\n", ",1\n")).getBytes(UTF_8),
                "1\n".repeat(POSITIONS.length).getBytes(UTF_8),
                npy(POSITIONS, "<f2", false));
    }

    @Property(seed = SEED)
    void aDamagedModelIsNeverAnotherModel(@ForAll("damage") List<Mutation> damage) throws IOException {
        check(
                Mutation.apply(damage, modelFile),
                file -> assertThat(Model.read(file)).usingRecursiveComparison().isEqualTo(MODEL));
    }

    @Property(seed = SEED)
    void modelsUnderATrueChecksum(@ForAll("damage") List<Mutation> damage) throws IOException {
        Schema.Envelope envelope = Schema.Envelope.parseFrom(modelFile);
        byte[] body = Mutation.apply(damage, envelope.getModel().toByteArray());
        CRC32C crc = new CRC32C();
        crc.update(body);
        check(
                envelope.toBuilder()
                        .setModel(ByteString.copyFrom(body))
                        .setCrc32C((int) crc.getValue())
                        .build()
                        .toByteArray(),
                file -> assertSound(ModelData.of(Model.read(file))));
    }

    @Property(seed = SEED)
    void safetensors(@ForAll("damage") List<Mutation> damage) throws IOException {
        check(Mutation.apply(damage, safetensorsFile), file -> assertSound(Safetensors.read(file)));
    }

    @Property(seed = SEED)
    void textSurveys(
            @ForAll("texts") byte[] original,
            @ForAll("damage") List<Mutation> damage,
            @ForAll boolean forModel,
            @ForAll boolean transposed)
            throws IOException {
        check(Mutation.apply(damage, original), file -> readSurvey(file, null, null, transposed, forModel));
    }

    @Property(seed = SEED)
    void binarySurveys(
            @ForAll("arrays") byte[] original, @ForAll("damage") List<Mutation> damage, @ForAll boolean forModel)
            throws IOException {
        check(Mutation.apply(damage, original), file -> readSurvey(file, null, null, false, forModel));
    }

    @Property(seed = SEED)
    void packedSurveys(@ForAll("containers") byte[] original, @ForAll("damage") List<Mutation> damage)
            throws IOException {
        check(Mutation.apply(damage, original), file -> readSurvey(file, null, null, false, true));
    }

    /** What describes the data may lie at either end of such a file. */
    @Property(seed = SEED)
    void hdf5Surveys(@ForAll("hierarchies") byte[] original, @ForAll("damage") List<Mutation> damage)
            throws IOException {
        List<Mutation> fromTheEnd = damage.stream()
                .map(one -> new Mutation(one.kind(), 1 - one.place() - 1e-9, one.bit(), one.token()))
                .toList();
        check(Mutation.apply(damage, original), file -> readSurvey(file, null, null, false, true));
        check(Mutation.apply(fromTheEnd, original), file -> readSurvey(file, null, null, false, true));
    }

    @Property(seed = SEED)
    void positionsAndGroups(
            @ForAll("sideFiles") byte[] original, @ForAll("damage") List<Mutation> damage, @ForAll boolean asGroups)
            throws IOException {
        check(
                Mutation.apply(damage, original),
                file -> readSurvey(
                        folder.resolve("survey"), asGroups ? null : file, asGroups ? file : null, false, true));
    }

    @Provide
    Arbitrary<byte[]> logs() {
        return Arbitraries.of(
                        "time,ue,beam,rsrp,x,y\n1.5,7,0,-80,3,4\n1.5,7,1,-82,3,4\n1.6,7,1,-81,3,5\n1.6,8,2,-90,,\n",
                        "time,pci,rnti,ssb,rsrp_code,probed\n09:26:53.5,1,0x4a,0,74,0 1 2\n09:26:53.5,1,0x4a,2,1,0-2\n",
                        "time,ue,beam_1,rsrp_1,beam_2,diff_rsrp_2\n1,7,0,-80,1,2\n2,7,1,-81,,\n2,8,3,-70,2,0\n")
                .map(text -> text.getBytes(UTF_8));
    }

    @Property(seed = SEED)
    void reportLogs(@ForAll("logs") byte[] original, @ForAll("damage") List<Mutation> damage) throws IOException {
        check(Mutation.apply(damage, original), file -> {
            Measurements read = SurveyReader.read(
                    Requests.of(file, null, null, false, MODEL),
                    LogRequest.NOTHING,
                    warning -> assertThat(warning).hasLineCount(1));
            assertThat(read.beams()).isEqualTo(MODEL.beams());
            if (read instanceof ReportLog log) {
                assertSound(log);
            }
        });
    }

    private static void assertSound(ReportLog log) {
        for (int report = 0; report < log.reports(); report++) {
            assertThat(log.count(report)).isPositive();
            assertThat(log.timeS(report)).isFinite();
            for (int place = 0; place < log.count(report); place++) {
                assertThat(log.beam(report, place)).isBetween(0, log.beams() - 1);
                assertThat(log.powerDb(report, place)).isFinite();
            }
        }
    }

    private static void check(byte[] bytes, Reader reader) throws IOException {
        Path file = Files.write(Files.createTempFile(folder, "mutant", ""), bytes);
        try {
            reader.readAndCheck(file);
        } catch (IOException e) {
            assertThat(e.getMessage())
                    .contains(folder.toString())
                    .hasLineCount(1)
                    .doesNotContain("Exception");
        }
    }

    private static void assertSound(ModelData model) {
        for (String name : model.shape().tensors().keySet()) {
            assertFinite(model.weights().pairs().getFirst().mean().tensor(name));
        }
    }

    private static void readSurvey(Path file, Path positions, Path groups, boolean transposed, boolean forModel)
            throws IOException {
        Survey survey = SurveyReader.read(
                Requests.of(file, positions, groups, transposed, forModel ? MODEL : null),
                warning -> assertThat(warning).hasLineCount(1));
        assertThat(survey.sweepsDb()).hasDimensions(survey.x().length, forModel ? MODEL.beams() : survey.beams());
        for (int row = 0; row < survey.rows(); row++) {
            assertFinite(survey.sweepsDb()[row]);
            assertThat(Double.isFinite(survey.x()[row] + survey.y()[row])).isEqualTo(survey.isLocated(row));
        }
    }

    private static void assertFinite(float[] values) {
        assertThat(values).isNotEmpty().doesNotContain(Float.NaN, Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY);
    }
}
