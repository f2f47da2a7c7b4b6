package io.beamscout.internal.weights;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.google.protobuf.ByteString;
import io.beamscout.internal.weights.proto.Schema;
import io.beamscout.weights.Model;
import io.beamscout.weights.ModelFormatException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssertAlternative;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ModelFileTest {
    private static final ModelData MODEL = new ModelData(
                    RandomModel.of(new Shape(4, 2, 1, 1, 2), 1, 1).weights(),
                    new Mask(3, 0.5, 34),
                    new Site(Site.Units.LINEAR, new Site.Origin(33.4, -111.9), new Position(5, 6)),
                    Map.of("survey", "Straße.csv", "seed", "1"))
            .withCodebook(new Codebook(new Grid(new Position(-1, 2), 2, 2, 1), 2, new short[] {0, 7, 3, 1, 2, 4}))
            .withSurvey(new StoredSurvey(
                    8,
                    new byte[] {-128, 127, 0, 1, 2, 3, 4, 5, 9, 8, 7, 6, 5, 4, 3, 2},
                    new StoredSurvey.Scale(-90, 0.5),
                    new int[] {-70_000},
                    new int[] {12},
                    new StoredSurvey.Spreads(2, 3, 4, 0.5),
                    new StoredSurvey.Alarm(0.9, 1.1)));

    @TempDir
    Path folder;

    @Test
    void readsBackEveryPartAndWritesTheSameBytes() throws IOException {
        Path file = folder.resolve("a.pb");
        Path copy = folder.resolve("b.pb");
        MODEL.write(file);
        Model model = Model.read(file);
        ModelData.of(model).write(copy);
        assertThat(model)
                .usingRecursiveComparison()
                .withComparatorForType(Double::compare, Double.class)
                .isEqualTo(MODEL);
        assertThat(copy).hasSameBinaryContentAs(file);
    }

    @Test
    void readsBackAModelOfRoutesAndNoNetworks() throws IOException {
        StoredSurvey plain = MODEL.survey();
        Motion motion = new Motion(
                new Routes(new int[] {1, 0}, new int[] {2}),
                0.02,
                0.4,
                0.1,
                7,
                List.of(new TrackingAlarm(4, 2, plain.alarm())));
        ModelData model = ModelData.withoutNetworks(4, 2, MODEL.site(), Map.of())
                .withSurvey(new StoredSurvey(
                        8,
                        plain.levels(),
                        plain.scale(),
                        plain.eastDm(),
                        plain.northDm(),
                        -94,
                        new StoredSurvey.Spreads(2, 3, 4, 0.5, 6),
                        motion,
                        plain.alarm()));
        model.write(folder.resolve("a.pb"));

        Model read = Model.read(folder.resolve("a.pb"));

        assertThat(read.hasNetworks()).isFalse();
        assertThat(read).usingRecursiveComparison().isEqualTo(model);
    }

    @Test
    void refusesEveryTruncation() throws IOException {
        byte[] whole = envelope().toByteArray();
        for (int length = 1; length < whole.length; length++) {
            refusal(Arrays.copyOf(whole, length)).withMessageMatching("m is truncated( or damaged)?: copy it again");
        }
    }

    @Test
    void refusesAFlippedBitInAnyByte() throws IOException {
        byte[] whole = envelope().toByteArray();
        int envelopeBits = 32 * Byte.SIZE;
        for (int bit = 0; bit < whole.length * Byte.SIZE; bit += bit < envelopeBits ? 1 : 7) {
            byte[] flipped = whole.clone();
            flipped[bit / Byte.SIZE] ^= (byte) (1 << (bit % Byte.SIZE));
            refusal(flipped)
                    .withMessageMatching(bit < envelopeBits ? "m .*(damaged|format version).*" : "m .*checksum.*");
        }
    }

    @Test
    void saysWhatAFileIsInstead() throws IOException {
        refusal(new byte[0]).withMessage("m is empty");
        refusal("x,y,beam_0\n".getBytes(UTF_8)).withMessageStartingWith("m is not a Beamscout model");
        refusal("\2\0\0\0\0\0\0\0{}".getBytes(UTF_8)).withMessageEndingWith("convert it with 'beamscout import'");
        refusal(envelope().toBuilder().setFormatVersion(2).build().toByteArray())
                .withMessage("m has format version 2, newer than this release's 1: upgrade Beamscout");
        refusal(folder).withMessage(folder + " is a folder, not a model file");
    }

    @Test
    void aHugeClaimGetsNoMemory() throws IOException {
        ByteString start = envelope().toBuilder().clearModel().build().toByteString();
        ByteString modelOfTwoGigabytes = ByteString.copyFrom(HexFormat.of().parseHex("2280a8d6b907"));
        Path file = Files.write(
                folder.resolve("huge.pb"), start.concat(modelOfTwoGigabytes).toByteArray());
        refusal(file).withMessageContaining("truncated");
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength(ModelFile.MAX_BYTES + 1L);
        }
        refusal(file).withMessageContaining("larger than 1 GiB");
    }

    static Stream<Arguments> invalidModels() {
        return Stream.of(
                fault(
                        "a sweep of a route must be",
                        m -> m.getSurveyBuilder()
                                .getMotionBuilder()
                                .addRouteSweeps(2)
                                .addRouteLengths(1)),
                fault(
                        "is on the routes twice",
                        m -> m.getSurveyBuilder()
                                .getMotionBuilder()
                                .addRouteSweeps(1)
                                .addRouteSweeps(1)
                                .addRouteLengths(2)),
                fault(
                        "lengths add up to 0",
                        m -> m.getSurveyBuilder().getMotionBuilder().addRouteSweeps(1)),
                fault(
                        "interval_s must be",
                        m -> m.getSurveyBuilder().getMotionBuilder().setIntervalS(0)),
                fault("noise_floor_db must be", m -> m.getSurveyBuilder().setNoiseFloorDb(Double.NaN)),
                fault(
                        "the hidden width must be from 1 to 4096",
                        m -> m.getShapeBuilder().setHidden(Integer.MAX_VALUE)),
                fault(
                        "the number of beams must be",
                        m -> m.getShapeBuilder().setHorizontal(512).setVertical(512)),
                fault("the number of network pairs must be", Schema.Model.Builder::clearPairs),
                fault("rsrp_scale_db must be", m -> m.getScalingBuilder().setRsrpScaleDb(0)),
                fault("mask_beta must be", m -> m.getMaskBuilder().setBeta(Double.NaN)),
                fault("units have the unknown code 7", m -> m.getSiteBuilder().setUnitsValue(7)),
                fault(
                        "tensor pairs.0.variance.embed.weight is missing; it should have shape [1, 2]",
                        m -> m.getPairsBuilder(0).removeVariance(0)),
                fault(
                        "tensor pairs.0.mean.embed.weight has shape [2000000000, 2], but should have [1, 2]",
                        m -> firstTensor(m).setDimensions(0, 2_000_000_000)),
                fault("embed.weight has 0 values", m -> firstTensor(m).clearValues()),
                fault(
                        "embed.weight holds NaN at index 1",
                        m -> firstTensor(m).setValues(ByteString.fromHex("000000000000c07f"))),
                fault("tensor pairs.0.mean.a?b is unknown", m -> firstTensor(m).setName("a\nb")),
                fault(
                        "the number of map cells",
                        m -> m.getCodebookBuilder().setColumns(1 << 20).setRows(1 << 20)),
                fault(
                        "the codebook has 6 beams, but needs 1536",
                        m -> m.getCodebookBuilder().setDepth(512)),
                fault(
                        "a beam of the codebook must be from 0 to 7",
                        m -> m.getCodebookBuilder().setBeams(0, 8)),
                fault(
                        "cell 0 of the codebook repeats beam 7",
                        m -> m.getCodebookBuilder().setBeams(0, 7)),
                fault("the survey has 0 levels", m -> m.getSurveyBuilder().clearLevels()),
                fault(
                        "not one or more whole sweeps of 8 beams",
                        m -> m.getSurveyBuilder().setLevels(ByteString.copyFrom(new byte[9]))),
                fault(
                        "the survey has 1 eastings and 0 northings",
                        m -> m.getSurveyBuilder().clearNorthDm()),
                fault(
                        "3 northings for 2 sweeps",
                        m -> m.getSurveyBuilder()
                                .addEastDm(1)
                                .addEastDm(2)
                                .addNorthDm(1)
                                .addNorthDm(2)),
                fault("the survey's step_db must be", m -> m.getSurveyBuilder().setStepDb(0)),
                fault(
                        "the survey's position_m must be",
                        m -> m.getSurveyBuilder().setPositionM(Double.NaN)),
                fault(
                        "the alarm level must be from 0.9",
                        m -> m.getSurveyBuilder().setAlarmLevel(0.5)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("invalidModels")
    void aTrueChecksumDoesNotExcuseAnInvalidModel(String complaint, Consumer<Schema.Model.Builder> change)
            throws IOException {
        Schema.Model.Builder message = ModelCodec.encode(MODEL).toBuilder();
        change.accept(message);
        refusal(ModelFile.seal(message.build()).toByteArray())
                .withMessageStartingWith("m is not a valid model: ")
                .withMessageContaining(complaint);
    }

    private static Arguments fault(String complaint, Consumer<Schema.Model.Builder> change) {
        return arguments(complaint, change);
    }

    private static Schema.Tensor.Builder firstTensor(Schema.Model.Builder message) {
        return message.getPairsBuilder(0).getMeanBuilder(0);
    }

    private static Schema.Envelope envelope() throws IOException {
        return ModelFile.seal(ModelCodec.encode(MODEL));
    }

    private static ThrowableAssertAlternative<ModelFormatException> refusal(byte[] bytes) {
        return assertThatExceptionOfType(ModelFormatException.class)
                .isThrownBy(() -> ModelFile.read(new ByteArrayInputStream(bytes), "m"));
    }

    private static ThrowableAssertAlternative<ModelFormatException> refusal(Path file) {
        return assertThatExceptionOfType(ModelFormatException.class).isThrownBy(() -> Model.read(file));
    }
}
