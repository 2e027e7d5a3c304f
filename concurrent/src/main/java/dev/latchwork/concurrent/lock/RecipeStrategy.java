package dev.latchwork.concurrent.lock;

import static java.util.Objects.requireNonNull;

import dev.latchwork.concurrent.internal.lock.LockKind;
import dev.latchwork.concurrent.internal.lock.Recipe;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The one implementation of {@link LockStrategy}. */
record RecipeStrategy(Recipe recipe) implements LockStrategy, Recipe.Carrier {
  static LockStrategy builtIn(LockKind kind) {
    return new RecipeStrategy(Recipe.builtIn(kind));
  }

  @Override
  public LockStrategy named(String name) {
    if (name.isBlank()) {
      throw new IllegalArgumentException("a lock's name cannot be blank: \"" + name + "\"");
    }
    return new RecipeStrategy(recipe.named(name));
  }

  @Override
  public LockStrategy withSharedReads() {
    return new RecipeStrategy(recipe.withSharedReads());
  }

  @Override
  public LockStrategy metered() {
    return new RecipeStrategy(recipe.metered());
  }

  @Override
  public LockStrategy checked() {
    return new RecipeStrategy(recipe.checked(new Reporter(null)));
  }

  @Override
  public LockStrategy checked(Consumer<? super LockMisuseException> handler) {
    return new RecipeStrategy(recipe.checked(new Reporter(requireNonNull(handler, "handler"))));
  }

  @Override
  public String toString() {
    return recipe.toString();
  }

  /** Gives each mistake to the user's handler, or throws it if there is none. */
  private record Reporter(@Nullable Consumer<? super LockMisuseException> handler)
      implements Recipe.MisuseHandler {
    @Override
    public void report(String message, Throwable earlier) {
      LockMisuseException misuse = new LockMisuseException(message, earlier);
      if (handler == null) {
        throw misuse;
      }
      handler.accept(misuse);
    }

    @Override
    public boolean hasUserCode() {
      return handler != null;
    }
  }
}
