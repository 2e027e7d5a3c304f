package dev.latchwork.stress.service;

import java.util.function.Supplier;

/** The points at which the soak watches the {@link Shop}. Many threads call a probe at once. */
public interface ShopProbe {
  /** Changes nothing. */
  ShopProbe NONE = new ShopProbe() {};

  /** Called once, before the shop takes requests. */
  default void watch(Shop shop) {}

  /** Renders a page that the cache lacks. */
  default String rendering(String path, Supplier<String> loader) {
    return loader.get();
  }

  /** Opens a theme that the cache lacks. */
  default Theme opening(String name, Supplier<Theme> loader) {
    return loader.get();
  }

  /** Does work on a theme, while it is leased. */
  default String using(Theme theme, Supplier<String> work) {
    return work.get();
  }

  /** Called as the last step of the themes' disposer. */
  default void closed(Theme theme) {}

  /** Makes a payment, while both of its accounts are locked. */
  default long paying(Payment payment, Supplier<Long> block) {
    return block.get();
  }

  /** Called on the journal's own thread, where a real service would write the payment to a disk. */
  default void recorded(Payment payment) {}
}
