package dev.latchwork.project;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.commonmark.node.Code;
import org.commonmark.node.Heading;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.junit.jupiter.api.Test;

class DocsLinksTest {
  @Test
  void everyRelativeLinkReachesItsFileAndHeading() throws IOException {
    List<String> broken = new ArrayList<>();
    for (Page page : Page.all()) {
      for (URI link : relativeLinks(page)) {
        if (!reaches(target(page, link), link.getFragment())) {
          broken.add(page.name() + " -> " + link);
        }
      }
    }
    assertThat(broken).isEmpty();
  }

  @Test
  void theReadmeLinksToEveryOtherPage() throws IOException {
    Page readme = Page.read(Page.ROOT.resolve("README.md"));
    List<Path> others =
        Page.all().stream().map(Page::file).filter(file -> !file.equals(readme.file())).toList();

    assertThat(relativeLinks(readme)).map(link -> target(readme, link)).containsAll(others);
  }

  private static List<URI> relativeLinks(Page page) {
    return Page.find(page.document(), Link.class).stream()
        .map(link -> URI.create(link.getDestination()))
        .filter(link -> !link.isAbsolute())
        .toList();
  }

  private static Path target(Page page, URI link) {
    String path = link.getPath();
    return path.isEmpty() ? page.file() : page.file().resolveSibling(path).normalize();
  }

  private static boolean reaches(Path file, String anchor) {
    if (anchor == null || !Page.isMarkdown(file)) {
      return Files.exists(file);
    }
    return Files.exists(file)
        && Page.find(Page.read(file).document(), Heading.class).stream()
            .anyMatch(heading -> anchorOf(heading).equals(anchor));
  }

  private static String anchorOf(Heading heading) {
    return Page.find(heading, Node.class).stream()
        .map(DocsLinksTest::literal)
        .collect(joining())
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^\\w -]", "")
        .replace(' ', '-');
  }

  private static String literal(Node node) {
    if (node instanceof Text text) {
      return text.getLiteral();
    }
    return node instanceof Code code ? code.getLiteral() : "";
  }
}
