package io.beamscout.internal.bugreport;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What a reader of a report must know of the machine. Nothing in it names the host, a user or a serial number. */
final class Machine {
    private static final List<String> VARIABLES =
            List.of("BEAMSCOUT_OPTS", "CUDA_VISIBLE_DEVICES", "CUDA_MODULE_LOADING", "TORNADOVM_HOME");

    private static final Step NVIDIA_SMI = new Step(
            "nvidia-smi",
            List.of(
                    "nvidia-smi",
                    "--query-gpu=name,driver_version,memory.total,memory.used,clocks.max.sm,display_active",
                    "--format=csv"));

    private Machine() {}

    static String describe() {
        List<String> lines = new ArrayList<>();
        lines.add("Beamscout " + Machine.class.getPackage().getImplementationVersion());
        lines.add(properties("java.vm.vendor", "java.runtime.version"));
        lines.add(properties("os.name", "os.version", "os.arch"));
        lines.add(Runtime.getRuntime().availableProcessors() + " processors"
                + processor().map(name -> ": " + name).orElse(""));
        VARIABLES.stream()
                .filter(name -> System.getenv(name) != null)
                .forEach(name -> lines.add(name + "=" + System.getenv(name)));
        try {
            lines.add(NVIDIA_SMI.run(Duration.ofSeconds(30)).output());
        } catch (IOException e) {
            lines.add("nvidia-smi was not found.");
        }
        return String.join("\n", lines);
    }

    private static String properties(String... names) {
        return String.join(" ", Stream.of(names).map(System::getProperty).toList());
    }

    private static Optional<String> processor() {
        try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
            return lines.filter(line -> line.startsWith("model name"))
                    .map(line -> line.substring(line.indexOf(':') + 1).strip())
                    .findFirst();
        } catch (IOException notLinux) {
            return Optional.empty();
        }
    }
}
