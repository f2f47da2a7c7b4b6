package io.beamscout.internal.cuda;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * The build step that compiles the kernels to PTX, with nvcc or else clang. If neither can, the build
 * goes on, and the jar carries the reason in place of the PTX. Maven runs this file from source, on
 * JDK 17 or later.
 */
final class PtxBuild {
    static final String PTX = "beamscout.ptx";
    static final String EXCUSE = "no-ptx.txt";

    private static final Pattern ARCHITECTURE = Pattern.compile("compute_(\\d+)\\b");

    /** The host compiler only preprocesses, so its version does not matter. */
    private static final String NVCC_FLAGS = "-ptx -std=c++17 -allow-unsupported-compiler";

    /** With no toolkit, clang would choose a PTX too old for the shuffles. */
    private static final String CLANG_FLAGS = "-x cuda -std=c++17 -O3 -S --cuda-device-only --cuda-gpu-arch=sm_61"
            + " -nocudainc -nocudalib -Xclang -target-feature -Xclang +ptx63";

    private PtxBuild() {}

    /** Takes the folder of the sources and the folder to write to. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        List<Path> compilers = Stream.of(findNvcc(System.getenv()), findClang(System.getenv()))
                .flatMap(Optional::stream)
                .toList();
        run(compilers, Path.of(arguments[0]), Path.of(arguments[1]));
    }

    /** Uses the first of the compilers that succeeds. */
    static void run(List<Path> compilers, Path sources, Path output) throws IOException, InterruptedException {
        Files.createDirectories(output);
        List<String> failures = new ArrayList<>();
        for (Path compiler : compilers) {
            try {
                compile(compiler, sources, output.resolve(PTX));
                Files.deleteIfExists(output.resolve(EXCUSE));
                return;
            } catch (IOException e) {
                String complaint = String.valueOf(e.getMessage()).strip();
                System.err.println(compiler + " could not compile the CUDA kernels:\n" + complaint);
                failures.add(compiler + " failed (" + gist(complaint) + ")");
            }
        }
        String reason = compilers.isEmpty() ? "neither nvcc nor clang was found" : String.join(" and ", failures);
        System.err.println("WARNING: the CUDA backends are left out, because " + reason + ".");
        excuse(output, reason);
    }

    /**
     * Looks in the toolkit that the environment names, then on the path, then where NVIDIA installs it.
     * BEAMSCOUT_NO_NVCC hides it, to try the build of a machine that has none.
     */
    static Optional<Path> findNvcc(Map<String, String> environment) {
        if (environment.containsKey("BEAMSCOUT_NO_NVCC")) {
            return Optional.empty();
        }
        List<String> folders = new ArrayList<>();
        for (String toolkit : List.of("CUDA_HOME", "CUDA_PATH")) {
            if (environment.containsKey(toolkit)) {
                folders.add(environment.get(toolkit) + "/bin");
            }
        }
        folders.addAll(path(environment));
        folders.add("/usr/local/cuda/bin");
        return find("nvcc", folders);
    }

    static Optional<Path> findClang(Map<String, String> environment) {
        return find("clang", path(environment));
    }

    private static List<String> path(Map<String, String> environment) {
        return List.of(environment.getOrDefault("PATH", "").split(File.pathSeparator));
    }

    private static Optional<Path> find(String program, List<String> folders) {
        return folders.stream()
                .flatMap(folder -> Stream.of(new File(folder, program), new File(folder, program + ".exe")))
                .filter(File::canExecute)
                .map(File::toPath)
                .findFirst();
    }

    private static void compile(Path compiler, Path sources, Path ptx) throws IOException, InterruptedException {
        String program = compiler.toString();
        String stamp = "// Built from " + fingerprint(sources, outputOf(List.of(program, "--version"))) + "\n";
        if (Files.exists(ptx) && Files.readString(ptx).endsWith(stamp)) {
            return;
        }
        boolean isNvcc = compiler.getFileName().toString().startsWith("nvcc");
        List<String> command = new ArrayList<>(List.of(
                program,
                isNvcc ? "-arch=compute_" + lowestArchitecture(program) : "--include=" + sources.resolve("clang.cuh"),
                "-o",
                ptx.toString()));
        command.addAll(List.of((isNvcc ? NVCC_FLAGS : CLANG_FLAGS).split(" ")));
        command.add(sources.resolve("beamscout.cu").toString());
        Files.deleteIfExists(ptx);
        outputOf(command);
        String text = Files.exists(ptx) ? Files.readString(ptx) : "";
        if (!text.contains(".target sm_")) {
            throw new IOException("it wrote no PTX");
        }
        Files.writeString(ptx, text + stamp);
    }

    /** The driver compiles PTX for any later architecture, so the lowest serves the most cards. */
    private static int lowestArchitecture(String nvcc) throws IOException, InterruptedException {
        return ARCHITECTURE
                .matcher(outputOf(List.of(nvcc, "--list-gpu-arch")))
                .results()
                .mapToInt(match -> Integer.parseInt(match.group(1)))
                .min()
                .orElseThrow(() -> new IOException("it lists no architecture"));
    }

    private static String fingerprint(Path sources, String compilerVersion) throws IOException {
        CRC32 checksum = new CRC32();
        checksum.update((compilerVersion + NVCC_FLAGS + CLANG_FLAGS).getBytes(UTF_8));
        try (Stream<Path> files = Files.list(sources)) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                checksum.update(Files.readAllBytes(file));
            }
        }
        return Long.toHexString(checksum.getValue());
    }

    private static String outputOf(List<String> command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(output.isBlank() ? "exit status " + process.exitValue() : output);
        }
        return output;
    }

    private static String gist(String complaint) {
        return complaint
                .lines()
                .filter(line -> line.contains("error") || line.contains("fatal"))
                .findFirst()
                .or(() -> complaint.lines().findFirst())
                .orElse("")
                .strip();
    }

    /** Never leaves the PTX of older sources behind, and does not make the jar look stale for nothing. */
    private static void excuse(Path output, String reason) throws IOException {
        Files.deleteIfExists(output.resolve(PTX));
        Path file = output.resolve(EXCUSE);
        if (!Files.exists(file) || !Files.readString(file).equals(reason)) {
            Files.writeString(file, reason);
        }
    }
}
