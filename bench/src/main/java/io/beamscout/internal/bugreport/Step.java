package io.beamscout.internal.bugreport;

import io.beamscout.internal.cli.Offspring;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** A part of the report that runs in a process of its own: a driver may crash or hang, and CUDA survives no fault. */
record Step(String title, List<String> command) {
    /** @param verdict "ok", or what went wrong */
    record Outcome(String verdict, String output) {
        static final String OK = "ok";

        boolean isOk() {
            return verdict.equals(OK);
        }
    }

    /** Runs a class in a JVM like this one. */
    static Step java(String title, Class<?> main, List<String> arguments) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(arguments);
        return new Step(title, command);
    }

    Outcome run(Duration limit) throws IOException {
        Path log = Files.createTempFile("beamscout-report", ".log");
        try {
            Process process = Offspring.start(
                    new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()));
            String verdict = await(process, limit);
            Charset charset = Charset.forName(System.getProperty("native.encoding"));
            return new Outcome(verdict, new String(Files.readAllBytes(log), charset));
        } finally {
            Files.deleteIfExists(log);
        }
    }

    private static String await(Process process, Duration limit) throws InterruptedIOException {
        try {
            if (!process.waitFor(limit)) {
                return "FAILED: stopped after " + limit.toSeconds() + " s";
            }
            return process.exitValue() == 0 ? Outcome.OK : "FAILED: exit status " + process.exitValue();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("The report was interrupted");
        } finally {
            process.destroyForcibly();
        }
    }
}
