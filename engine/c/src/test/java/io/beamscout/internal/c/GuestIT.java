package io.beamscout.internal.c;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static org.assertj.core.api.Assertions.assertThat;

import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.RandomModel;
import io.beamscout.internal.weights.Shape;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How the library treats the process that it is in. Most of the checks are in the C programs. */
class GuestIT {
    /** It collects only when an allocation fails, and soon gives up on a full heap. */
    private static final String SERIAL = "-XX:-UseZGC -XX:+UseSerialGC";

    private static final String SMALL_HEAP = SERIAL + " -Xms8m -Xmx24m -XX:SoftMaxHeapSize=24m";

    @TempDir
    static Path folder;

    @BeforeAll
    static void writeModels() throws IOException {
        ModelData model = Street.model(1);
        model.write(folder.resolve("street.pb"));
        RandomModel.of(new Shape(4, 3, 1, 1, 4), 1, 1).write(folder.resolve("other-array.pb"));
        ModelData.withoutNetworks(model.horizontalBeams(), model.verticalBeams(), model.site(), Map.of())
                .withSurvey(Street.survey())
                .write(folder.resolve("survey-only.pb"));
        Street.writeDrive(folder.resolve("drive.csv"));
    }

    @Test
    void leavesTheHostsSettingsAlone() throws Exception {
        Run.of(folder, Built.environment(), Built.sanitized("guest"), "street.pb")
                .assertPrintedOnlyTheJvmsLine();
    }

    @Test
    void answersEveryMistakeWithAnError() throws Exception {
        Run.of(
                        folder,
                        Built.environment("BEAMSCOUT_OPTS", SMALL_HEAP),
                        Built.sanitized("misuse"),
                        "street.pb",
                        "other-array.pb",
                        "survey-only.pb",
                        "drive.csv")
                .assertPrintedOnlyTheJvmsLine();
    }

    @ParameterizedTest
    @CsvSource({
        "BEAMSCOUT_JAVA_HOME, /no/such/jdk, 5, there is no Java runtime in /no/such/jdk",
        "BEAMSCOUT_JAVA_HOME, /a:b, 5, a path with a colon",
        "BEAMSCOUT_OPTS, -XX:+NoSuchFlag, 5, Unrecognized VM option 'NoSuchFlag'",
        "BEAMSCOUT_OPTS, -Xms1k -Xmx1k, 5, Too small maximum heap",
        // With our collector beside it, the JVM would complain of that first.
        "BEAMSCOUT_OPTS, -XX:+UseG1GC -Xms1k -Xmx1k, 5, Too small maximum heap",
        "BEAMSCOUT_CPUS, 1-, 1, BEAMSCOUT_CPUS must be a list",
        "BEAMSCOUT_CPUS, 1023, 1, cannot run on the cores 1023"
    })
    void survivesABadSetting(String name, String value, int status, String words) throws Exception {
        Run run = Run.of(folder, Built.environment(name, value), Built.sanitized("open"), "street.pb");
        assertThat(run.err()).isEmpty();
        assertThat(run.out())
                .hasSize(2)
                .allSatisfy(line -> assertThat(line).startsWith(status + " ").contains(words));
    }

    @Test
    void opensAFileWhoseNameIsNotAsciiWithNoLocale() throws Exception {
        String script = "name=$(printf 'caf\\303\\251.pb'); cp street.pb $name; $0 $name; rm $name";
        assertThat(Run.of(folder, Built.environment(), "sh", "-c", script, Built.sanitized("open"))
                        .out())
                .containsExactly("0 ", "0 ");
    }

    @Test
    @SuppressWarnings("restricted")
    void joinsTheJvmThatIsThere() throws Throwable {
        Path built = Built.TARGET.resolve(Built.archiveName()).resolve("lib");
        String jar = "beamscout/beamscout-" + Built.VERSION + ".jar";
        Files.createDirectory(folder.resolve("beamscout")); // with no runtime in it
        Files.copy(built.resolve(jar), folder.resolve(jar));
        Path copy = Files.copy(built.resolve("libbeamscout.so.1"), folder.resolve("libbeamscout.so.1"));

        SymbolLookup library = SymbolLookup.libraryLookup(copy, Arena.global());
        MethodHandle open = Linker.nativeLinker()
                .downcallHandle(
                        library.findOrThrow("beamscout_open"),
                        FunctionDescriptor.of(JAVA_INT, ADDRESS, ADDRESS, ADDRESS));
        MethodHandle close = Linker.nativeLinker()
                .downcallHandle(library.findOrThrow("beamscout_close"), FunctionDescriptor.of(JAVA_INT, ADDRESS));
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment path =
                    arena.allocateFrom(folder.resolve("survey-only.pb").toString());
            MemorySegment engine = arena.allocate(ADDRESS);
            assertThat((int) open.invokeExact(path, MemorySegment.NULL, engine)).isEqualTo(Status.OK);
            assertThat((int) close.invokeExact(engine.get(ADDRESS, 0))).isEqualTo(Status.OK);
            assertThat((int) close.invokeExact(engine.get(ADDRESS, 0))).isEqualTo(Status.BAD_HANDLE);
        }
    }

    /** With the quick compiler alone, which removes no allocation, and under which the engine runs plain Java. */
    @Test
    void makesNoGarbage() throws Exception {
        Built.archiveName();
        Map<String, String> environment = Map.of(
                "BEAMSCOUT_OPTS",
                SERIAL + " -XX:TieredStopAtLevel=1",
                "BEAMSCOUT_CLASS_PATH",
                Built.TARGET.resolve("test-classes").toString());
        assertThat(Run.of(folder, environment, Built.TARGET.resolve("bench"), "survey-only.pb", "drive.csv", 2000)
                        .out())
                .contains("Allocated: 0 bytes", "Collections: 0");
    }
}
