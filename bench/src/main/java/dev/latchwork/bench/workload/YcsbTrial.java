package dev.latchwork.bench.workload;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.Control;

/**
 * The core workloads of the Yahoo! Cloud Serving Benchmark (Cooper and others, 2010), on a map.
 *
 * <p>An insert also removes the oldest record, uncounted. Otherwise a faster subject would be
 * measured on a larger map. The live records are thus a window that slides round a ring of keys.
 */
final class YcsbTrial extends Trial {
  /** A prime above any size: multiplying by it scatters the popular ranks over the records. */
  private static final long SCATTER = 2_147_483_647L;

  private final Map<Object, Integer> map;
  private final Workload workload;
  private final Object[] keys;
  private final int records;
  private final Zipfian zipfian;
  private final AtomicLong inserted;
  private final long initialWeight;

  YcsbTrial(Map<Object, Integer> map, Cell cell, Data data) {
    this.map = map;
    workload = cell.workload();
    records = data.size();
    keys =
        Keys.of(
                new Data(data.seed(), inserts() ? 2 * records : records, records, null),
                KeyShape.USER_NAME)
            .distinct;
    zipfian = new Zipfian(records, data.seed());
    inserted = new AtomicLong(records);
    long weight = 0;
    for (int i = 0; i < records; i++) {
      map.put(keys[i], Elements.at(i));
      weight += weight(i, Elements.at(i));
    }
    initialWeight = weight;
    SplittableRandom random = new SplittableRandom(data.seed());
    for (int i = 0; i < cell.threads(); i++) {
      Worker worker = new Client(cell, random.nextLong());
      worker.position = random.nextInt(Integer.MAX_VALUE);
      workers.add(worker);
    }
  }

  private boolean inserts() {
    return workload == Workload.YCSB_D || workload == Workload.YCSB_E;
  }

  private static long weight(int index, @Nullable Integer value) {
    return value == null ? 0 : Worker.weight(index) * Worker.weight(value);
  }

  @Override
  public void verify() {
    long weight = 0;
    int present = 0;
    for (int i = 0; i < keys.length; i++) {
      Integer value = map.get(keys[i]);
      weight += weight(i, value);
      present += value == null ? 0 : 1;
    }
    verifyChecksum(weight - initialWeight);
    verifySize(map.size(), present);
  }

  @Override
  public Filled fill() {
    return Filled.map(map, keys);
  }

  private final class Client extends Worker {
    private final int readsBelow;
    private final @Nullable RangeScan scan;

    Client(Cell cell, long seed) {
      super(cell, seed);
      readsBelow =
          share(
              switch (workload) {
                case YCSB_A, YCSB_F -> 50;
                case YCSB_C -> 100;
                default -> 95;
              });
      scan = workload == Workload.YCSB_E ? new RangeScan(map, cell) : null;
    }

    @Override
    void call(Control control) {
      long bits = nextRandom();
      boolean reads = roll(bits) < readsBelow;
      int rank = zipfian.at(position++);
      if (!inserts()) {
        int index = scatter(rank);
        if (reads) {
          read(index);
        } else {
          store(index, Elements.at(workload == Workload.YCSB_F ? read(index) + 1 : bits >>> 32));
        }
      } else if (!reads) {
        insert();
      } else if (scan != null) {
        scan.walk(keys[scatter(rank)], 1 + pick(bits, RangeScan.LONGEST));
      } else {
        readLatest(rank);
      }
    }

    private int scatter(int rank) {
      return (int) (rank * SCATTER % records);
    }

    private int read(int index) {
      Integer value = map.get(keys[index]);
      if (value == null) {
        throw new WrongResultException("it lost a record");
      }
      return value;
    }

    /** A miss is no fault here: the record's insert may still be under way. */
    private void readLatest(int rank) {
      Integer value = map.get(keys[slot(inserted.get() - 1 - rank)]);
      if (value != null && value < 0) {
        throw new WrongResultException("it returned a value that was never stored");
      }
    }

    private void store(int index, Integer value) {
      balance +=
          YcsbTrial.weight(index, value) - YcsbTrial.weight(index, map.put(keys[index], value));
    }

    private void insert() {
      long serial = inserted.getAndIncrement();
      store(slot(serial), Elements.at(serial));
      int oldest = slot(serial - records);
      balance -= YcsbTrial.weight(oldest, map.remove(keys[oldest]));
    }

    private int slot(long serial) {
      return (int) (serial % keys.length);
    }
  }
}
