package dev.latchwork.stress.service;

import static java.util.Objects.requireNonNull;

import dev.latchwork.concurrent.keyed.CacheMap;
import dev.latchwork.concurrent.keyed.Lease;
import dev.latchwork.concurrent.keyed.ResourceCache;
import java.util.Collections;
import java.util.Set;

/**
 * The pages that were rendered lately, and the open themes that render them. Thread-safe.
 *
 * <p>However many requests miss a page together, one renders it, and only they wait for that. A
 * theme may be evicted or dropped at any time, but is closed only once no page is being rendered
 * with it.
 */
public final class Pages {
  private final CacheMap<String, String> rendered;
  private final ResourceCache<String, Theme> themes;
  private final Probe probe;

  Pages(int maxPages, int maxThemes, Probe probe) {
    this.probe = probe;
    rendered = new CacheMap<>(maxPages);
    themes =
        new ResourceCache<>(
            maxThemes,
            theme -> {
              theme.close();
              probe.shop().closed(theme);
            });
  }

  /** Returns a page, which is rendered unless the cache has it. */
  public String page(String theme, String title) {
    return requireNonNull(
        rendered.computeIfAbsent(
            theme + "/" + title, path -> probe.shop().rendering(path, () -> render(theme, title))));
  }

  /** Makes the next page that needs this theme open it again. Pages in the cache stay. */
  public void dropTheme(String name) {
    themes.invalidate(name);
  }

  /** {@return a live view of the pages in the cache, each as its theme, a slash and its title} */
  public Set<String> cached() {
    return Collections.unmodifiableSet(rendered.keySet());
  }

  void close() {
    themes.close();
  }

  private String render(String themeName, String title) {
    try (Lease<Theme> lease = themes.lease(themeName, this::open)) {
      Theme theme = lease.get();
      return probe
          .shop()
          .using(
              theme,
              () -> {
                String page = theme.render(title);
                probe.endOfBlock();
                return page;
              });
    }
  }

  private Theme open(String name) {
    return probe.shop().opening(name, () -> new Theme(name));
  }
}
