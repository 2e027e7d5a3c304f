package dev.latchwork.concurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import com.google.gson.Gson;
import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.core.list.IntVector;
import dev.latchwork.core.list.KeyedList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** The containers get through Gson and Kryo, or are refused. */
class GsonAndKryoTest {
  private final Gson gson = new Gson();
  private final Kryo kryo = new Kryo();

  GsonAndKryoTest() {
    kryo.setRegistrationRequired(false);
  }

  @SuppressWarnings("unchecked")
  private <T> T throughKryo(T value) {
    Output out = new Output(1024, -1);
    kryo.writeClassAndObject(out, value);
    return (T) kryo.readClassAndObject(new Input(out.toBytes()));
  }

  private static final class Settings {
    LockedMap<String, Integer> ours = Locked.synchronizedMap(new LinkedHashMap<>());
    LockedNavigableSet<Integer> sorted = Locked.synchronizedNavigableSet(new TreeSet<>());
    Map<String, Integer> plain = Locked.synchronizedMap(new HashMap<>());
  }

  @Test
  void gsonMakesWhatAFieldIsDeclaredAs() {
    Settings settings = new Settings();
    settings.ours.put("z", 1);
    settings.ours.put("a", 2);
    settings.sorted.addAll(List.of(10, 9));
    settings.plain.put("k", 3);

    String json = gson.toJson(settings);
    Settings read = gson.fromJson(json, Settings.class);

    assertThat(json)
        .isEqualTo("{'ours':{'z':1,'a':2},'sorted':[9,10],'plain':{'k':3}}".replace('\'', '"'));
    Storable.assertMapped(read.ours, settings.ours);
    Storable.assertMapped(read.sorted, settings.sorted);
    assertThat(read.plain).isEqualTo(settings.plain).isNotInstanceOf(Guarded.class);
  }

  @Test
  void gsonAndUnpreparedKryoKeepEveryContainersElements() {
    List<Object> all = new ArrayList<>(Storable.wrappers(Locks.adaptive()));
    all.addAll(Storable.others());

    for (Object container : all) {
      Storable.assertMapped(gson.fromJson(gson.toJson(container), container.getClass()), container);
      Storable.assertMapped(throughKryo(container), container);
    }
  }

  @Test
  void whatTheyCannotMakeIsRefused() {
    for (Object refused : List.of(Locked.guard("text", Locks.mutex()), IntVector.of(1))) {
      assertThatThrownBy(() -> throughKryo(refused)).isInstanceOf(KryoException.class);
      assertThatThrownBy(() -> gson.fromJson(gson.toJson(refused), refused.getClass()))
          .isInstanceOf(RuntimeException.class);
    }
  }

  @Test
  void oneLineMakesKryoKeepTheContainerAndTheStrategy() {
    kryo.addDefaultSerializer(Guarded.class, JavaSerializer.class);
    LockStrategy lock = Locks.adaptive().named("kept");
    List<Guarded<?>> all = new ArrayList<>(Wrappers.ofEveryKind(lock));
    all.add(Locked.guard("text", lock));
    all.add(
        Locked.sortedSet(Storable.filled(new TreeSet<String>(Comparator.reverseOrder())), lock));

    for (Guarded<?> wrapper : all) {
      Guarded<?> read = throughKryo(wrapper);

      assertThat(read).hasSameClassAs(wrapper).hasToString(wrapper.toString());
      assertThat(AbstractGuarded.guardOf(read).recipe()).isEqualTo(Locked.recipeOf(lock));
      assertThat(AbstractGuarded.guardOf(read).container)
          .hasSameClassAs(AbstractGuarded.guardOf(wrapper).container);
    }
  }

  @Test
  void theSameLineKeepsWhatOtherContainersHoldBesideTheirElements() {
    kryo.addDefaultSerializer(KeyedList.class, JavaSerializer.class);
    KeyedList<String, String> list = new KeyedList<>();
    list.put("key", "value");

    assertThat(throughKryo(list).asMap()).isEqualTo(Map.of("key", "value"));
  }
}
