package io.beamscout.internal.c;

import static org.assertj.core.api.Assertions.assertThat;

import io.beamscout.internal.weights.ModelData;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive, unpacked outside the checkout. Its programs run with no environment, and so with no JDK in reach. */
class ArchiveIT {
    private static final Path TESTS = Path.of("src/test/c").toAbsolutePath();
    private static final Pattern C_BLOCK = Pattern.compile("(?ms)^```c\\R(.*?)^```");

    @TempDir
    static Path folder;

    private static Path root;

    @BeforeAll
    static void unpack() throws Exception {
        root = folder.resolve(Built.archiveName());
        shell("tar xf " + Built.TARGET.resolve(Built.archiveName() + ".tar.gz"));
        ModelData model = Street.model(1);
        ModelData.withoutNetworks(model.horizontalBeams(), model.verticalBeams(), model.site(), Map.of())
                .withSurvey(Street.survey())
                .write(folder.resolve("street.pb"));
        Street.writeDrive(folder.resolve("drive.csv"));
    }

    @Test
    void theExampleBuildsWithCmakeAndFollowsItsUsers() throws Exception {
        Built.need("cmake");
        shell("cmake -S $0/example -B build -DCMAKE_PREFIX_PATH=$0 && cmake --build build");
        Run run = Run.of(folder, Map.of(), folder.resolve("build/slot_loop"), "street.pb", "drive.csv");
        assertThat(run.err()).singleElement().asString().contains("incubator");
        assertThat(run.out()).hasSize(3).first().asString().startsWith("100 users on cpu");
        // Staying one beam behind would lose about 6 dB.
        assertThat(Double.parseDouble(run.out().getLast().replaceAll("[^\\d.]", "")))
                .isLessThan(1);
    }

    @Test
    void theReadmesCodeCompilesWithPkgConfig() throws Exception {
        Built.need("pkg-config");
        List<String> blocks = C_BLOCK.matcher(Files.readString(Path.of("../../README.md")))
                .results()
                .map(block -> block.group(1))
                .toList();
        assertThat(blocks).hasSize(1);
        String host = Files.readString(TESTS.resolve("readme.c"));
        Files.writeString(
                folder.resolve("readme.c"), host.replace("/* The README's code goes here. */", blocks.getFirst()));
        shell("cc -std=c11 -Wall -Werror -I$0/example readme.c $0/example/radio.c -o readme -lm"
                + " $(PKG_CONFIG_PATH=$0/lib/pkgconfig pkg-config --cflags --libs beamscout)");
        assertThat(Run.of(folder, Map.of(), folder.resolve("readme"), "street.pb", "drive.csv")
                        .out())
                .containsExactly("Every user is within 3 dB of the best beam");
    }

    @Test
    void theFirstInterfaceStandsInCAndCpp() throws Exception {
        Built.need("c++");
        for (String compiler : List.of("cc -std=c11", "c++ -std=c++11 -x c++")) {
            shell(compiler + " -Wall -Wextra -Wpedantic -Werror -I$0/include " + TESTS.resolve("abi.c")
                    + " -L$0/lib -lbeamscout -o abi && LD_LIBRARY_PATH=$0/lib ./abi");
        }
    }

    /** Under the sanitizers the JVM has another collector, with other threads. */
    @Test
    void leavesTheHostsSettingsAlone() throws Exception {
        shell("cc -D_GNU_SOURCE -I$0/include " + TESTS.resolve("guest.c") + " -L$0/lib -lbeamscout -lm -o guest");
        shell("LD_LIBRARY_PATH=$0/lib ./guest street.pb").assertPrintedOnlyTheJvmsLine();
    }

    @Test
    void theLibraryExportsTheHeadersFunctionsAndNothingElse() throws Exception {
        List<String> declared = Pattern.compile("(?m)^\\w.*[ *](beamscout_\\w+)\\(")
                .matcher(Files.readString(root.resolve("include/beamscout.h")))
                .results()
                .map(function -> function.group(1) + "@@BEAMSCOUT_1")
                .toList();
        assertThat(shell("nm --dynamic --defined-only $0/lib/libbeamscout.so | grep -v ' A ' | cut -d' ' -f3")
                        .out())
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(declared);
    }

    @Test
    void aMissingOrDamagedPartIsAClearError() throws Exception {
        String jar = "beamscout-" + Built.VERSION + ".jar";
        shell("mkdir -p part/beamscout && cp $0/lib/libbeamscout.so.1 part && cc -I$0/include "
                + TESTS.resolve("open.c") + " part/libbeamscout.so.1 -o open");
        assertRefuses(jar + " (No such file or directory)");
        shell("head -c 1000 $0/lib/beamscout/" + jar + " >part/beamscout/" + jar);
        assertRefuses("there is no Java runtime in " + folder.toRealPath().resolve("part/beamscout/runtime"));
        shell("cp -al $0/lib/beamscout/runtime part/beamscout");
        assertRefuses(jar + ", which must be whole");
        shell("rm part/beamscout/runtime/lib/libjava.so");
        assertRefuses("the JVM did not start");
        shell("rm part/beamscout/runtime/lib/modules");
        assertRefuses("lib/modules: No such file");
    }

    private static void assertRefuses(String words) throws Exception {
        assertThat(Run.of(folder, Map.of("LD_LIBRARY_PATH", "part"), folder.resolve("open"), "street.pb")
                        .out())
                .hasSize(2)
                .allSatisfy(line ->
                        assertThat(line).startsWith(Status.NO_RUNTIME + " ").contains(words));
    }

    /** In the script, {@code $0} is the archive's folder. */
    private static Run shell(String script) throws Exception {
        return Run.of(folder, Map.of("PATH", System.getenv("PATH")), "sh", "-c", script, root);
    }
}
