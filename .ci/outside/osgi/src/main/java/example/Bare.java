package example;

import static example.Tour.expect;

import dev.latchwork.concurrent.Locked;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.concurrent.lockfree.LockFreeHashMap;
import dev.latchwork.core.list.ArrayVector;
import dev.latchwork.core.map.BTreeMap;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

/** What a bundle can do with nothing optional installed. */
public final class Bare implements Callable<Void> {
  private record Item(String name) implements Serializable {}

  public Bare() {}

  @Override
  public Void call() throws Exception {
    ownElementsAreReadBack();
    Tour.main(new String[0]);
    return null;
  }

  private static void ownElementsAreReadBack() throws Exception {
    Item item = new Item("tea");
    for (Collection<Item> collection :
        List.<Collection<Item>>of(
            Locked.list(new ArrayVector<>(), Locks.adaptive()),
            Locked.blockingQueue(new ArrayDeque<>(), 2, Locks.mutex()))) {
      collection.add(item);
      expect(List.of(item), List.copyOf((Collection<?>) copy(collection)));
    }
    for (Map<String, Item> map :
        List.<Map<String, Item>>of(
            Locked.map(new BTreeMap<>(), Locks.adaptive()), new LockFreeHashMap<>())) {
      map.put("a", item);
      expect(Map.of("a", item), copy(map));
    }
  }

  private static Object copy(Object original) throws Exception {
    var bytes = new ByteArrayOutputStream();
    try (var out = new ObjectOutputStream(bytes)) {
      out.writeObject(original);
    }
    try (var in = new BundleInput(bytes.toByteArray())) {
      return in.readObject();
    }
  }

  /** Looks for each class in the bundle that has it, as docs/platforms.md advises. */
  private static final class BundleInput extends ObjectInputStream {
    BundleInput(byte[] bytes) throws IOException {
      super(new ByteArrayInputStream(bytes));
    }

    @Override
    protected Class<?> resolveClass(ObjectStreamClass type) throws ClassNotFoundException {
      String name = type.getName();
      Class<?> neighbour =
          name.contains("dev.latchwork.core.")
              ? ArrayVector.class
              : name.contains("dev.latchwork.concurrent.") ? Locked.class : Bare.class;
      return Class.forName(name, false, neighbour.getClassLoader());
    }
  }
}
