package dev.latchwork.concurrent;

import dev.latchwork.concurrent.internal.blocking.BoundedForm;
import dev.latchwork.concurrent.internal.guard.KnownContainers;
import dev.latchwork.concurrent.internal.lock.Recipe;
import dev.latchwork.concurrent.internal.serial.Origin;
import dev.latchwork.concurrent.internal.serial.StoredContents;
import dev.latchwork.concurrent.internal.serial.StoredStrategy;
import dev.latchwork.concurrent.internal.serial.ViewPath;
import dev.latchwork.concurrent.internal.walk.Extent;
import dev.latchwork.core.internal.Rebuild;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;

/**
 * Reads a wrapper, and is its {@link Origin} until it has a lock and a container.
 *
 * <p>In a cycle, a view may be read while its parent is still reading its container. It then waits
 * here, and is linked when the parent is. A link that fails because the container or a bound is
 * only half read is tried again once the whole graph has been.
 */
final class Arrival implements Origin {
  private final AbstractGuarded<Object> wrapper;
  private final List<Arrival> waiting = new ArrayList<>();
  private byte form;
  private int attempts;

  /** Gives the wrapper its lock and container, or throws and changes nothing. */
  private Rebuild.Filler binding = () -> {};

  @SuppressWarnings("unchecked") // What the wrapper is given is checked against its shape.
  Arrival(AbstractGuarded<?> wrapper) {
    this.wrapper = (AbstractGuarded<Object>) wrapper;
  }

  @Override
  public Extent extent() {
    throw new IllegalStateException("cannot use a wrapper that is still being deserialized");
  }

  void read(ObjectInputStream in) throws IOException, ClassNotFoundException {
    form = in.readByte();
    AbstractGuarded<?> parent = null;
    switch (form) {
      case Departure.OWN_LOCK -> readWithOwnLock(in);
      case Departure.VIEW -> parent = readView(in);
      case Departure.MAP_PART -> parent = readMapPart(in);
      default -> throw new InvalidObjectException("unknown form of wrapper " + form);
    }
    if (parent != null && parent.origin() instanceof Arrival unfinished) {
      unfinished.waiting.add(this);
    } else {
      Rebuild.whenPossible(in, this::link);
    }
  }

  private void link() throws InvalidObjectException {
    attempts++;
    if (wrapper.origin() instanceof Arrival) {
      binding.fill();
    }
    for (Arrival view : waiting) {
      view.link();
    }
  }

  private void readWithOwnLock(ObjectInputStream in) throws IOException, ClassNotFoundException {
    Recipe recipe = Locked.recipeOf(StoredStrategy.read(in));
    boolean sharedReads = in.readBoolean();
    Shape shape = wrapper.shape();
    Object weigher = shape.isBlocking() ? in.readObject() : null;
    long limit = shape.isBlocking() ? in.readLong() : 0;
    Object container = StoredContents.read(in);
    shape.check(container);
    binding =
        () -> {
          if (attempts == 1 && !sharedReads && hidesAccessOrder(container, recipe)) {
            throw new InvalidObjectException("the map's order has not been read yet");
          }
          BoundedForm bounded = new BoundedForm(container, weigher, limit);
          Object target =
              switch (shape) {
                case BLOCKING_QUEUE -> bounded.toQueue();
                case BLOCKING_DEQUE -> bounded.toDeque();
                default -> container;
              };
          wrapper.own(container, target, recipe);
        };
  }

  /** A {@code LinkedHashMap} reads its order last, so until then its reads look safe to share. */
  private static boolean hidesAccessOrder(Object container, Recipe recipe) {
    return recipe.kind().canShare()
        && container instanceof LinkedHashMap
        && KnownContainers.hasPureReads(container);
  }

  private AbstractGuarded<?> readView(ObjectInputStream in)
      throws IOException, ClassNotFoundException {
    AbstractGuarded<?> parent = (AbstractGuarded<?>) in.readObject();
    Origin above = parent.origin();
    if (above != null && !(above instanceof Arrival other && other.form == Departure.OWN_LOCK)) {
      throw new InvalidObjectException("a view's parent is itself a view");
    }
    ViewPath path = ViewPath.read(in);
    int size = in.readInt();
    binding =
        () -> {
          Object view = path.follow(parent.guard.container, size);
          wrapper.shape().check(view);
          if (parent.shape().isBlocking() || wrapper.shape().isBlocking()) {
            throw new InvalidObjectException("a blocking wrapper has no view that is serializable");
          }
          wrapper.share(view, parent.guard, path);
        };
    return parent;
  }

  private AbstractGuarded<?> readMapPart(ObjectInputStream in)
      throws IOException, ClassNotFoundException {
    MapPart part = (MapPart) wrapper;
    AbstractLockedMap<?, ?, ?> map = (AbstractLockedMap<?, ?, ?>) in.readObject();
    binding = () -> part.attach(map);
    return map;
  }
}
