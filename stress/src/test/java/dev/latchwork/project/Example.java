package dev.latchwork.project;

import static java.util.stream.Collectors.joining;

import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.SimpleJavaFileObject;
import org.commonmark.node.Block;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.IndentedCodeBlock;

/**
 * A block of Java in a page, as a source file whose line numbers are the page's.
 *
 * <p>A block that begins with an import or a public class is a whole file, and is given nothing.
 * Any other is a series of statements, which become a method of a subclass of {@link Scene}.
 */
final class Example extends SimpleJavaFileObject {
  private static final Pattern WHOLE_FILE = Pattern.compile("\\s*(import|public) ");
  private static final Pattern PUBLIC_CLASS =
      Pattern.compile("(?m)^public (?:final )?class (\\w+)");
  private static final Pattern ENDS_LIKE_JAVA = Pattern.compile("(?m)[;{] *(//.*)?$");
  private static final Pattern PRINTS = Pattern.compile("(?m)// prints (.*)$");

  private static final String IMPORTS =
      Stream.of(
              List.of("java.io", "java.nio", "java.time", "java.util", "java.util.function"),
              List.of("java.util.concurrent", "java.util.concurrent.atomic"),
              List.of("java.util.concurrent.locks", "dev.latchwork.stress"),
              List.of("dev.latchwork.core.list.HandleList"),
              Library.CORE.exportedPackages(),
              Library.CONCURRENT.exportedPackages())
          .flatMap(List::stream)
          .map(container -> "import " + container + ".*;")
          .collect(joining());

  private final String page;
  private final int firstLine;
  private final String code;

  private Example(String page, int firstLine, String code) {
    super(URI.create("string:///" + identifier(page, firstLine) + ".java"), Kind.SOURCE);
    this.page = page;
    this.firstLine = firstLine;
    this.code = code;
  }

  /** Returns the blocks labelled as Java, and those with no label that look like it. */
  static List<Example> in(Page page) {
    List<Example> examples = new ArrayList<>();
    for (Block block : Page.find(page.document(), Block.class)) {
      if (block instanceof FencedCodeBlock fenced
          && isJava(fenced.getInfo(), fenced.getLiteral())) {
        examples.add(new Example(page.name(), lineOf(block) + 1, fenced.getLiteral()));
      } else if (block instanceof IndentedCodeBlock indented && isJava("", indented.getLiteral())) {
        examples.add(new Example(page.name(), lineOf(block), indented.getLiteral()));
      }
    }
    return examples;
  }

  private static boolean isJava(String label, String code) {
    return label.isBlank() ? ENDS_LIKE_JAVA.matcher(code).find() : label.matches("(?i)java\\b.*");
  }

  private static int lineOf(Block block) {
    return block.getSourceSpans().get(0).getLineIndex() + 1;
  }

  private static String identifier(String page, int line) {
    return page.replaceAll("\\W", "_") + "_" + line;
  }

  String page() {
    return page;
  }

  /** Returns the class to run. Each example has a package to itself. */
  String className() {
    Matcher declared = PUBLIC_CLASS.matcher(code);
    String simpleName = isWholeFile() && declared.find() ? declared.group(1) : "Statements";
    return identifier(page, firstLine) + "." + simpleName;
  }

  /** Returns the lines that the block's {@code // prints} comments promise. */
  List<String> promisedOutput() {
    return PRINTS.matcher(code).results().map(match -> match.group(1).strip()).toList();
  }

  private boolean isWholeFile() {
    return WHOLE_FILE.matcher(code).lookingAt();
  }

  @Override
  public String getCharContent(boolean ignoreEncodingErrors) {
    String header = "package " + identifier(page, firstLine) + ";";
    String body = "\n".repeat(firstLine - 1) + code;
    return isWholeFile()
        ? header + body
        : "%s%s public class Statements extends %s { public void play() throws Exception {%s}}"
            .formatted(header, IMPORTS, Scene.class.getName(), body);
  }

  @Override
  public boolean isNameCompatible(String simpleName, Kind kind) {
    return kind == Kind.SOURCE && className().endsWith("." + simpleName);
  }

  @Override
  public String toString() {
    return page + ":" + firstLine;
  }
}
