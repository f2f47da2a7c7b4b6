package io.beamscout.internal.cli;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The script that started this JVM from a checkout. It builds a further part while the command waits. Starting the
 * command again with a longer class path would lose what it has already read from a pipe.
 */
final class Launcher {
    /** The system property with the script's path. */
    private static final String SCRIPT = "beamscout.launcher";

    private Launcher() {}

    static boolean canBuild() {
        return System.getProperty(SCRIPT) != null;
    }

    /** Builds a part if it is stale, and returns a loader that adds it to this JVM's classes. */
    static ClassLoader load(String part) throws IOException {
        List<URL> jars = new ArrayList<>();
        for (String jar : classPathOf(part).split(File.pathSeparator, -1)) {
            jars.add(Path.of(jar).toUri().toURL());
        }
        return new URLClassLoader(jars.toArray(URL[]::new), Launcher.class.getClassLoader());
    }

    private static String classPathOf(String part) throws IOException {
        Process build = Offspring.start(
                new ProcessBuilder(System.getProperty(SCRIPT), "--class-path", part).redirectError(Redirect.INHERIT));
        try (BufferedReader out = build.inputReader()) {
            String classPath = out.readAllAsString().strip();
            if (build.waitFor() != 0) {
                throw new IOException("The '" + part + "' part was not built");
            }
            return classPath;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("The build of the '" + part + "' part was interrupted");
        }
    }
}
