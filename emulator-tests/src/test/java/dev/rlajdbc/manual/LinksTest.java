package dev.rlajdbc.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class LinksTest {
  @Test
  void everyLinkLeadsToAFileAndItsAnchorToAHeading() {
    assertThat(ManualPage.all())
        .isNotEmpty()
        .allSatisfy(page -> assertThat(brokenLinks(page)).as("broken links").isEmpty());
  }

  @Test
  void aMissingFileOrHeadingIsFound() {
    String text =
        """
        # The job's `QTEMP`
        [a](../README.md) [b](gone.md) [c](../README.md#guides) [d](../README.md#gone)
        ```sh
        # [e](in-code.md)
        ```
        """;
    ManualPage page = new ManualPage(ManualPage.ROOT.resolve("docs/sample.md"), text);

    assertThat(brokenLinks(page)).containsExactly("gone.md", "../README.md#gone");
    assertThat(page.anchors()).containsExactly("the-jobs-qtemp");
  }

  @Test
  void theIndexListsEveryPage() {
    ManualPage readme = ManualPage.readme();
    ManualPage index = new ManualPage(readme.path(), readme.text().split("## The manual")[1]);
    Path docs = ManualPage.ROOT.resolve("docs");

    assertThat(ManualPage.filesEndingIn(".md"))
        .filteredOn(page -> page.startsWith(docs))
        .isNotEmpty()
        .isSubsetOf(index.links().stream().map(index::target).toList());
  }

  private static List<String> brokenLinks(ManualPage page) {
    return page.links().stream().filter(link -> !leadsSomewhere(page, link)).toList();
  }

  private static boolean leadsSomewhere(ManualPage page, String link) {
    Path target = page.target(link);
    int hash = link.indexOf('#');
    return Files.exists(target)
        && (hash < 0 || ManualPage.at(target).anchors().contains(link.substring(hash + 1)));
  }
}
