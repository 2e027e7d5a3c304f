package dev.latchwork.core;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** What an object refers to, through arrays, array lists and the fields of Latchwork's classes. */
public final class ObjectGraph {
  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private final List<Object> objects = new ArrayList<>();
  private final List<Object> state = new ArrayList<>();

  /** Reads all that the root reaches now. */
  public ObjectGraph(Object root) {
    note(root, false);
    for (int i = 0; i < objects.size(); i++) {
      read(objects.get(i));
    }
  }

  /** Returns the root, then the objects that it reaches. */
  public List<Object> objects() {
    return objects;
  }

  /** Returns the value of every field and slot, with objects as their identity hashes. */
  public List<Object> state() {
    return state;
  }

  private void read(Object object) {
    Class<?> type = object.getClass();
    if (type.isArray()) {
      for (int i = 0; i < Array.getLength(object); i++) {
        note(Array.get(object, i), type.getComponentType().isPrimitive());
      }
    } else if (object instanceof ArrayList<?> list) {
      list.forEach(element -> note(element, false));
    }
    for (; type.getName().startsWith("dev.latchwork."); type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())) {
          note(valueOf(field, object), field.getType().isPrimitive());
        }
      }
    }
  }

  private void note(Object value, boolean primitive) {
    state.add(primitive ? value : (Object) System.identityHashCode(value));
    if (!primitive && value != null && seen.add(value)) {
      objects.add(value);
    }
  }

  private static Object valueOf(Field field, Object object) {
    try {
      field.setAccessible(true);
      return field.get(object);
    } catch (IllegalAccessException e) {
      throw new LinkageError("cannot read " + field, e);
    }
  }
}
