package dev.latchwork.project;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.commonmark.node.Node;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;

/** A Markdown file, parsed. */
record Page(Path file, Node document) {
  static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  private static final Parser PARSER =
      Parser.builder().includeSourceSpans(IncludeSourceSpans.BLOCKS).build();

  /** Returns every page at the top of the project and under {@code docs}. */
  static List<Page> all() throws IOException {
    try (Stream<Path> top = Files.list(ROOT);
        Stream<Path> docs = Files.walk(ROOT.resolve("docs"))) {
      return Stream.concat(top, docs).filter(Page::isMarkdown).sorted().map(Page::read).toList();
    }
  }

  static boolean isMarkdown(Path file) {
    return file.toString().endsWith(".md");
  }

  static Page read(Path file) {
    try {
      return parse(file, Files.readString(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Page parse(Path file, String markdown) {
    return new Page(file, PARSER.parse(markdown));
  }

  /** Returns the nodes of this type at any depth below {@code parent}, in reading order. */
  static <N extends Node> List<N> find(Node parent, Class<N> type) {
    List<N> found = new ArrayList<>();
    for (Node child = parent.getFirstChild(); child != null; child = child.getNext()) {
      if (type.isInstance(child)) {
        found.add(type.cast(child));
      }
      found.addAll(find(child, type));
    }
    return found;
  }

  String name() {
    return ROOT.relativize(file).toString();
  }
}
