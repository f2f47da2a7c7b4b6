package io.beamscout.internal.safetensors;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.beamscout.internal.safetensors.TensorFile.Tensor;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.Position;
import io.beamscout.internal.weights.RandomModel;
import io.beamscout.internal.weights.Shape;
import io.beamscout.internal.weights.Site;
import io.beamscout.weights.ModelFormatException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SafetensorsTest {
    private static final ModelData RANDOM = RandomModel.of(new Shape(4, 2, 3, 2, 5), 2, 1);
    private static final ModelData MODEL = new ModelData(
            RANDOM.weights(),
            RANDOM.mask().withMargin(34),
            new Site(Site.Units.LINEAR, new Site.Origin(33.4, -111.9), new Position(5, 6)),
            Map.of("survey", "Straße \"4\".csv"));
    private static final String BIAS = "pairs.1.mean.embed.bias";

    @TempDir
    Path folder;

    private Path file;

    @BeforeEach
    void export() throws IOException {
        file = folder.resolve("a.safetensors");
        Safetensors.write(MODEL, file);
    }

    @Test
    void readsBackEveryPart() throws IOException {
        assertThat(Safetensors.read(file)).usingRecursiveComparison().isEqualTo(MODEL);
        assertThat(ByteBuffer.wrap(Files.readAllBytes(file))
                                .order(LITTLE_ENDIAN)
                                .getLong()
                        % 8)
                .isZero();
    }

    /** Each is 1, -2.5 and a small power of two, which in F16 is subnormal. */
    @ParameterizedTest
    @CsvSource({
        "F16,003c00c10100",
        "BF16,803f20c08033",
        "F32,0000803f000020c000008033",
        "F64,000000000000f03f00000000000004c0000000000000703e"
    })
    void decodesEachType(String type, String hex) throws IOException {
        byte[] bytes = edited(parts -> parts.tensors().put(BIAS, bias(type, hex)));
        ModelData model = Safetensors.read(ByteBuffer.wrap(bytes), "w");
        assertThat(model.weights().pairs().get(1).mean().tensor("embed.bias")).containsExactly(1, -2.5f, 0x1p-24f);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "I8|010203|is of type I8, not F16, BF16, F32 or F64",
                "F32|003c00c10100|has 6 bytes, but needs 12",
                "F16|003c007c0000|holds Infinity at index 1",
                "F64|000000000000f87f00000000000000000000000000000000|holds NaN at index 0"
            })
    void refusesValuesThatItCannotUse(String type, String hex, String complaint) throws IOException {
        refuses(edited(parts -> parts.tensors().put(BIAS, bias(type, hex))), "tensor " + BIAS + " " + complaint);
    }

    @Test
    void namesWhicheverTensorIsMissingOrMisshapen() throws IOException {
        for (Map.Entry<String, List<Integer>> tensor : MODEL.shape().tensors().entrySet()) {
            String name = "pairs.0.variance." + tensor.getKey();
            refuses(
                    edited(parts -> parts.tensors().remove(name)),
                    "tensor " + name + " is missing; it should have shape " + tensor.getValue());
            refuses(
                    edited(parts -> parts.tensors().put(name, Tensor.of(List.of(7, 3), new float[21]))),
                    "tensor " + name + " has shape [7, 3], but should have " + tensor.getValue());
        }
    }

    @Test
    void dropsNoTensorSilently() throws IOException {
        refuses(
                edited(parts -> parts.tensors().put("norm\nweight", Tensor.of(List.of(1), new float[1]))),
                "tensor norm?weight is no part of this network, and would be lost");
    }

    @ParameterizedTest
    @CsvSource({"^,_orig_mod.", "^,module._orig_mod.", "^,model.net.", "^,ema_", "(?<=mean\\.),_orig_mod."})
    void takesWrappersOffTheNames(String place, String wrapper) throws IOException {
        byte[] bytes = edited(parts -> rename(parts, name -> name.replaceFirst(place, wrapper)));
        assertThat(Safetensors.read(ByteBuffer.wrap(bytes), "w"))
                .usingRecursiveComparison()
                .isEqualTo(MODEL);
    }

    @Test
    void choosesNoModelOfTwo() throws IOException {
        refuses(
                edited(parts -> rename(parts, name -> (name.startsWith("pairs.0") ? "net." : "ema.") + name)),
                "it holds two models, under 'net.' and 'ema.'");
        refuses(
                edited(parts -> parts.tensors().put("module." + BIAS, Tensor.of(List.of(3), new float[3]))),
                "it holds tensor " + BIAS + " twice");
        refuses(
                edited(parts -> rename(parts, name -> name.replace("pairs", "layers"))),
                "no tensor is named as this network's are, such as pairs.0.mean.cls: the first is layers.0.mean.");
    }

    @Test
    void namesBadMetadata() throws IOException {
        refuses(edited(parts -> parts.metadata().remove("mask_beta")), "its __metadata__ has no mask_beta");
        refuses(
                edited(parts -> parts.metadata().put("mask_beta", "0,5")),
                "the metadata's mask_beta is '0,5', not a number");
        refuses(edited(parts -> parts.metadata().put("array", "8")), "the array must be written like 16x8, but is '8'");
        refuses(edited(parts -> parts.metadata().put("units", "W")), "the metadata's units are 'W', not dbm or linear");
    }

    @Test
    void saysWhatAFileIsInstead() throws IOException {
        byte[] whole = Files.readAllBytes(file);
        refuses(Arrays.copyOf(whole, whole.length - 1), "it is truncated, as tensor pairs.1.variance.head.bias ends");
        refuses(Arrays.copyOf(whole, 100), "its header claims");
        refuses(new byte[0], "it is empty");
        refuses("x,y,beam_0\n".getBytes(UTF_8), "it does not start as a safetensors file does");
        refuses("PK\3\4 and more".getBytes(UTF_8), "it is a zip archive, as torch.save writes");
        refuses(container("{\"a\": ", 0), "its header is not the JSON of a safetensors file");
        MODEL.write(file);
        refuses(Files.readAllBytes(file), "it is a Beamscout model already");
    }

    @Test
    void aHugeClaimGetsNoMemory() throws IOException {
        byte[] header = container("{}", 0);
        ByteBuffer.wrap(header).putLong(-1);
        refuses(header, "its header claims 18446744073709551615 bytes");
        Tensor vast = new Tensor("F32", List.of(1L << 40), ByteBuffer.allocate(12));
        refuses(edited(parts -> parts.tensors().put(BIAS, vast)), "tensor " + BIAS + " has shape [1099511627776]");
        String entry = "{\"dtype\":\"F32\",\"shape\":[2],\"data_offsets\":[0,8]}";
        refuses(container("{\"a\":" + entry + ",\"b\":" + entry + "}", 8), "its tensors overlap: with b they claim");
        refuses(container("{\"a\":" + "[".repeat(100_000), 0), "its header is not the JSON");
        String longestHeader = "{\"a\":{\"shape\":[" + "0,".repeat(TensorFile.MAX_HEADER_BYTES / 2 - 20) + "0]}}";
        refuses(container(longestHeader, 0), "tensor a has no data_offsets");
    }

    private static void rename(TensorFile parts, UnaryOperator<String> change) {
        Map<String, Tensor> before = new LinkedHashMap<>(parts.tensors());
        parts.tensors().clear();
        before.forEach((name, tensor) -> parts.tensors().put(change.apply(name), tensor));
    }

    private static Tensor bias(String type, String hex) {
        return new Tensor(type, List.of(3L), ByteBuffer.wrap(HexFormat.of().parseHex(hex)));
    }

    private byte[] edited(Consumer<TensorFile> edit) throws IOException {
        TensorFile parts = TensorFile.parse(ByteBuffer.wrap(Files.readAllBytes(file)));
        edit.accept(parts);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        parts.writeTo(bytes);
        return bytes.toByteArray();
    }

    private static byte[] container(String header, int dataBytes) {
        return ByteBuffer.allocate(Long.BYTES + header.length() + dataBytes)
                .order(LITTLE_ENDIAN)
                .putLong(header.length())
                .put(header.getBytes(UTF_8))
                .array();
    }

    private static void refuses(byte[] bytes, String complaint) {
        assertThatExceptionOfType(ModelFormatException.class)
                .isThrownBy(() -> Safetensors.read(ByteBuffer.wrap(bytes), "w"))
                .withMessageStartingWith("Cannot import w: " + complaint);
    }
}
