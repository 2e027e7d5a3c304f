package dev.latchwork.bench.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The folder of {@code --out}. Its files are whole at every moment, and hold only one run. */
public final class OutputFolder {
  private static final String JSON = "results.json";
  private static final String CSV = "results.csv";
  private static final String HTML = "report.html";

  private final Path folder;
  private final Set<String> written = new HashSet<>();

  /**
   * Makes the folder if need be, so that trouble shows before anything is measured.
   *
   * @throws IllegalArgumentException if it holds earlier results or cannot be written
   */
  public OutputFolder(Path folder) {
    this.folder = folder;
    for (String name : List.of(JSON, CSV, HTML)) {
      if (Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
        throw new IllegalArgumentException(
            folder.resolve(name)
                + " holds earlier results; choose another folder for --out, or remove it");
      }
    }
    try {
      Files.createDirectories(folder);
      Files.delete(Files.createTempFile(folder, ".latchwork", null));
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "cannot write in "
              + folder
              + (e instanceof FileAlreadyExistsException ? ": it is not a folder" : ""),
          e);
    }
  }

  /** Writes the three files, over any that this object wrote before. */
  public void save(Results results) throws IOException {
    write(JSON, JsonReport.of(results));
    write(CSV, CsvReport.of(results));
    write(HTML, HtmlReport.of(results));
  }

  private void write(String name, String text) throws IOException {
    Path draft = folder.resolve("." + name + "." + ProcessHandle.current().pid());
    Path file = folder.resolve(name);
    try {
      Files.write(draft, text.getBytes(UTF_8));
      if (written.add(name)) {
        // Without the option, a move refuses to replace what another run has put here meanwhile.
        Files.move(draft, file);
      } else {
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      throw new IOException(
          "cannot write "
              + file
              + ": "
              + (e instanceof FileAlreadyExistsException
                  ? "it has appeared since this run began"
                  : e.getMessage()),
          e);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Returns a line that says what was written. */
  public String describe() {
    return "Wrote " + JSON + ", " + CSV + " and " + HTML + " in " + folder + ".";
  }
}
