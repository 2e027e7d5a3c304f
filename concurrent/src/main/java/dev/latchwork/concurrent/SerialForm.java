package dev.latchwork.concurrent;

import dev.latchwork.concurrent.internal.blocking.BoundedForm;
import dev.latchwork.concurrent.internal.serial.StoredContents;
import dev.latchwork.concurrent.internal.serial.StoredStrategy;
import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.core.internal.SerialForms;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What older streams hold in place of any wrapper: the name of its {@link Shape} (UTF), its {@link
 * StoredStrategy}, and its container, which for a blocking wrapper is in a {@code BoundedForm}. It
 * is only read.
 */
final class SerialForm implements Serializable {
  private static final long serialVersionUID = 1;

  private transient @Nullable Guarded<?> wrapper;

  private SerialForm() {}

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    SerialForms.read(
        in,
        () -> {
          Shape shape = Shape.valueOf(in.readUTF());
          LockStrategy strategy = StoredStrategy.read(in);
          Object contents = StoredContents.readContainer(in);
          shape.check(contents instanceof BoundedForm bounded ? bounded.container() : contents);
          wrapper = shape.wrap(contents, strategy);
        });
  }

  private @Nullable Object readResolve() {
    return wrapper;
  }
}
