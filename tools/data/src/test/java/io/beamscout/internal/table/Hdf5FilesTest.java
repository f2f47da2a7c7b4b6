package io.beamscout.internal.table;

import static io.beamscout.internal.survey.Example.POWERS;
import static io.beamscout.internal.table.SavedHdf5.hdf5;
import static io.beamscout.internal.table.SavedHdf5.matlab73;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.beamscout.internal.table.SavedHdf5.Storage;
import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class Hdf5FilesTest extends ArrayFixture {
    private static final Map<String, ?> SITE = Map.of("site", Map.of("rsrp", Tensor.of(POWERS)));

    @ParameterizedTest
    @EnumSource
    void readsEachStorageWithChunksThatOverhang(Storage storage) throws IOException {
        assertThat(read(hdf5(SITE, storage))).isDeepEqualTo(POWERS);
        assertThat(names).containsExactly("site/rsrp");
    }

    @Test
    void showsMatlabsArraysAsMatlabDoes() throws IOException {
        byte[] file = matlab73(Map.of("#refs#", SITE, "note", "some text", "s", SITE));
        assertThat(read(file)).isDeepEqualTo(POWERS);
        assertThat(names).containsExactly("s.site.rsrp");
        refuses(matlab73(Map.of("note", "some text")), "no numeric matrix");
    }

    @Test
    void readsIntegersAndPassesOverText() throws IOException {
        Path file = folder.resolve("written.h5");
        try (WritableHdfFile out = HdfFile.write(file)) {
            out.putDataset("note", new String[] {"a", "b"});
            out.putDataset("values", new short[][] {{-81, 2, 3}, {4, -5, 120}});
        }
        assertThat(read(Files.readAllBytes(file))).isDeepEqualTo(VALUES);
        assertThat(names).containsExactly("values");
    }

    @Test
    void refusesAnIndexThatTheLibraryWouldMisread() throws IOException {
        refuses(SavedHdf5.growingSideways(Tensor.of(POWERS)), "can grow along a later axis");
    }

    @ParameterizedTest
    @EnumSource(names = {"DEFLATED", "CHECKSUMMED"})
    void aChunkThatIsLostOrChangedIsNotData(Storage storage) throws IOException {
        byte[] lost = hdf5(SITE, storage);
        lost[new String(lost, ISO_8859_1).indexOf("TREE") + 6]--;
        refuses(lost, "damaged, or was never written from [10, 5]");
        byte[] changed = hdf5(SITE, storage);
        changed[80] ^= 1;
        refuses(changed, "damaged");
    }
}
